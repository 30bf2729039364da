// The arguments of one call by their names, and the memory of the program that made it.
import { splitList } from '../../host/c-text';
import { array, viewOf, type CType } from '../../host/c-types';
import type { HostProcess } from '../../host/process';
import { Fault, type SourceLocation } from '../../run/diagnostic';
import { PROJECT_FOLDER } from '../../toolchain/build-request';
import { DEVICE_MEM, DEVICE_MEM_U64, type DeviceMem } from '../device/descriptor';
import type { HostFunction } from '../functions';
import { Refusal, STATUS } from '../status';
import type { Runtime } from './runtime';

/** As WebAssembly passes it. A struct comes as a pointer to a copy, and so do the values of `...`. */
export type RawArgument = number | bigint;

export class Arguments {
  readonly name: string;
  readonly location: SourceLocation;
  readonly process: HostProcess;
  /** Where a function that returns a struct must write it. */
  readonly resultPointer: number;
  private readonly raw: readonly RawArgument[];

  constructor(
    readonly runtime: Runtime,
    readonly definition: HostFunction,
    raw: readonly RawArgument[],
  ) {
    this.name = definition.name;
    this.process = runtime.process;
    this.location = this.process.location;
    const returnsStruct = raw.length > definition.parameters.length;
    this.resultPointer = returnsStruct ? Number(raw[0]) >>> 0 : 0;
    this.raw = returnsStruct ? raw.slice(1) : raw;
  }

  /** Whether the function has such a parameter: one `run` can serve several signatures. */
  has(name: string): boolean {
    return this.definition.parameters.some((parameter) => parameter.name === name);
  }

  /** A signed integer of any width, or an enumerator. */
  int(name: string): number {
    return Number(this.raw[this.indexOf(name)]);
  }

  uint(name: string): number {
    const raw = this.raw[this.indexOf(name)];
    return typeof raw === 'bigint' ? Number(BigInt.asUintN(64, raw)) : raw >>> 0;
  }

  float(name: string): number {
    return this.int(name);
  }

  bool(name: string): boolean {
    return this.int(name) !== 0;
  }

  /** An address in the program's memory; 0 for NULL. */
  pointer(name: string): number {
    return this.uint(name);
  }

  /** As `pointer`, but NULL is refused with `BM_ERR_PARAM`. */
  nonNull(name: string): number {
    const address = this.pointer(name);
    if (address === 0) throw new Refusal(STATUS.param, 'invalid-argument', `${name} is NULL`);
    return address;
  }

  string(name: string): string {
    return this.process.instance.readString(this.nonNull(name));
  }

  /** A struct that is passed by value, or what a pointer points to. */
  value<Value>(name: string, type: CType<Value>): Value {
    return this.read(type, this.nonNull(name));
  }

  values<Value>(name: string, type: CType<Value>, count: number): Value[] {
    return count > 0 ? this.value(name, array(type, count)) : [];
  }

  /** Writes through a pointer or reference. */
  store<Value>(name: string, type: CType<Value>, value: Value): void {
    this.write(type, this.nonNull(name), value);
  }

  /** A memory descriptor of either width, by value or by pointer. */
  mem(name: string): DeviceMem {
    return this.value(name, this.memType(name));
  }

  storeMem(name: string, mem: DeviceMem): void {
    this.store(name, this.memType(name), mem);
  }

  read<Value>(type: CType<Value>, address: number): Value {
    return type.get(viewOf(this.hostBytes(address, type.bytes)), 0);
  }

  write<Value>(type: CType<Value>, address: number, value: Value): void {
    type.set(viewOf(this.hostBytes(address, type.bytes)), 0, value);
  }

  /** The program's own bytes, to read or write. They are void after `process.malloc`. */
  hostBytes(address: number, byteCount: number): Uint8Array {
    if (!(byteCount >= 0))
      throw new Fault('out-of-bounds', `${this.name} moves ${byteCount} bytes`);
    return byteCount === 0 ? new Uint8Array() : this.process.instance.read(address, byteCount);
  }

  /** What the source calls an argument: `frame` for `&frame`. Undefined inside some macros. */
  sourceName(name: string): string | undefined {
    const { file, line } = this.location;
    const text = this.runtime.linesOf(PROJECT_FOLDER + file).slice(line - 1, line + 8);
    const list = new RegExp(`\\b${this.name}\\s*\\((.*)`, 's').exec(text.join('\n'))?.[1];
    const argument = splitList(list ?? '')
      .at(this.indexOf(name))
      ?.replace(/^bm_mem_from_system\((.*)\)$/, '$1');
    const variable = /^[&*]?\s*([A-Za-z_][\w.>[\]-]*)$/.exec(argument ?? '');
    return variable?.[1].replace(/\.data$/, '');
  }

  private memType(name: string): CType<DeviceMem> {
    const { declaration } = this.definition.parameters[this.indexOf(name)];
    return /_u64|\bsg_/.test(declaration) ? DEVICE_MEM_U64 : DEVICE_MEM;
  }

  private indexOf(name: string): number {
    const index = this.definition.parameters.findIndex((parameter) => parameter.name === name);
    if (index < 0) throw new Error(`${this.name} has no parameter '${name}'`);
    return index;
  }
}
