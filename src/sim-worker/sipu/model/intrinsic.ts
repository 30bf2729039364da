// What an intrinsic is, and what it may ask of the thread that calls it. The headers, the
// bindings, the editor's help and the reference page all come from these definitions.
import type { DiagnosticCode, Severity } from '../../run/diagnostic';
import type { Elements } from './elements';
import type { ValueType, VectorType } from './types';

export interface Parameter {
  readonly name: string;
  readonly type: ValueType;
}

export interface Intrinsic {
  /** The name that the timeline shows. */
  readonly name: string;
  /** The name that stands for this form alone, if it has one. */
  readonly explicitName?: string;
  /** The name that it shares with other forms, if it has one. */
  readonly overloadedName?: string;
  readonly result: ValueType | undefined;
  readonly parameters: readonly Parameter[];
  /** Returns nothing if the call is no instruction. */
  readonly run: (call: Call) => Work | undefined;
}

/** Intrinsics that share the first word of their name and a meaning. */
export interface Family {
  readonly mnemonic: string;
  readonly summary: string;
  /** Costly, so the catalog calls it only for families that a program names. */
  readonly intrinsics: () => Intrinsic[];
}

export interface Section {
  readonly title: string;
  readonly families: readonly Family[];
}

export interface Call {
  readonly thread: Thread;
  readonly args: readonly Elements[];
  /** Empty for an intrinsic without one. */
  readonly result: Elements;
}

/** The state of `vl` and `vtype` for one instruction. */
export interface VectorState {
  readonly type: VectorType;
  readonly vl: number;
  /** How many leading elements of the result it writes: 1 for a reduction, else `vl`. */
  readonly resultCount: number;
  readonly tailUndisturbed: boolean;
  readonly maskUndisturbed: boolean;
}

/** How an instruction sees its tiles. */
export interface TileRows {
  /** By parameter name, and `result`. A tile without an entry is a plain row of elements. */
  readonly rows: Readonly<Record<string, number>>;
  readonly isProduct: boolean;
}

/** What one call cost, and what the register view needs to draw it. */
export interface Work {
  readonly engine: 'Vector' | 'Tile' | 'Copy';
  readonly cycles: number;
  readonly movedBytes?: number;
  readonly arithmeticOps?: number;
  readonly vector?: VectorState;
  readonly tiles?: TileRows;
  /** For a masked tile access: 1 for each element that moved. */
  readonly tileMask?: Uint8Array;
  /** It writes these bytes of shared memory, which are not safe to use until a wait. */
  readonly pending?: { readonly address: number; readonly byteCount: number };
  /** It holds the thread until at most so many stores to shared memory, or groups of copies, are pending. */
  readonly waits?: { readonly on: 'stores' | 'copies'; readonly mayRemain: number };
  /** It closes a group of copies. */
  readonly commits?: boolean;
}

export interface Access {
  readonly address: number;
  readonly byteCount: number;
  readonly isWrite: boolean;
  /** The pointer that the program gave; the bytes must lie in the same object. */
  readonly base: number;
  /** The memory that the instruction is for, if it is not for both. */
  readonly space?: 'global' | 'shared';
}

export interface Thread {
  readonly vlen: number;
  /** What `__andescore_fp_mode` chose. */
  halfIsBf16: boolean;
  /** Which elements the `_tm` accesses move. */
  tileMask: (index: number) => boolean;
  /** The bytes themselves, valid until the program runs again. Throws if the access is wrong. */
  access(access: Access): Uint8Array;
  /** As many of these bytes as the chip could read without a trap, unchecked. */
  peek(address: number, byteCount: number): Uint8Array;
  report(severity: Severity, code: DiagnosticCode, message: string): void;
}

/** The first word of a name, after any prefix. */
export function mnemonicOf(name: string): string {
  return name.replace(/^(__riscv_|__tile_|__)/, '').split('_')[0];
}
