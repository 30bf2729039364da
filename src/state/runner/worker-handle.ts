import { wrap, type Remote } from 'comlink';

/** Rejects the calls that were under way when their worker was ended. */
export class WorkerEnded extends Error {}

/** A worker whose calls fail, instead of hanging, when it crashes or is ended. */
export class WorkerHandle<Api> {
  private readonly api: Remote<Api>;
  private readonly rejecters = new Set<(error: Error) => void>();
  private failure: Error | undefined;

  constructor(private readonly worker: Worker) {
    this.api = wrap<Api>(worker);
    worker.addEventListener('error', (event) => {
      // The caller reports it; otherwise it would also be an uncaught error of the page.
      event.preventDefault();
      this.end(new Error(event.message || 'the worker could not start'));
    });
    worker.addEventListener('messageerror', () =>
      this.end(new Error('the result was too large to receive')),
    );
  }

  get isAlive(): boolean {
    return this.failure === undefined;
  }

  call<T>(action: (api: Remote<Api>) => Promise<T>): Promise<T> {
    if (this.failure) return Promise.reject(this.failure);
    return new Promise((resolve, reject) => {
      this.rejecters.add(reject);
      action(this.api)
        .then(resolve, reject)
        .finally(() => this.rejecters.delete(reject));
    });
  }

  end(failure: Error = new WorkerEnded()): void {
    this.failure ??= failure;
    this.worker.terminate();
    for (const reject of this.rejecters) reject(failure);
    this.rejecters.clear();
  }
}
