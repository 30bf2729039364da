// A launch passes one struct with a field for each of the kernel's parameters, in order. A pointer
// is a 64-bit device address. The struct may be packed or not: its size tells which.
import { splitList } from '../../host/c-text';
import * as c from '../../host/c-types';
import { Refusal, STATUS } from '../status';

export interface KernelArgument {
  /** As the demangled signature has it, such as `float const*`. */
  readonly type: string;
  readonly value: number;
}

const SCALARS: Readonly<Record<string, c.CType<number>>> = {
  bool: c.u8,
  char: c.i8,
  'signed char': c.i8,
  'unsigned char': c.u8,
  short: c.i16,
  'unsigned short': c.u16,
  'long long': c.i64,
  'unsigned long long': c.u64,
  float: c.f32,
  double: c.f64,
};

export const isPointer = (type: string): boolean => type.endsWith('*');

/** Whatever else there is, `int` or an enumeration, has 4 bytes. */
function fieldOf(type: string): c.CType<number> {
  return isPointer(type) ? c.u64 : (SCALARS[type] ?? c.i32);
}

export function readArguments(signature: string, bytes: Uint8Array): KernelArgument[] {
  const list = /\((.*)$/s.exec(signature.replace('(anonymous namespace)', ''))?.[1];
  if (list === undefined) {
    const message = `the parameters of '${signature}' are unknown; declare it without extern "C"`;
    throw new Refusal(STATUS.failure, 'not-modelled', message);
  }
  const types = splitList(list).filter((type) => type !== '');
  const fields = Object.fromEntries(types.map((type, i) => [`field ${i}`, fieldOf(type)]));
  const layouts = [c.struct(fields), c.struct(fields, { packed: true })];
  const layout = layouts.find((each) => each.bytes === bytes.length);
  if (!layout) {
    const sizes = [...new Set(layouts.map((each) => each.bytes))].join(' bytes, or packed ');
    const message =
      `the arguments have ${bytes.length} bytes, but ${signature} takes ${sizes} bytes: ` +
      'a field a parameter, and an unsigned long long for a pointer';
    throw new Refusal(STATUS.param, 'invalid-argument', message);
  }
  const values = Object.values(layout.get(c.viewOf(bytes), 0));
  return types.map((type, i) => ({ type, value: values[i] }));
}
