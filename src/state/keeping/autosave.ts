// Saves the open project from its first edit on. Until then an example or a link is not the user's,
// and is not stored; from then on it is a project of its own, so nothing is ever overwritten.
import { create } from 'zustand';
import { MAX_NAME_LENGTH } from '../../sim-worker/project/schema';
import { showPlace } from '../address';
import { stateMessages } from '../messages';
import { dismissNotice, notify } from '../notices';
import { currentNamedProject, isEdit, useProject } from '../project-store';
import { titleOf } from '../project-title';
import { downloadProject } from '../project-zip';
import { deleteProject, listProjects, readProject, type KeptProject } from './database';
import { Draft, type DraftListener } from './draft';
import type { ProjectSummary } from './stored-project';

export interface KeepingState {
  /** Undefined while the open project is an example or a link that the user has not changed. */
  readonly projectId: string | undefined;
  readonly status: 'untouched' | 'saving' | 'saved' | 'failed';
}

export const useKeeping = create<KeepingState>(() => ({
  projectId: undefined,
  status: 'untouched',
}));

let current: Draft | undefined;
let closing: Promise<unknown> = Promise.resolve();
/** Drafts that storage refused. They stay in memory, and in the list, for the rest of the visit. */
const stranded = new Set<Draft>();

function strandedDraft(id: string): Draft | undefined {
  return [...stranded].find((draft) => draft.id === id);
}

function become(draft: Draft): void {
  current = draft;
  useKeeping.setState({ projectId: draft.id });
  showPlace({ projectId: draft.id }, 'replace');
}

const listener: DraftListener = {
  onFork(draft, snapshot) {
    const t = stateMessages.now;
    const name = t('copyOf', { name: titleOf(snapshot) }).slice(0, MAX_NAME_LENGTH);
    if (draft === current) {
      become(draft);
      useProject.setState({ name });
    }
    notify({ topic: 'storage-fork', kind: 'lasting', text: t('forked', { name }) });
    return name;
  },
  onSaved(draft) {
    stranded.delete(draft);
    if (stranded.size === 0) dismissNotice('storage');
    if (draft === current) useKeeping.setState({ status: 'saved' });
  },
  onFailed(draft, error) {
    if (draft === current) useKeeping.setState({ status: 'failed' });
    if (stranded.has(draft)) return;
    stranded.add(draft);
    const t = stateMessages.now;
    const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
    notify({
      topic: 'storage',
      kind: 'error',
      text: t(isFull ? 'storageFull' : 'storageBlocked'),
      action: { label: t('download'), run: () => draft.unsaved && downloadProject(draft.unsaved) },
    });
  },
};

/** Saves the open project now, edited or not. */
export function keepProject(): void {
  const draft = current ?? new Draft(listener);
  if (draft !== current) become(draft);
  if (!stranded.has(draft)) useKeeping.setState({ status: 'saving' });
  draft.save({ ...currentNamedProject(), activePath: useProject.getState().activePath });
}

function letGo(): void {
  closing = Promise.all([closing, current?.close()]);
  current = undefined;
  useKeeping.setState({ projectId: undefined, status: 'untouched' });
}

/** Says that the project which was just loaded is `kept`, so that edits are saved to it. */
export function continueKeeping(kept: KeptProject): void {
  const draft = strandedDraft(kept.id);
  become(draft ?? new Draft(listener, kept));
  useKeeping.setState({ status: draft ? 'failed' : 'saved' });
}

export function startAutosave(): void {
  useProject.subscribe((state, previous) => {
    if (state.loadCount !== previous.loadCount) letGo();
    else if (isEdit(state, previous)) keepProject();
  });
  addEventListener('beforeunload', (event) => {
    if (stranded.size > 0) event.preventDefault();
  });
}

function pendingSaves(): Promise<unknown> {
  return Promise.all([closing, current?.saving]);
}

/** Newest first, and those that could not be stored before all others. */
export async function listKeptProjects(): Promise<ProjectSummary[]> {
  await pendingSaves();
  const inMemory = [...stranded].flatMap(({ id, unsaved }) =>
    unsaved ? [{ ...unsaved, files: [...unsaved.files], id, savedAtMs: 0 }] : [],
  );
  const stored = await listProjects().catch(() => []);
  return [...inMemory, ...stored.filter(({ id }) => !strandedDraft(id))];
}

/** Throws an error whose message says why it cannot be had. */
export async function readKeptProject(id: string): Promise<KeptProject> {
  await pendingSaves();
  const unsaved = strandedDraft(id)?.unsaved;
  const kept = unsaved ? { ...unsaved, id, revision: 0 } : await readProject(id);
  if (typeof kept !== 'string') return kept;
  throw new Error(stateMessages.now(kept === 'gone' ? 'projectGone' : 'projectUnreadable'));
}

/** If it is the open project it stays on screen, and is stored anew at its next edit. */
export async function deleteKeptProject(id: string): Promise<void> {
  if (current?.id === id) {
    letGo();
    showPlace({ projectId: undefined }, 'replace');
  }
  await pendingSaves();
  const draft = strandedDraft(id);
  if (draft) listener.onSaved(draft);
  // What was never stored needs no deleting, and storage may be out of reach.
  await deleteProject(id).catch((error: unknown) => {
    if (!draft) throw error;
  });
}
