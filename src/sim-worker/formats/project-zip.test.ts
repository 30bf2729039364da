import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { damaged, FUZZ } from '../../../tools/damage';
import { DEFAULT_SETTINGS } from '../project/project';
import { Fault } from '../run/diagnostic';
import { packProject, unpackProject } from './project-zip';

const sample = (name: string) =>
  new Uint8Array(readFileSync(new URL(`samples/${name}`, import.meta.url)));
const zipOf = (files: Record<string, string>) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])));

const PROJECT = {
  name: '我的 <b>',
  exampleId: 'softmax',
  settings: { ...DEFAULT_SETTINGS, chip: 'bm1688' as const, defines: ['N=3'], seed: 9 },
  files: [
    { path: 'src/main.pl', content: '// 你好\n' },
    { path: 'src/__proto__', content: 'text' },
    { path: 'src/dos.txt', content: strToU8('a\r\nb') },
    { path: 'src/in.bin', content: new Uint8Array([0, 255, 13, 10]) },
  ],
};

test('a project comes back from its zip, which other readers open too', () => {
  const zip = packProject(PROJECT);
  expect(unpackProject(zip, 'a.zip')).toEqual(PROJECT);
  expect(unzipSync(zip)['project/src/in.bin']).toEqual(PROJECT.files[3].content);
});

test('a top folder, macOS litter, and GBK names and text', () => {
  expect(unpackProject(sample('windows-gbk.zip'), '算子.zip')).toMatchObject({
    name: '算子',
    files: [
      { path: '主程序.pl', content: '// 加法\n#include "ppl.h"\n' },
      { path: '形状.h', content: '// 形状\n' },
    ],
  });
});

test('a Zip64 archive without a manifest gets the chip that its code needs', () => {
  const { files, settings } = unpackProject(sample('zip64.zip'), 'a.zip');
  expect([files[0].path, settings.chip]).toEqual(['main.cpp', 'sipu']);
});

test('backslashes separate folders', () => {
  const { files } = unpackProject(zipOf({ 'top\\a.pl': '', 'top\\inc\\b.h': '' }), 'a.zip');
  expect(files.map(({ path }) => path)).toEqual(['a.pl', 'inc/b.h']);
});

const many = Object.fromEntries(Array.from({ length: 501 }, (_, i) => [`${i}.h`, '']));

test.each([
  [/does not start as a zip/, strToU8('hello')],
  [/password/, sample('locked.zip')],
  [/holds no files/, zipOf({ '__MACOSX/._a': '' })],
  [/"\.\.\/a\.pl" in it is not a file name/, zipOf({ '../a.pl': '' })],
  [/holds 'a\/b' twice/, zipOf({ a: '', 'a/b': '' })],
  [/newer release.*format 2/, zipOf({ 'tpu-playground.json': '{"format":2}' })],
  [/settings\.chip/, zipOf({ 'tpu-playground.json': '{"format":1,"settings":{"chip":"x"}}' })],
  [/501 files; the limit for a project is 500/, zipOf(many)],
  [
    /a\.pl is 9 MiB; the limit for a source file is 8 MiB/,
    zipOf({ 'a.pl': ' '.repeat(9 * 2 ** 20) }),
  ],
])('refuses with %s', (message, bytes) => {
  expect(() => unpackProject(bytes, 'a.zip')).toThrow(message);
});

test('a member that unpacks to more than it claims is refused', () => {
  const zip = Buffer.from(zipOf({ 'a.pl': ' '.repeat(100_000) }));
  zip.writeUInt32LE(10, zip.indexOf('PK\x01\x02') + 24);
  expect(() => unpackProject(zip, 'a.zip')).toThrow(/damaged.*'a\.pl'/);
});

test('damage gives a project or a fault', () => {
  fc.assert(
    fc.property(fc.oneof(damaged(packProject(PROJECT)), damaged(sample('zip64.zip'))), (bytes) => {
      try {
        unpackProject(bytes, 'a.zip');
      } catch (error) {
        expect(error).toBeInstanceOf(Fault);
      }
    }),
    FUZZ,
  );
});
