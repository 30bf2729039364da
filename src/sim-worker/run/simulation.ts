import type { Dim4, Region } from '../chip/layout';
import type { DType } from '../chip/dtype';
import type { Run } from './run';

/** Some elements of one copy of a storage, on one core. */
export interface ValueQuery {
  /** Index into `Run.storages`. */
  readonly storage: number;
  readonly copy: number;
  readonly core: number;
  readonly region: Region;
}

/**
 * What a view can ask the worker about a finished run. A kind of program adds its own questions
 * with `declare module`. Arguments and answers must be plain data.
 */
export interface Queries {
  /**
   * Values in row-major order, after every instruction that has ended by `cycle`. Undefined if
   * the run computed none for this storage.
   */
  readValues(cycle: number, query: ValueQuery): Float64Array | undefined;
}

/** Answers the queries that apply to its run. */
export type Inspector = Partial<Queries>;

/** The final content of a buffer, in continuous layout. */
export interface OutputBuffer {
  readonly dtype: DType;
  readonly shape: Dim4;
  readonly bytes: Uint8Array;
}

/** A Run, and the bulky things that stay behind in the worker. */
export interface Simulation {
  readonly run: Run;
  /** In allocation order. */
  readonly outputs: readonly OutputBuffer[];
  /** Files that the program wrote, by relative path. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly inspector: Inspector;
}

export function simulationWithoutMemory(run: Run): Simulation {
  return { run, outputs: [], files: new Map(), inspector: {} };
}
