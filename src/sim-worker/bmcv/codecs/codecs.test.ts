import fc from 'fast-check';
import { decode, encode } from 'jpeg-js';
import { expect, test } from 'vitest';
import type { ImageFormat } from '../image-layout';
import { blank, largestDifference, noise, padded, tightBytes, waves } from '../testing/pictures';
import { toRgba } from '../to-rgba';
import { decodeBase64, encodeBase64, firstInvalidBase64 } from './base64';
import { encodeBmp } from './image-files';
import { decodeJpeg, JpegError, readJpegHeader } from './jpeg-decode';
import { encodeJpeg } from './jpeg-encode';

test.each<[ImageFormat, ImageFormat]>([
  ['NV21', 'YUV420P'],
  ['YUV422P', 'YUV422P'],
  ['NV16', 'YUV422P'],
  ['YUV444P', 'YUV444P'],
  ['GRAY', 'GRAY'],
])('noise in %s of an odd size survives a JPEG of quality 100', (format, stored) => {
  const source = noise(format, 37, 21);
  const file = encodeJpeg(padded(source), 100);
  const header = readJpegHeader(file);
  const target = padded(blank(format, 37, 21));
  decodeJpeg(file, header, target);
  expect(header).toMatchObject({ width: 37, height: 21, format: stored, progressive: false });
  expect(largestDifference(tightBytes(target), tightBytes(source))).toBeLessThanOrEqual(2);
});

test('another decoder sees the same colours', () => {
  const source = waves('YUV444P', 40, 24);
  const { data } = decode(encodeJpeg(source, 98), { useTArray: true });
  expect(largestDifference(data, toRgba(source, { csc: 'YPbPr2RGB_BT601' }))).toBeLessThanOrEqual(
    6,
  );
});

test("the quantisers and Huffman tables are the standard's, as another encoder writes them", () => {
  const theirs = encode({ width: 16, height: 16, data: new Uint8Array(16 * 16 * 4) }, 30).data;
  const ours = Buffer.from(encodeJpeg(blank('YUV444P', 16, 16), 30));
  const tables = [];
  for (let at = 2; ours[at + 1] !== 0xda; at += 2 + ours.readUint16BE(at + 2)) {
    if ([0xdb, 0xc4].includes(ours[at + 1]))
      tables.push(ours.subarray(at + 4, at + 2 + ours.readUint16BE(at + 2)));
  }
  expect(tables.map((table) => theirs.includes(table))).toEqual(new Array(6).fill(true));
});

test("Adobe's marker does not turn the planes into RGB", () => {
  const source = waves('YUV444P', 16, 16);
  const plain = encodeJpeg(source, 100);
  const adobe = [0xff, 0xee, 0, 14, ...Buffer.from('Adobe'), 0, 100, 0, 0, 0, 0, 1];
  const file = Uint8Array.of(0xff, 0xd8, ...adobe, ...plain.subarray(2));
  const target = blank('YUV444P', 16, 16);
  decodeJpeg(file, readJpegHeader(file), target);
  expect(largestDifference(tightBytes(target), tightBytes(source))).toBeLessThanOrEqual(2);
});

test('a damaged JPEG decodes or is explained, and never crashes', () => {
  const good = encodeJpeg(waves('YUV420P', 32, 32), 50);
  const damage = fc.record({ at: fc.nat(good.length - 1), byte: fc.nat(255), cuts: fc.boolean() });
  const property = fc.property(damage, ({ at, byte, cuts }) => {
    const file = cuts ? good.slice(0, at) : good.with(at, byte);
    try {
      const header = readJpegHeader(file);
      if (header.width * header.height < 1e5)
        decodeJpeg(file, header, blank(header.format, header.width, header.height));
    } catch (error) {
      expect(error).toBeInstanceOf(JpegError);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
  expect(() => readJpegHeader(Buffer.from('\x89PNG', 'latin1'))).toThrow('is not a JPEG');
});

test('a BMP has its rows bottom up, padded to 4 bytes', () => {
  const source = blank('GRAY', 1, 2);
  source.planes[0].set([7, 250]);
  const file = Buffer.from(encodeBmp(source));
  expect([2, 10, 18, 22].map((at) => file.readUint32LE(at))).toEqual([62, 54, 1, 2]);
  expect([...file.subarray(54)]).toEqual([250, 250, 250, 0, 7, 7, 7, 0]);
});

test("base64 agrees with Node's", () => {
  const property = fc.property(fc.uint8Array(), (bytes) => {
    const text = new Uint8Array(Buffer.from(Buffer.from(bytes).toString('base64')));
    expect([encodeBase64(bytes), decodeBase64(text), firstInvalidBase64(text)]).toEqual([
      text,
      bytes,
      -1,
    ]);
  });
  fc.assert(property, { seed: 2 });
  expect(firstInvalidBase64(Buffer.from('QU=JD=='))).toBe(2);
});
