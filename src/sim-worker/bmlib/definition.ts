import type { ChipId } from '../chip/chips';
import type { Call } from './runtime/call';
import type { Status } from './status';

interface Described {
  /** The C declaration, without its semicolon. Default values are for C++ alone. */
  readonly signature: string;
  /** One sentence. */
  readonly summary: string;
  /** What the simulator models and what it leaves out, where the summary does not say. */
  readonly modelled?: string;
  /** By default both chips. On another, the call is refused and the warning names these. */
  readonly chips?: readonly ChipId[];
  /** What that refusal returns; by default `BM_ERR_NOFEATURE`. */
  readonly statusElsewhere?: Status;
  /** The generated header that declares it; by default `bmlib_functions.h` or `bmcv_functions.h`. */
  readonly header?: string;
  /** What a refused call returns, if the function does not return a `bm_status_t`; by default 0. */
  readonly refusedResult?: number;
}

/** A function that the simulator carries out. Returning nothing means 0, which is `BM_SUCCESS`. */
export interface SimulatedFunction extends Described {
  /** Loads what `run` needs, before a program that calls the function starts. */
  prepare?(): Promise<void>;
  run(call: Call): number | boolean | void;
}

/** A function that is a few statements of C, compiled into the program. */
export interface InlineFunction extends Described {
  readonly body: string;
}

export type FunctionDefinition = SimulatedFunction | InlineFunction;
