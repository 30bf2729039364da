// NumPy's .npy and .npz files.
import { zipSync } from 'fflate';
import { codecOf } from '../chip/codec';
import type { DType } from '../chip/dtype';
import { alignUp, continuousStride, elementCount } from '../chip/layout';
import { Memory } from '../chip/memory';
import { checkSize } from '../project/size-limit';
import type { OutputBuffer } from '../run/simulation';
import { damagedFile, isZip, zipMembers, type ZipMember } from './zip';

export interface NpyArray {
  readonly shape: readonly number[];
  /** NumPy's type code without the byte order, such as `f4`. */
  readonly type: string;
  /** In row-major order, whatever the file's. */
  readonly values: Float64Array;
}

type ElementReader = (view: DataView, offset: number, littleEndian: boolean) => number;

const READERS: Readonly<Record<string, ElementReader | undefined>> = {
  b1: (view, at) => view.getUint8(at),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  f2: (view, at, little) => codecOf('fp16').decode(view.getUint16(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
};

/** The types that NumPy has. */
export const NUMPY_TYPES: Readonly<Partial<Record<DType, string>>> = {
  fp32: 'f4',
  fp16: 'f2',
  int8: 'i1',
  uint8: 'u1',
  int16: 'i2',
  uint16: 'u2',
  int32: 'i4',
  uint32: 'u4',
  int64: 'i8',
  uint64: 'u8',
};

const MAGIC = [0x93, 0x4e, 0x55, 0x4d, 0x50, 0x59];

/** One array of an .npz, unpacked. */
const MAX_ARRAY_BYTES = 2 ** 30;

/** The position in a Fortran-ordered file of the element at a row-major position. */
function fortranPosition(position: number, shape: readonly number[]): number {
  let rest = position;
  let result = 0;
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    result = result * shape[axis] + (rest % shape[axis]);
    rest = Math.floor(rest / shape[axis]);
  }
  return result;
}

/** `name` is what messages call the file. */
export function parseNpy(bytes: Uint8Array, name: string): NpyArray {
  if (isZip(bytes)) throw damagedFile(name, 'it is an .npz archive, not a single .npy array');
  if (bytes.length < 12 || MAGIC.some((byte, index) => bytes[index] !== byte)) {
    throw damagedFile(name, 'it does not start as a NumPy .npy file does');
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = bytes[6];
  if (version < 1 || version > 3)
    throw damagedFile(name, `.npy format version ${version} is unknown`);
  const headerStart = version === 1 ? 10 : 12;
  const dataStart =
    headerStart + (version === 1 ? view.getUint16(8, true) : view.getUint32(8, true));
  if (dataStart > bytes.length) throw damagedFile(name, 'it is cut short inside its header');

  const header = new TextDecoder().decode(bytes.subarray(headerStart, dataStart));
  const descr = /['"]descr['"]\s*:\s*['"]([<>|=]?)([^'"]*)['"]/.exec(header);
  const sizes = /['"]shape['"]\s*:\s*\(([\d\s,L]*)\)/.exec(header);
  if (!descr || !sizes) throw damagedFile(name, 'its header names no plain element type and shape');
  const [, order, type] = descr;
  const readElement = Object.hasOwn(READERS, type) ? READERS[type] : undefined;
  if (!readElement) {
    throw damagedFile(name, `its element type '${type}' is not a boolean, an integer or a float`);
  }

  const shape = (sizes[1].match(/\d+/g) ?? []).map(Number);
  const count = shape.reduce((product, size) => product * size, 1);
  const elementBytes = Number(type[1]);
  const available = bytes.length - dataStart;
  if (!(count * elementBytes <= available)) {
    const need = `shape (${shape.join(', ')}) needs ${count * elementBytes} bytes`;
    throw damagedFile(name, `it is cut short: ${need} and it has ${available}`);
  }
  const fortran = /['"]fortran_order['"]\s*:\s*True/.test(header);
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const position = fortran ? fortranPosition(i, shape) : i;
    values[i] = readElement(view, dataStart + position * elementBytes, order !== '>');
  }
  return { shape, type, values };
}

/** The arrays of an archive by key, not yet unpacked. */
export function npzMembers(bytes: Uint8Array, name: string): Map<string, ZipMember> {
  if (!isZip(bytes)) throw damagedFile(name, 'it does not start as a NumPy .npz archive does');
  return new Map(zipMembers(bytes, name).map((each) => [each.name.replace(/\.npy$/, ''), each]));
}

export function parseNpz(bytes: Uint8Array, name: string, key: string): NpyArray {
  const members = npzMembers(bytes, name);
  const member = members.get(key);
  if (!member) {
    const keys = [...members.keys()].join(', ') || 'none';
    throw damagedFile(name, `it has no array '${key}'; it has: ${keys}`);
  }
  const arrayName = `array '${key}' of ${name}`;
  checkSize(arrayName, member.bytes, MAX_ARRAY_BYTES, 'an array');
  return parseNpy(member.read(), arrayName);
}

/** A buffer's bytes in a type that NumPy has: other floats widen to float32, 4-bit integers to 8. */
function inNumpyType({ dtype, shape, bytes }: OutputBuffer): { type: string; data: Uint8Array } {
  const type = NUMPY_TYPES[dtype];
  if (type) return { type, data: bytes };
  const memory = new Memory(1, bytes.length);
  memory.bytes.set(bytes);
  const values = new Float64Array(elementCount(shape));
  const stride = continuousStride(shape);
  memory.readValues(
    { dtype, shape, stride, offsetBytes: 0, lane: 0, repeatsChannel: false },
    values,
  );
  if (dtype === 'int4' || dtype === 'uint4') {
    return { type: dtype === 'int4' ? 'i1' : 'u1', data: new Uint8Array(values) };
  }
  return { type: 'f4', data: new Uint8Array(new Float32Array(values).buffer) };
}

export function encodeNpy(buffer: OutputBuffer): Uint8Array {
  const { type, data } = inNumpyType(buffer);
  const { n, c, h, w } = buffer.shape;
  const descr = (type[1] === '1' ? '|' : '<') + type;
  const fields = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${n}, ${c}, ${h}, ${w}), }`;
  const dataStart = alignUp(10 + fields.length + 1, 64);
  const header = `${fields.padEnd(dataStart - 11)}\n`;
  const file = new Uint8Array(dataStart + data.length);
  file.set([...MAGIC, 1, 0, header.length & 0xff, header.length >> 8]);
  file.set(new TextEncoder().encode(header), 10);
  file.set(data, dataStart);
  return file;
}

/** An archive whose arrays are named 0, 1, ... */
export function encodeNpz(buffers: readonly OutputBuffer[]): Uint8Array {
  const members = buffers.map((buffer, index) => [`${index}.npy`, encodeNpy(buffer)] as const);
  return zipSync(Object.fromEntries(members), { level: 0 });
}
