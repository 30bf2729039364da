// Marks the Run's diagnostics in the text, and Clang's while the user types.
import { findMismatch } from '../sim-worker/project/mismatch';
import type { ProjectData } from '../sim-worker/project/project';
import type { Diagnostic } from '../sim-worker/run/diagnostic';
import { currentProject, isEdit, useProject } from '../state/project-store';
import { isBusy, useRun } from '../state/run-store';
import { checkProject } from '../state/runner/assistant';
import { loadCompiler } from '../state/runner/compiler';
import { showMarkers } from './markers';
import { lineNow } from './run-lines';

const PAUSE_MS = 600;

/** The project that the compiler's markers are about. */
let checked: ProjectData | undefined;
let isChecking = false;
let timer: ReturnType<typeof setTimeout> | undefined;

function isCurrent(project: ProjectData | undefined): boolean {
  const { files, settings } = useProject.getState();
  return project?.files === files && project.settings === settings;
}

function showRunDiagnostics(): void {
  const { run, ranProject } = useRun.getState();
  const placed = (run?.diagnostics ?? []).map((each): Diagnostic => ({
    ...each,
    line: lineNow(each.file, each.line) ?? 0,
  }));
  showMarkers(
    'compiler',
    placed.filter(({ code }) => code === 'compile'),
  );
  showMarkers(
    'run',
    placed.filter(({ code }) => code !== 'compile'),
  );
  checked = ranProject;
}

/** One at a time, and never beside a run, which wants the compiler for itself. */
async function check(): Promise<void> {
  const state = useRun.getState();
  if (isChecking || isCurrent(checked) || isBusy(state) || state.compiler.kind !== 'ready') return;
  const project = currentProject();
  isChecking = true;
  // Under the wrong file name or chip, every line would be an error.
  const diagnostics = findMismatch(project) ? [] : await checkProject(project);
  isChecking = false;
  if (!isCurrent(project)) return checkSoon();
  if (isCurrent(useRun.getState().ranProject)) return;
  checked = project;
  if (diagnostics) showMarkers('compiler', diagnostics);
}

function checkSoon(): void {
  clearTimeout(timer);
  timer = setTimeout(() => void check(), PAUSE_MS);
}

export function watchProblems(): void {
  let isEdited = false;
  useProject.subscribe((state, previous) => {
    if (state.loadCount !== previous.loadCount) isEdited = false;
    if (!isEdit(state, previous)) return;
    isEdited = true;
    // An embed fetches the compiler only when its reader starts to type.
    if (useRun.getState().compiler.kind === 'absent') loadCompiler();
    checkSoon();
  });
  useRun.subscribe((state, previous) => {
    if (state.run !== previous.run) showRunDiagnostics();
    if (isEdited && state.interruption?.kind !== 'stopped') checkSoon();
  });
  showRunDiagnostics();
}
