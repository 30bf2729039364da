// Runs the editor's project. Two simulators take turns: one answers questions about the Run on
// screen while the other makes the next, so stopping a run loses nothing.
import { messageOf } from '../../sim-worker/run/diagnostic';
import type { Queries, Simulation } from '../../sim-worker/run/simulation';
import { resetCursor } from '../cursor-store';
import { restoreMoment } from '../moment';
import { currentProject } from '../project-store';
import { useRun, type Interruption } from '../run-store';
import { interruptCompiler } from './compiler';
import { Simulator } from './simulator';

/** A compile this old is not waited for: starting Clang anew is quicker. */
const STUCK_COMPILE_MS = 15_000;

let shown: Simulator | undefined;
let spare: Simulator | undefined;
let working: Simulator | undefined;

function retire(simulator: Simulator | undefined): void {
  spare = simulator ?? new Simulator();
  spare.call((worker) => worker.forget()).catch(() => undefined);
}

/** Runs the project as it is now, in place of any run under way. Resolves when it has ended. */
export async function runProject(): Promise<void> {
  working?.end();
  interruptCompiler(STUCK_COMPILE_MS);
  const simulator = spare?.isAlive ? spare : new Simulator();
  spare = undefined;
  working = simulator;
  const project = currentProject();
  useRun.setState({ phase: 'compiling', interruption: undefined });
  try {
    await simulator.build(project);
    useRun.setState({ phase: 'running' });
    const run = await simulator.run({ values: true, history: true });
    retire(shown);
    shown = simulator;
    resetCursor(run);
    useRun.setState({ phase: run.exitCode === 0 ? 'done' : 'failed', run, ranProject: project });
    restoreMoment(run, project);
  } catch (error) {
    simulator.end();
    if (working !== simulator) return;
    const { phase, compiler } = useRun.getState();
    const kind = phase === 'compiling' && compiler.kind === 'failed' ? 'no-compiler' : 'crashed';
    useRun.setState({ phase: 'failed', interruption: { kind, cause: messageOf(error) } });
  } finally {
    if (working === simulator) working = undefined;
  }
}

/** Ends the run under way without a word, because another project is about to open. */
export function abandonRun(): void {
  working?.end();
  working = undefined;
}

/** Takes the Run off the screen, for a project that opens without running. */
export function clearRun(interruption: Interruption | undefined): void {
  abandonRun();
  shown?.end();
  shown = undefined;
  useRun.setState({ phase: 'idle', run: undefined, ranProject: undefined, interruption });
}

export function stopRun(): void {
  if (!working) return;
  if (useRun.getState().phase === 'compiling') interruptCompiler();
  abandonRun();
  useRun.setState({ phase: 'idle', interruption: { kind: 'stopped' } });
}

/** Asks about the Run on screen. Undefined if that kind of run has no answer, or has been replaced. */
export async function query<Name extends keyof Queries>(
  name: Name,
  ...args: Parameters<Queries[Name]>
): Promise<ReturnType<Queries[Name]> | undefined> {
  const simulator = shown;
  const answer = await simulator?.call((worker) => worker.query(name, args)).catch(() => undefined);
  return simulator === shown ? (answer as ReturnType<Queries[Name]> | undefined) : undefined;
}

/** The final buffers of the Run on screen, as `outputs.npz`. */
export async function outputsNpz(): Promise<Uint8Array | undefined> {
  return shown?.call((worker) => worker.outputsNpz());
}

/** The files that the program of the Run on screen wrote. */
export async function writtenFiles(): Promise<Simulation['files']> {
  return (await shown?.call((worker) => worker.writtenFiles())) ?? new Map();
}
