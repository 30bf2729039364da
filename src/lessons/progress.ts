// What the user has finished, kept in this browser.
import { create } from 'zustand';
import { readPreference, writePreference } from '../state/preferences';

/** By example id: a solved puzzle's fewest cycles, or 0 for a finished lesson. */
export type Progress = Readonly<Record<string, number | undefined>>;

export function parseProgress(text: string | undefined): Progress {
  try {
    const entries = Object.entries(JSON.parse(text ?? '{}') as object);
    return Object.fromEntries(entries.filter(([, cycles]) => Number.isFinite(cycles)));
  } catch {
    return {};
  }
}

export const useProgress = create<Progress>(() => parseProgress(readPreference('progress')));

export function markDone(id: string, cycles = 0): void {
  // Another tab may have finished something since this one started.
  const known = { ...useProgress.getState(), ...parseProgress(readPreference('progress')) };
  const progress = { ...known, [id]: Math.min(known[id] ?? cycles, cycles) };
  useProgress.setState(progress);
  writePreference('progress', JSON.stringify(progress));
}
