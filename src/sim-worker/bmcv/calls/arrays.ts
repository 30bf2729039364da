// A `bm_device_mem_t` argument as an array of numbers.
import type { BufferDescription } from '../../bmlib/details';
import { deviceMem, MEM_TYPE, type DeviceMem } from '../../bmlib/device/descriptor';
import type { Call } from '../../bmlib/runtime/call';
import { STATUS, type Status } from '../../bmlib/status';
import { codecOf } from '../../chip/codec';
import { DTYPES } from '../../chip/dtype';
import type { Elements } from '../numeric/products';
import { refuse } from './checks';

/** Half floats are stored as their bits. */
const STORAGE = {
  fp32: Float32Array,
  fp16: Uint16Array,
  int32: Int32Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int8: Int8Array,
  uint8: Uint8Array,
};
export type ArrayType = keyof typeof STORAGE;

export class DataArray {
  readonly description: BufferDescription;
  /** The argument's own bytes. */
  readonly bytes: Uint8Array;

  constructor(
    call: Call,
    name: string,
    mem: DeviceMem,
    private readonly type: ArrayType,
    shape: readonly number[],
  ) {
    const size = shape.reduce((product, extent) => product * extent, DTYPES[type].bytes);
    const address = mem.type === MEM_TYPE.system ? undefined : mem.address;
    if (address === undefined && mem.address === 0 && size > 0)
      refuse(STATUS.param, `${name} is NULL`);
    this.bytes = call.bytesOf(mem, size);
    this.description = { name, address, size, content: `${shape.join(' × ')} ${type}` };
  }

  /** Of an fp32 or fp16 array. Not to be changed: it may be the argument's own memory. */
  floats(): Float32Array {
    if (this.type === 'fp32') return new Float32Array(...this.aligned(4));
    return Float32Array.from(new Uint16Array(...this.aligned(2)), codecOf('fp16').decode);
  }

  ints(): Int32Array {
    return new Int32Array(...this.aligned(4));
  }

  /** Of a float or 8-bit array. */
  elements(): Elements {
    if (this.type === 'int8') return new Int8Array(...this.aligned(1));
    return this.type === 'uint8' ? this.bytes : this.floats();
  }

  /** Fills it from the start. Integers must be in range. */
  write(values: ArrayLike<number>): void {
    const stored = new STORAGE[this.type](values.length);
    const { encode } = codecOf('fp16');
    stored.set(this.type === 'fp16' ? Uint16Array.from(values, (value) => encode(value)) : values);
    this.bytes.set(new Uint8Array(stored.buffer));
  }

  private aligned(elementBytes: number): [ArrayBufferLike, number, number] {
    const { buffer, byteOffset, length } =
      this.bytes.byteOffset % elementBytes === 0 ? this.bytes : this.bytes.slice();
    return [buffer, byteOffset, length / elementBytes];
  }
}

/** In device memory, or in the program's by `bm_mem_from_system`. */
export function anyArray(
  call: Call,
  parameter: string,
  type: ArrayType,
  ...shape: number[]
): DataArray {
  return new DataArray(
    call,
    call.sourceName(parameter) ?? parameter,
    call.mem(parameter),
    type,
    shape,
  );
}

export function deviceArray(
  call: Call,
  parameter: string,
  type: ArrayType,
  ...shape: number[]
): DataArray {
  if (call.mem(parameter).type === MEM_TYPE.system) {
    refuse(
      STATUS.param,
      `${parameter} is system memory, but this function takes device memory only; the vendor's library does not check, and uses the pointer as a device address`,
    );
  }
  return anyArray(call, parameter, type, ...shape);
}

/** An argument that is a plain pointer. */
export function hostArray(
  call: Call,
  parameter: string,
  type: ArrayType,
  ...shape: number[]
): DataArray {
  return new DataArray(
    call,
    call.sourceName(parameter) ?? parameter,
    systemMem(call.pointer(parameter)),
    type,
    shape,
  );
}

export function systemMem(address: number): DeviceMem {
  return { ...deviceMem(address, 0), type: MEM_TYPE.system };
}

/** The firmware's `data_type_t`, which the search functions take as an `int`. */
const TYPE_CODES: Readonly<Partial<Record<ArrayType, number>>> = {
  int8: 1,
  fp16: 3,
  fp32: 5,
  int32: 9,
};

export function codedType(
  call: Call,
  parameter: string,
  allowed: readonly ArrayType[],
  status: Status = STATUS.unsupported,
): ArrayType {
  if (!call.has(parameter)) return 'fp32';
  const code = call.int(parameter);
  const choices = allowed.map((type) => `${TYPE_CODES[type]} (${type})`).join(' or ');
  return (
    allowed.find((type) => TYPE_CODES[type] === code) ??
    refuse(status, `${parameter} is ${code}, but must be ${choices}`)
  );
}
