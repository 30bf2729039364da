// C values as they lie in a program's memory: wasm32, little endian, `long` and pointers of 4 bytes.

export interface CType<Value> {
  readonly bytes: number;
  readonly alignment: number;
  get(view: DataView, offset: number): Value;
  set(view: DataView, offset: number, value: Value): void;
}

export type ValueOf<Type> = Type extends CType<infer Value> ? Value : never;

type Scalar = 'Int8' | 'Uint8' | 'Int16' | 'Uint16' | 'Int32' | 'Uint32' | 'Float32' | 'Float64';

function scalar(kind: Scalar, bytes: number): CType<number> {
  const [getter, setter] = [`get${kind}`, `set${kind}`] as const;
  return {
    bytes,
    alignment: bytes,
    get: (view, offset) => view[getter](offset, true),
    set: (view, offset, value) => view[setter](offset, value, true),
  };
}

/** Exact up to 2^53, which holds every device address. */
function wide(getter: 'getBigInt64' | 'getBigUint64'): CType<number> {
  return {
    bytes: 8,
    alignment: 8,
    get: (view, offset) => Number(view[getter](offset, true)),
    set: (view, offset, value) => view.setBigInt64(offset, BigInt(Math.trunc(value)), true),
  };
}

export const i8 = scalar('Int8', 1);
export const u8 = scalar('Uint8', 1);
export const i16 = scalar('Int16', 2);
export const u16 = scalar('Uint16', 2);
export const i32 = scalar('Int32', 4);
export const u32 = scalar('Uint32', 4);
export const i64 = wide('getBigInt64');
export const u64 = wide('getBigUint64');
export const f32 = scalar('Float32', 4);
export const f64 = scalar('Float64', 8);
export const pointer = u32;

export function array<Value>(element: CType<Value>, count: number): CType<Value[]> {
  return {
    bytes: element.bytes * count,
    alignment: element.alignment,
    get: (view, offset) =>
      Array.from({ length: count }, (_, i) => element.get(view, offset + i * element.bytes)),
    set(view, offset, values) {
      values.forEach((value, i) => element.set(view, offset + i * element.bytes, value));
    },
  };
}

/** Fields in order, each at its natural alignment unless `packed`. */
export function struct<Fields extends Record<string, CType<unknown>>>(
  fields: Fields,
  { packed = false } = {},
): CType<{ [Name in keyof Fields]: ValueOf<Fields[Name]> }> {
  type Value = { [Name in keyof Fields]: ValueOf<Fields[Name]> };
  let end = 0;
  let alignment = 1;
  const placed = Object.entries(fields).map(([name, type]) => {
    const step = packed ? 1 : type.alignment;
    const start = Math.ceil(end / step) * step;
    end = start + type.bytes;
    alignment = Math.max(alignment, step);
    return { name, type, start };
  });
  return {
    bytes: Math.ceil(end / alignment) * alignment,
    alignment,
    get(view, offset) {
      const value: Record<string, unknown> = {};
      for (const { name, type, start } of placed) value[name] = type.get(view, offset + start);
      return value as Value;
    },
    set(view, offset, value) {
      for (const { name, type, start } of placed) type.set(view, offset + start, value[name]);
    },
  };
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
