// Runs one project at a time, and then answers questions about that run.
import { expose } from 'comlink';
import { encodeNpz } from './formats/npy';
import { completionsFor, helpFor } from './project/help';
import { openProject, type ProjectData } from './project/project';
import type { Diagnostic } from './run/diagnostic';
import type { Run } from './run/run';
import type { Queries, Simulation } from './run/simulation';
import { buildProject, runProject, type Builder, type ProjectBuild } from './simulate';
import type { RunOptions } from './target';

let built: { data: ProjectData; build: ProjectBuild } | undefined;
let simulation: Simulation | undefined;

const simulator = {
  /** Compiles through `builder`, and returns the compiler's diagnostics. */
  async build(data: ProjectData, builder: Builder): Promise<readonly Diagnostic[]> {
    simulation = undefined;
    built = { data, build: await buildProject(openProject(data), builder) };
    return built.build.diagnostics;
  },

  /** Runs what was last built. */
  async run(options: RunOptions): Promise<Run> {
    if (!built) throw new Error('nothing has been built');
    simulation = await runProject(openProject(built.data), built.build, options);
    return simulation.run;
  },

  query(name: keyof Queries, args: unknown[]): unknown {
    const answer = simulation?.inspector[name] as ((...args: unknown[]) => unknown) | undefined;
    return answer?.apply(simulation?.inspector, args);
  },

  outputsNpz: (): Uint8Array => encodeNpz(simulation?.outputs ?? []),
  writtenFiles: (): Simulation['files'] => simulation?.files ?? new Map(),

  // The definitions are already in this worker, so the editor asks here instead of loading them.
  completionsFor,
  helpFor,

  forget(): void {
    built = undefined;
    simulation = undefined;
  },
};

export type SimulatorWorker = typeof simulator;

expose(simulator);
