import type { Words } from '../../chip/memory';
import type { RoundingMode } from '../../chip/rounding';
import type { Frame, Loop, Turn } from '../../program/call-tracker';
import type { DiagnosticCode, Severity } from '../../run/diagnostic';
import type { Engine, Stage, WaitReason } from '../../run/run';
import type { Storage } from './storage';
import type { View } from './view';

/** Memory as an instruction's effect sees it. Arrays are row-major and last until the effect ends. */
export interface Machine {
  /** Exact values; nothing is flushed. */
  read(view: View): Float64Array;
  /** Floats round in `mode`, by default to nearest even. Integers wrap, so saturate first. */
  write(view: View, values: ArrayLike<number>, mode?: RoundingMode): void;
  /** Bit patterns, for types of at most 32 bits. */
  readBits(view: View): Uint32Array;
  readInto(view: View, bits: Words): void;
  writeBits(view: View, bits: Words): void;
  /** Copies the bits of `src` to as many elements of `dst`, in row-major order. */
  copy(dst: View, src: View): void;
  /** Room for results, with leftover content. */
  values(count: number): Float64Array;
  bits(count: number): Uint32Array;
}

/** What an operation says about one instruction. */
export interface InstructionSpec {
  readonly engine: Engine;
  /** Every byte that the effect touches must be listed, with the shape that it really uses. */
  readonly writes: readonly View[];
  readonly reads?: readonly View[];
  /** Operands of which data picks only some elements: a gather's table, a scatter's result. */
  readonly sparseWrites?: readonly View[];
  readonly sparseReads?: readonly View[];
  readonly cycles: number;
  /** It takes twice as long when its first result and first source start in one bank. */
  readonly slowInOneBank?: boolean;
  readonly movedBytes?: number;
  /** A multiply-add counts two. */
  readonly arithmeticOps?: number;
  /** Several cores may combine into the same bytes with it at once. */
  readonly isAtomic?: boolean;
  /** Its dimensions may pass 65535, as in a flat copy. */
  readonly allowsLongAxes?: boolean;
  /** Runs again on every replay, so it must depend on nothing but the machine. */
  readonly effect: (machine: Machine) => void;
}

export interface Operand {
  readonly view: View;
  readonly isWrite: boolean;
  readonly isSparse: boolean;
  /** For a read of LMEM or L2: the latest instruction of the core that wrote its bytes, or -1. */
  newestWriter: number;
  /** Likewise, the earliest whose bytes it may still see. */
  oldestWriter: number;
}

export interface Instruction {
  readonly op: string;
  readonly engine: Engine;
  readonly core: number;
  /** Its position in the core's program order. */
  readonly index: number;
  readonly frame: Frame;
  /** The turn of the innermost loop around it. */
  readonly turn: Turn | undefined;
  /** How many barriers, sends and waits its core has passed. */
  readonly epoch: number;
  /** The region between `parallel_start` and `parallel_end` that holds it, or 0. */
  readonly region: number;
  /** Results first. */
  readonly operands: readonly Operand[];
  readonly slowInOneBank: boolean;
  readonly isAtomic: boolean;
  readonly movedBytes: number;
  readonly arithmeticOps: number;
  readonly effect: (machine: Machine) => void;

  // The plan fills in the rest.
  cycles: number;
  start: number;
  waitReason: WaitReason;
  waitedFor: Instruction | undefined;
  pipelinedTurn: Turn | undefined;
  stage: Stage | undefined;
  /** The tensors that have two copies in its loop. */
  doubled: ReadonlySet<Storage> | undefined;
}

/** A point at which a core meets others. `count` is the message's waiters or senders. */
export type SyncEvent =
  | { readonly kind: 'barrier'; readonly frame: Frame }
  | {
      readonly kind: 'send' | 'wait';
      readonly frame: Frame;
      readonly index: number;
      readonly count: number;
    };

/** What one core issued in one launch. */
export interface CoreStream {
  readonly core: number;
  readonly instructions: Instruction[];
  readonly syncs: SyncEvent[];
  /** For each marked loop, the `enable_pipeline` call that marks it. */
  readonly pipelinedLoops: Map<Loop, Frame>;
}

/** A mistake found in the instructions, after they were issued. */
export interface Finding {
  readonly severity: Severity;
  readonly code: DiagnosticCode;
  readonly message: string;
  readonly frame: Frame;
  readonly instruction?: Instruction;
  readonly view?: View;
}

export function findingAt(
  instruction: Instruction,
  details: Omit<Finding, 'frame' | 'instruction'>,
): Finding {
  return { ...details, frame: instruction.frame, instruction };
}

export function endOf(instruction: Instruction): number {
  return instruction.start + instruction.cycles;
}

/** Which of a tensor's ping-pong copies the instruction uses. */
export function copyUsed(instruction: Instruction, storage: Storage): number {
  return instruction.doubled?.has(storage) ? (instruction.pipelinedTurn?.index ?? 0) % 2 : 0;
}
