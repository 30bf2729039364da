import type { Api } from './chip/chips';
import type { Project } from './project/project';
import type { Diagnostic } from './run/diagnostic';
import type { Recorder } from './run/recorder';
import type { Simulation } from './run/simulation';
import type { BuildRequest } from './toolchain/build-request';

export interface RunOptions {
  /** Compute every value. Without it only those that the program reads are, which is enough for cycles. */
  readonly values: boolean;
  /** Keep what the inspector needs to show memory at any cycle. */
  readonly history: boolean;
  /** The size of the JavaScript heap, where it is known. */
  readonly heapBytes?: number;
}

export interface BuiltProgram {
  readonly request: BuildRequest;
  readonly wasm: Uint8Array;
}

export interface TargetRun {
  readonly project: Project;
  /** One for each of the target's build requests. */
  readonly programs: readonly BuiltProgram[];
  /** It already holds the compiler's warnings. */
  readonly recorder: Recorder;
  readonly options: RunOptions;
}

/** One kind of program. A folder joins by exporting `target` from its `target.ts`. */
export interface Target {
  readonly api: Api;
  /** Whether these sources are its kind. Of the chip's APIs that accept them, the last runs. */
  accepts(project: Project): boolean;
  buildRequests(project: Project): BuildRequest[];
  /** Adds what the API knows to a message of the compiler's. */
  explain?(diagnostic: Diagnostic, request: BuildRequest): Diagnostic;
  run(input: TargetRun): Promise<Simulation>;
}
