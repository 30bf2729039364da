// One open project on its way to storage. Saves follow one another, and the last holds the latest.
import type { NamedProject, ProjectFile } from '../../sim-worker/project/project';
import { writeProject, type KeptProject } from './database';

export type Snapshot = NamedProject & { readonly activePath: string };

export interface DraftListener {
  /** Another tab has the project, so this draft now has a new id. Gives the copy's name. */
  onFork(draft: Draft, snapshot: Snapshot): string;
  onSaved(draft: Draft): void;
  onFailed(draft: Draft, error: unknown): void;
}

function newId(): string {
  // `crypto.randomUUID` is missing on plain HTTP.
  return crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
}

/** Takes the lock of a project until the function is called. Undefined if another tab has it. */
function tryLock(id: string): Promise<(() => void) | undefined> {
  const withoutLock = (): void => undefined;
  // Without locks the revision still finds a conflict, though only once the other tab has saved.
  if (!globalThis.navigator?.locks) return Promise.resolve(withoutLock);
  return new Promise((resolve) => {
    navigator.locks
      .request(`tpu-playground ${id}`, { ifAvailable: true }, (lock) =>
        lock ? new Promise<void>((release) => resolve(release)) : resolve(undefined),
      )
      .catch(() => resolve(withoutLock));
  });
}

export class Draft {
  id: string;
  /** What storage does not hold yet. After a failure it is the only copy. */
  unsaved: Snapshot | undefined;
  /** It never rejects. */
  saving: Promise<void> | undefined;
  private revision: number;
  private storedFiles: readonly ProjectFile[];
  private unlock: (() => void) | undefined;

  constructor(
    private readonly listener: DraftListener,
    kept?: KeptProject,
  ) {
    this.id = kept?.id ?? newId();
    this.revision = kept?.revision ?? 0;
    this.storedFiles = kept?.files ?? [];
  }

  save(snapshot: Snapshot): void {
    this.unsaved = snapshot;
    this.saving ??= this.drain();
  }

  /** Resolves when the last save has ended, and lets other tabs have the project. */
  async close(): Promise<void> {
    await this.saving;
    this.unlock?.();
    this.unlock = undefined;
  }

  private async drain(): Promise<void> {
    try {
      while (this.unsaved) await this.write(this.unsaved);
      this.listener.onSaved(this);
    } catch (error) {
      this.listener.onFailed(this, error);
    }
    this.saving = undefined;
  }

  private async write(snapshot: Snapshot): Promise<void> {
    this.unlock ??= await tryLock(this.id);
    const project = { ...snapshot, id: this.id, revision: this.revision };
    if (!this.unlock || !(await writeProject(project, this.storedFiles)))
      return this.fork(snapshot);
    this.revision++;
    this.storedFiles = snapshot.files;
    if (this.unsaved === snapshot) this.unsaved = undefined;
  }

  private fork(snapshot: Snapshot): void {
    this.unlock?.();
    this.unlock = undefined;
    this.id = newId();
    this.revision = 0;
    this.storedFiles = [];
    const name = this.listener.onFork(this, snapshot);
    this.unsaved = { ...(this.unsaved ?? snapshot), name };
  }
}
