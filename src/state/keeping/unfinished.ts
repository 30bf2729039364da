// Remembers the projects whose last run never ended, so that opening one does not hang it again.
// The mark is written before the run and taken off after it, and so outlasts a killed tab.
import { crc32 } from '../../sim-worker/formats/crc32';
import { readPreference, writePreference } from '../preferences';
import { useRun, type RunState } from '../run-store';
import { useKeeping } from './autosave';

const PREFERENCE = 'unfinished';
const REMEMBERED_PROJECTS = 50;

/** Undefined for an example, which is known to end. */
function openProjectKey(): string | undefined {
  const isLink = /[#&]project=/.test(location.hash);
  const linkKey = isLink ? `link-${crc32(new TextEncoder().encode(location.hash))}` : undefined;
  return useKeeping.getState().projectId ?? linkKey;
}

function markedKeys(): string[] {
  return readPreference(PREFERENCE)?.split(' ') ?? [];
}

function mark(isUnfinished: boolean): void {
  const key = openProjectKey();
  const keys = markedKeys();
  if (key === undefined || keys.includes(key) === isUnfinished) return;
  const changed = isUnfinished ? [...keys, key] : keys.filter((each) => each !== key);
  writePreference(PREFERENCE, changed.slice(-REMEMBERED_PROJECTS).join(' '));
}

export function didLastRunHang(): boolean {
  const key = openProjectKey();
  return key !== undefined && markedKeys().includes(key);
}

/** Waiting for the compiler's download is not the project's doing. */
function isAtWork({ phase, compiler }: RunState, isOpening: boolean): boolean {
  return phase === 'running' || (phase === 'compiling' && compiler.kind === 'ready' && !isOpening);
}

/** `isOpening` tells when the page is busy only with fetching the next project. */
export function watchForUnfinishedRuns(isOpening: () => boolean): void {
  useRun.subscribe((state, previous) => {
    if (isAtWork(state, isOpening())) mark(true);
    else if (state.run && state.run !== previous.run) {
      mark(state.run.diagnostics.some(({ code }) => code === 'limit'));
    }
  });
  // The first edit gives the project its id, perhaps in the middle of a run.
  useKeeping.subscribe(() => isAtWork(useRun.getState(), isOpening()) && mark(true));
}
