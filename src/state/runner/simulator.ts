import { proxy } from 'comlink';
import type { ProjectData } from '../../sim-worker/project/project';
import type { Diagnostic } from '../../sim-worker/run/diagnostic';
import type { Run } from '../../sim-worker/run/run';
import type { Builder } from '../../sim-worker/simulate';
import type { SimulatorWorker } from '../../sim-worker/simulator.worker';
import type { RunOptions } from '../../sim-worker/target';
import { build } from './compiler';
import { WorkerHandle } from './worker-handle';

/** A simulator in a worker of its own. Besides the page's run, a sweep or a puzzle may have one. */
export class Simulator extends WorkerHandle<SimulatorWorker> {
  constructor() {
    super(
      new Worker(new URL('../../sim-worker/simulator.worker.ts', import.meta.url), {
        type: 'module',
      }),
    );
  }

  build(project: ProjectData, builder: Builder = build): Promise<readonly Diagnostic[]> {
    // `proxy` marks the function that it is given, so give it one of its own.
    return this.call((simulator) =>
      simulator.build(
        project,
        proxy((request) => builder(request)),
      ),
    );
  }

  run(options: RunOptions): Promise<Run> {
    return this.call((simulator) => simulator.run(options));
  }
}
