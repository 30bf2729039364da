// Threads take turns on the program's one stack. This saves and restores what each has there.
import type { ProgramInstance } from '../../program/instance';
import { LIMITS } from '../../run/limits';
import type { MarkedFunction } from '../../toolchain/wasm/instrument';
import { CELL, MAX_CALL_DEPTH } from '../../toolchain/wasm/probes';
import { argumentsAt } from '../compile/source-text';
import { CONTROLS } from '../link/resumable';
import { ExtentList } from './extent';
import type { HostArrays } from './host-arrays';

/** CUDA's limit on a kernel's parameters. */
const MAX_PARAMETER_BYTES = 4096;
const PASSED_DIRECTLY =
  /[*&]\)?$|^(un)?(signed )?(bool|char|short|int|long|long long|float|double|half)$/;

interface Saved {
  readonly address: number;
  readonly bytes: Uint8Array;
}

export interface ThreadContext {
  readonly stackPointer: number;
  readonly saved: readonly Saved[];
  readonly variableLength: ExtentList;
}

/** A struct argument is a pointer to the caller's copy, which a thread may change as its own. */
function structAddresses(
  { signature }: MarkedFunction,
  args: readonly unknown[],
  top: number,
): number[] {
  const types = argumentsAt(signature, signature.search(/\((?!anonymous)/))?.texts ?? [];
  return args.flatMap((arg, i) => {
    const isOnStack = typeof arg === 'number' && arg >= top && arg < LIMITS.programStackBytes;
    const isStruct = types.length !== args.length || !PASSED_DIRECTLY.test(types[i]);
    return isOnStack && isStruct ? [arg] : [];
  });
}

export class KernelStack {
  /** The caller's state, from which every thread starts. */
  readonly atLaunch: ThreadContext;
  private readonly top: number;
  private readonly structs: number[];

  constructor(
    private readonly instance: ProgramInstance,
    private readonly arrays: HostArrays,
    kernel: MarkedFunction,
    args: readonly unknown[],
  ) {
    this.top = Number(instance.invoke(CONTROLS.getStack));
    this.structs = structAddresses(kernel, args, this.top);
    this.atLaunch = this.save();
  }

  save(): ThreadContext {
    const { instance } = this;
    const { probeAddress, loops } = instance.program;
    const stackPointer = Number(instance.invoke(CONTROLS.getStack));
    const callBytes = 4 * Math.min(instance.tracker.depth, MAX_CALL_DEPTH);
    const spans = [
      [stackPointer, this.top],
      ...this.structs.map((at) => [
        at,
        Math.min(at + MAX_PARAMETER_BYTES, LIMITS.programStackBytes),
      ]),
      [probeAddress + CELL.depth, probeAddress + CELL.turnsSinceTick],
      [probeAddress + CELL.calls, probeAddress + CELL.calls + callBytes],
      [probeAddress + CELL.loops, probeAddress + CELL.loops + 8 * loops.length],
    ];
    const saved = spans.map(([address, end]) => ({
      address,
      bytes: instance.bytes.slice(address, end),
    }));
    // Left in place, this thread's frames would look like live ones to the bounds checks.
    instance.bytes.fill(0, stackPointer, this.top);
    return { stackPointer, saved, variableLength: this.arrays.variableLength };
  }

  restore({ stackPointer, saved, variableLength }: ThreadContext): void {
    this.instance.invoke(CONTROLS.setStack, stackPointer);
    for (const { address, bytes } of saved) this.instance.bytes.set(bytes, address);
    this.arrays.variableLength = new ExtentList([...variableLength.items]);
  }
}
