// The user's projects in IndexedDB.
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { NamedProject, ProjectFile } from '../../sim-worker/project/project';
import {
  STORED_FORMAT,
  storedProjectSchema,
  summarySchema,
  type ProjectSummary,
  type StoredProject,
} from './stored-project';

export interface KeptProject extends NamedProject {
  readonly id: string;
  /** 0 for a project that has never been stored. */
  readonly revision: number;
  readonly activePath: string;
}

interface Stores extends DBSchema {
  projects: { key: string; value: StoredProject };
  data: { key: [projectId: string, path: string]; value: Uint8Array };
}

let opened: Promise<IDBPDatabase<Stores>> | undefined;

function forget(): void {
  opened = undefined;
}

async function database(): Promise<IDBPDatabase<Stores>> {
  opened ??= openDB<Stores>('tpu-playground', 1, {
    upgrade(created) {
      created.createObjectStore('projects', { keyPath: 'id' });
      created.createObjectStore('data');
    },
    // A newer release in another tab wants to upgrade, or the user is clearing the site's data.
    blocking() {
      void opened?.then((open) => open.close());
      forget();
    },
    terminated: forget,
  });
  opened.catch(forget);
  return opened;
}

/** Newest first. */
export async function listProjects(): Promise<ProjectSummary[]> {
  const records = await (await database()).getAll('projects');
  const summaries = records.flatMap((record) => summarySchema.safeParse(record).data ?? []);
  return summaries.sort((a, b) => b.savedAtMs - a.savedAtMs);
}

export async function readProject(id: string): Promise<KeptProject | 'gone' | 'unreadable'> {
  const transaction = (await database()).transaction(['projects', 'data']);
  const record = await transaction.objectStore('projects').get(id);
  if (!record) return 'gone';
  const { data } = storedProjectSchema.safeParse(record);
  if (!data) return 'unreadable';
  const files = await Promise.all(
    data.files.map(async ({ path, text }) => ({
      path,
      content: text ?? (await transaction.objectStore('data').get([id, path])) ?? new Uint8Array(),
    })),
  );
  const { revision, name, exampleId, settings, activePath } = data;
  return { id, revision, name, exampleId, settings, activePath, files };
}

function recordOf({ files, revision, ...fields }: KeptProject): StoredProject {
  return {
    ...fields,
    format: STORED_FORMAT,
    revision: revision + 1,
    savedAtMs: Date.now(),
    files: files.map(({ path, content }) =>
      typeof content === 'string' ? { path, text: content } : { path },
    ),
  };
}

/**
 * Stores the revision after `project.revision`, whose files were `storedFiles`. Writes nothing and
 * gives false if another tab has stored one meanwhile.
 */
export async function writeProject(
  project: KeptProject,
  storedFiles: readonly ProjectFile[],
): Promise<boolean> {
  const transaction = (await database()).transaction(['projects', 'data'], 'readwrite');
  const [projects, data] = [transaction.objectStore('projects'), transaction.objectStore('data')];
  const write = async (): Promise<boolean> => {
    const stored = await projects.get(project.id);
    if (stored && stored.revision !== project.revision) return false;
    const before = stored ? storedFiles : [];
    for (const { path, content } of before.filter((file) => !project.files.includes(file))) {
      if (typeof content !== 'string') await data.delete([project.id, path]);
    }
    for (const { path, content } of project.files.filter((file) => !before.includes(file))) {
      if (typeof content !== 'string') await data.put(content, [project.id, path]);
    }
    await projects.put(recordOf(project));
    return true;
  };
  try {
    const [isWritten] = await Promise.all([write(), transaction.done]);
    return isWritten;
  } catch (error) {
    // A request that throws, unlike one that fails, would let those before it be committed.
    if (!transaction.error) transaction.abort();
    // When storage is full the transaction says so, and its requests only that they were aborted.
    throw transaction.error ?? error;
  }
}

export async function deleteProject(id: string): Promise<void> {
  const transaction = (await database()).transaction(['projects', 'data'], 'readwrite');
  // An array sorts after every string, so this range holds all of the project's paths.
  const paths = IDBKeyRange.bound([id], [id, []]);
  await Promise.all([
    transaction.objectStore('projects').delete(id),
    transaction.objectStore('data').delete(paths),
    transaction.done,
  ]);
}
