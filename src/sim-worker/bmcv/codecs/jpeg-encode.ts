// A baseline JPEG encoder of raw planes. Library encoders take RGB only, which would lose both the
// picture's subsampling and its exact YUV values.
import type { Picture } from '../image-layout';
import { dctBasis } from '../numeric/dct';
import type { Channel } from '../pixels/channel';
import { colourChannels } from '../pixels/vpp';
import { AC_TABLES, DC_TABLES, quantisers, ZIGZAG, type HuffmanTable } from './jpeg-tables';

class JpegWriter {
  private bytes = new Uint8Array(1 << 16);
  private length = 0;
  private pending = 0;
  private pendingBits = 0;

  byte(value: number): void {
    if (this.length === this.bytes.length) {
      const grown = new Uint8Array(2 * this.length);
      grown.set(this.bytes);
      this.bytes = grown;
    }
    this.bytes[this.length++] = value;
  }

  marker(code: number, content?: readonly number[]): void {
    const segment = content ? [...word(content.length + 2), ...content] : [];
    for (const value of [0xff, code, ...segment]) this.byte(value);
  }

  bits(value: number, count: number): void {
    this.pending = (this.pending << count) | (value & ((1 << count) - 1));
    this.pendingBits += count;
    while (this.pendingBits >= 8) {
      this.pendingBits -= 8;
      const next = (this.pending >> this.pendingBits) & 0xff;
      this.byte(next);
      if (next === 0xff) this.byte(0);
    }
  }

  /** A coefficient after `run` zeros. */
  coefficient(table: HuffmanTable, run: number, value: number): void {
    const size = 32 - Math.clz32(Math.abs(value));
    const symbol = (run << 4) | size;
    this.bits(table.codes[symbol], table.lengths[symbol]);
    this.bits(value < 0 ? value - 1 : value, size);
  }

  finish(): Uint8Array {
    this.bits(0xff, (8 - this.pendingBits) % 8);
    this.marker(0xd9);
    return this.bytes.slice(0, this.length);
  }
}

function word(value: number): number[] {
  return [value >> 8, value & 0xff];
}

const BASIS = dctBasis(8, false);
const block = new Float32Array(64);
const halfDone = new Float32Array(64);

/** Transforms each row and writes it as a column, so that two calls make the 2D transform. */
function transformRows(from: Float32Array, to: Float32Array): void {
  for (let row = 0; row < 8; row++) {
    for (let frequency = 0; frequency < 8; frequency++) {
      let sum = 0;
      for (let x = 0; x < 8; x++) sum += from[row * 8 + x] * BASIS[frequency * 8 + x];
      to[frequency * 8 + row] = sum;
    }
  }
}

/** Past the edge, the last sample is repeated. */
function loadBlock(channel: Channel, left: number, top: number): void {
  const { bytes, offsetBytes, strideBytes, stepBytes, columns, rows } = channel;
  for (let y = 0; y < 8; y++) {
    const start = offsetBytes + Math.min(top + y, rows - 1) * strideBytes;
    for (let x = 0; x < 8; x++)
      block[y * 8 + x] = bytes[start + Math.min(left + x, columns - 1) * stepBytes] - 128;
  }
}

interface Component {
  readonly channel: Channel;
  /** 0 for luminance, 1 for chrominance. */
  readonly table: number;
  readonly quantiser: readonly number[];
  readonly blocksAcross: number;
  readonly blocksDown: number;
  lastMean: number;
}

function writeBlock(writer: JpegWriter, component: Component, column: number, row: number): void {
  const { channel, table, quantiser } = component;
  loadBlock(channel, 8 * column, 8 * row);
  transformRows(block, halfDone);
  transformRows(halfDone, block);
  const mean = Math.round(block[0] / quantiser[0]) | 0;
  writer.coefficient(DC_TABLES[table], 0, mean - component.lastMean);
  component.lastMean = mean;
  let run = 0;
  for (let i = 1; i < 64; i++) {
    const value = Math.round(block[ZIGZAG[i]] / quantiser[i]) | 0;
    if (value === 0) {
      run++;
      continue;
    }
    for (; run >= 16; run -= 16) writer.coefficient(AC_TABLES[table], 15, 0);
    writer.coefficient(AC_TABLES[table], run, value);
    run = 0;
  }
  if (run > 0) writer.coefficient(AC_TABLES[table], 0, 0);
}

function writeHeaders(
  writer: JpegWriter,
  { layout }: Picture,
  components: readonly Component[],
): void {
  writer.marker(0xd8);
  writer.marker(0xe0, [...new TextEncoder().encode('JFIF\0'), 1, 1, 0, 0, 1, 0, 1, 0, 0]);
  for (const { table, quantiser } of components.slice(0, 2)) {
    writer.marker(0xdb, [table, ...quantiser]);
    writer.marker(0xc4, [table, ...DC_TABLES[table].counts, ...DC_TABLES[table].symbols]);
    writer.marker(0xc4, [0x10 | table, ...AC_TABLES[table].counts, ...AC_TABLES[table].symbols]);
  }
  const sampling = components.flatMap(({ blocksAcross, blocksDown, table }, index) => [
    index + 1,
    (blocksAcross << 4) | blocksDown,
    table,
  ]);
  writer.marker(0xc0, [
    8,
    ...word(layout.height),
    ...word(layout.width),
    components.length,
    ...sampling,
  ]);
  const tables = components.flatMap(({ table }, index) => [index + 1, table * 0x11]);
  writer.marker(0xda, [components.length, ...tables, 0, 63, 0]);
}

/** `picture` is grey or YUV, in unsigned bytes. `quality` is from 0 to 100. */
export function encodeJpeg(picture: Picture, quality: number): Uint8Array {
  const channels = colourChannels(picture);
  const { shiftX, shiftY } = channels[channels.length - 1];
  const tables = quantisers(quality);
  const components = channels.map((channel, index): Component => {
    const table = Math.min(index, 1);
    const blocksAcross = 1 << (shiftX - channel.shiftX);
    const blocksDown = 1 << (shiftY - channel.shiftY);
    return { channel, table, quantiser: tables[table], blocksAcross, blocksDown, lastMean: 0 };
  });
  const writer = new JpegWriter();
  writeHeaders(writer, picture, components);
  for (let row = 0; row << (3 + shiftY) < picture.layout.height; row++) {
    for (let column = 0; column << (3 + shiftX) < picture.layout.width; column++) {
      for (const component of components) {
        const { blocksAcross, blocksDown } = component;
        for (let y = 0; y < blocksDown; y++) {
          for (let x = 0; x < blocksAcross; x++)
            writeBlock(writer, component, column * blocksAcross + x, row * blocksDown + y);
        }
      }
    }
  }
  return writer.finish();
}
