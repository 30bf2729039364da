// The one way in which a project comes on screen, from an example, a link, a zip or storage.
import type { Scene } from '../sim-worker/formats/link-schema';
import type { NamedProject } from '../sim-worker/project/project';
import { messageOf } from '../sim-worker/run/diagnostic';
import { showPlace } from './address';
import { openView } from './cursor-store';
import { continueKeeping, keepProject, readKeptProject } from './keeping/autosave';
import { didLastRunHang } from './keeping/unfinished';
import { stateMessages } from './messages';
import { expectMoment } from './moment';
import { dismissNotice, notify } from './notices';
import { loadProject } from './project-store';
import { useRun } from './run-store';
import { abandonRun, clearRun, runProject } from './runner/runner';
import { useViewStates } from './view-state';

export interface Opening {
  readonly project: NamedProject;
  readonly view?: string;
  readonly scene?: Scene;
  /** Called once the project is in the store, to settle its address and where it is saved. */
  readonly settle?: () => void;
  /** An embedded view that stands on its own has no use for a run. */
  readonly skipsRun?: boolean;
}

/** Its message is a whole sentence for the user. */
export class OpeningRefused extends Error {}

let latest: object | undefined;

export function isOpening(): boolean {
  return latest !== undefined;
}

function refuse(error: unknown): void {
  const cause = messageOf(error);
  const text = error instanceof OpeningRefused ? cause : stateMessages.now('notOpened', { cause });
  notify({ topic: 'opening', kind: 'error', text });
  const { run } = useRun.getState();
  useRun.setState({ phase: !run ? 'idle' : run.exitCode === 0 ? 'done' : 'failed' });
}

/**
 * Opens what `fetchOpening` gives, and runs it. Resolves when that run has ended, or with false,
 * after telling the user why, if there was nothing to open.
 */
export async function openProject(fetchOpening: () => Promise<Opening>): Promise<boolean> {
  const attempt = (latest = {});
  abandonRun();
  useRun.setState({ phase: 'compiling', interruption: undefined });
  let opening: Opening;
  try {
    opening = await fetchOpening();
  } catch (error) {
    if (latest !== attempt) return true;
    refuse(error);
    latest = undefined;
    return false;
  }
  if (latest !== attempt) return true;

  const { project, view, scene = {}, settle, skipsRun } = opening;
  dismissNotice('undo');
  loadProject(project, scene.activePath);
  settle?.();
  if (view) openView(view);
  if (scene.viewStates) useViewStates.setState(scene.viewStates, true);
  expectMoment(project, scene);
  latest = undefined;
  if (skipsRun) clearRun(undefined);
  else if (didLastRunHang()) clearRun({ kind: 'unfinished' });
  else await runProject();
  return true;
}

/** One of the user's projects. With `push`, the Back button returns to what was open before. */
export async function keptOpening(id: string, how: 'push' | 'replace'): Promise<Opening> {
  const kept = await readKeptProject(id);
  const settle = (): void => {
    showPlace({ projectId: id }, how);
    continueKeeping(kept);
  };
  return { project: kept, scene: { activePath: kept.activePath }, settle };
}

export async function openKeptProject(id: string): Promise<void> {
  await openProject(() => keptOpening(id, 'push'));
}

/** Opens a project that is the user's from the start, and saves it at once. */
export async function openNewProject(project: NamedProject): Promise<void> {
  const settle = (): void => {
    showPlace({ projectId: undefined }, 'push');
    keepProject();
  };
  await openProject(async () => ({ project, settle }));
}
