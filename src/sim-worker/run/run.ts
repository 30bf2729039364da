// The one record that the views and the command line read. It is plain data, so it crosses
// from a worker as it is.
import type { ChipId } from '../chip/chips';
import { DTYPE_NAMES, type DType } from '../chip/dtype';
import { dim4, type Dim4, type Layout, type Region } from '../chip/layout';
import type { Diagnostic, SourceLocation } from './diagnostic';

export const ENGINES = [
  // The engines of a TPU core.
  ...(['GDMA', 'TIU', 'SDMA', 'HAU', 'Scalar'] as const),
  // What a host program uses: copies to and from the host, image hardware, the TPU as a whole
  // (for a bmcv call), and a processor.
  ...(['CDMA', 'VPP', 'JPU', 'TPU', 'CPU'] as const),
  // The SIPU's vector core, tile core and asynchronous copies.
  ...(['Vector', 'Tile', 'Copy'] as const),
] as const;
export type Engine = (typeof ENGINES)[number];

/** Why an instruction started no earlier than it did. */
export const WAIT_REASONS = [
  /** It is the first of its launch on its core. */
  'launch',
  /** Its engine was busy. */
  'engine',
  /** Outside a parallel region every instruction waits for the one before it. */
  'order',
  /** A step of a pipelined loop starts when the step before has ended on every engine. */
  'pipeline-step',
  /** A region between `parallel_start` and `parallel_end` was starting or ending. */
  'parallel-region',
  /** It waited for another core. */
  'sync',
] as const;
export type WaitReason = (typeof WAIT_REASONS)[number];

/** The stages of a pipelined loop. */
export const STAGES = ['load', 'compute', 'store'] as const;
export type Stage = (typeof STAGES)[number];

/** Marks an index column that has no value. */
export const NONE = -1;

/** A row an instruction, ordered by start. All cycles are estimates. */
export interface InstructionTable {
  readonly count: number;
  /** Index into `ENGINES`. */
  readonly engine: Uint8Array;
  readonly core: Uint8Array;
  /** Index into `Run.opNames`. */
  readonly op: Uint16Array;
  /** Index into `Run.sites`. */
  readonly site: Uint32Array;
  readonly start: Float64Array;
  readonly cycles: Float64Array;
  /** Index into `WAIT_REASONS`. */
  readonly waitReason: Uint8Array;
  /** The instruction whose end let this one start, or `NONE`. */
  readonly waitedFor: Int32Array;
  /** Index into `Run.loops`, or `NONE`: the pipelined loop around it, else the innermost loop. */
  readonly loop: Int32Array;
  readonly turn: Int32Array;
  /** Index into `STAGES`, or `NONE` outside a pipelined loop. */
  readonly stage: Int8Array;
  readonly movedBytes: Float64Array;
  /** Useful arithmetic operations; a multiply-add counts two. */
  readonly arithmeticOps: Float64Array;
  /** Row i has the operands from `firstOperand[i]` up to `firstOperand[i + 1]`. */
  readonly firstOperand: Uint32Array;
}

/** A row an operand; `operandsOf` gives them as objects. */
export interface OperandTable {
  readonly storage: Uint32Array;
  readonly copy: Uint8Array;
  readonly isWrite: Uint8Array;
  /** Index into `DTYPE_NAMES`. */
  readonly dtype: Uint8Array;
  readonly lane: Uint8Array;
  readonly repeatsChannel: Uint8Array;
  readonly offsetBytes: Float64Array;
  /** Four entries a row: N, C, H, W. */
  readonly shape: Int32Array;
  readonly stride: Int32Array;
}

export interface OperandInfo extends Region {
  /** Index into `Run.storages`. */
  readonly storage: number;
  /** 1 for the second copy of a ping-pong pair, else 0. */
  readonly copy: number;
  readonly isWrite: boolean;
}

export type Space = 'lmem' | 'global' | 'l2';

/** A span of cycles in which a tensor's bytes are its own. */
export interface Lifetime {
  readonly core: number;
  readonly start: number;
  readonly end: number;
}

/** A buffer in global memory or L2, or an LMEM tensor of one launch. */
export interface StorageInfo {
  /** As the source calls it. */
  readonly name: string;
  readonly space: Space;
  readonly dtype: DType;
  /** The block shape of an LMEM tensor. */
  readonly shape: Dim4;
  readonly layout: Layout;
  /** In LMEM, the bytes that one copy takes on every lane. */
  readonly bytes: number;
  /** One a copy: two for a ping-pong pair, none if it was never placed. In LMEM, lane offsets. */
  readonly addresses: readonly number[];
  readonly declaredAt: SourceLocation;
  /** Index into `Run.launches`, or `NONE` for a buffer that outlives launches. */
  readonly launch: number;
  readonly lifetimes: readonly Lifetime[];
}

/** One execution of a loop on one core. */
export interface LoopInfo {
  readonly location: SourceLocation;
  readonly core: number;
  readonly pipelined: boolean;
  readonly turnCount: number;
  /** The loop around it, or `NONE`, and the turn of that loop. */
  readonly parent: number;
  readonly parentTurn: number;
}

export interface LaunchInfo {
  readonly kernel: string;
  readonly location: SourceLocation;
  readonly coreCount: number;
  readonly start: number;
  readonly end: number;
  /** The most bytes a lane that are live at one moment. */
  readonly peakLmemBytes: number;
}

/** A function that the source marks as a kernel or a test. */
export interface EntryInfo {
  readonly name: string;
  /** With its parameter types, as the compiler saw them. */
  readonly signature?: string;
  readonly location: SourceLocation;
}

/** What only one kind of program records. Each adds its field with `declare module`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface RunDetails {}

export interface Run {
  readonly chip: ChipId;
  /** 0 for success, 1 for a failed run, 2 for a compile error or a wrong call. */
  readonly exitCode: 0 | 1 | 2;
  readonly stdout: string;
  readonly diagnostics: readonly Diagnostic[];
  readonly cycles: number;
  readonly instructions: InstructionTable;
  readonly operands: OperandTable;
  readonly opNames: readonly string[];
  readonly sites: readonly SourceLocation[];
  readonly storages: readonly StorageInfo[];
  readonly loops: readonly LoopInfo[];
  readonly launches: readonly LaunchInfo[];
  readonly kernels: readonly EntryInfo[];
  readonly tests: readonly EntryInfo[];
  /** The test that ran. */
  readonly test: string | undefined;
  readonly details: Partial<RunDetails>;
}

function dim4At(column: Int32Array, row: number): Dim4 {
  return dim4(column[4 * row], column[4 * row + 1], column[4 * row + 2], column[4 * row + 3]);
}

/** An instruction's operands, results first. */
export function operandsOf(run: Run, instruction: number): OperandInfo[] {
  const { operands, instructions } = run;
  const found: OperandInfo[] = [];
  const end = instructions.firstOperand[instruction + 1];
  for (let row = instructions.firstOperand[instruction]; row < end; row++) {
    found.push({
      storage: operands.storage[row],
      copy: operands.copy[row],
      isWrite: operands.isWrite[row] === 1,
      dtype: DTYPE_NAMES[operands.dtype[row]],
      lane: operands.lane[row],
      repeatsChannel: operands.repeatsChannel[row] === 1,
      offsetBytes: operands.offsetBytes[row],
      shape: dim4At(operands.shape, row),
      stride: dim4At(operands.stride, row),
    });
  }
  return found;
}
