import type { Run } from '../../sim-worker/run/run';

/** Remembers what `build` makes of each Run, for as long as the Run lives. */
export function perRun<T>(build: (run: Run) => T): (run: Run) => T {
  const built = new WeakMap<Run, T>();
  return (run) => {
    if (!built.has(run)) built.set(run, build(run));
    return built.get(run) as T;
  };
}
