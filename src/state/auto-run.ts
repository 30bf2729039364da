// The switch that runs the project after each edit.
import { create } from 'zustand';
import { readPreference, writePreference } from './preferences';
import { currentProject, isEdit, useProject } from './project-store';
import { useRun } from './run-store';
import { runProject } from './runner/runner';

const PAUSE_MS = 700;

export const useAutoRun = create<{ readonly isOn: boolean }>(() => ({
  isOn: readPreference('auto-run') === 'on',
}));

export function setAutoRun(isOn: boolean): void {
  writePreference('auto-run', isOn ? 'on' : 'off');
  useAutoRun.setState({ isOn });
}

function runIfChanged(): void {
  const { files, settings } = currentProject();
  const { ranProject } = useRun.getState();
  if (ranProject?.files !== files || ranProject.settings !== settings) void runProject();
}

export function startAutoRun(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  useProject.subscribe((state, previous) => {
    if (state.loadCount !== previous.loadCount) clearTimeout(timer);
    if (!isEdit(state, previous) || !useAutoRun.getState().isOn) return;
    clearTimeout(timer);
    timer = setTimeout(runIfChanged, PAUSE_MS);
  });
}
