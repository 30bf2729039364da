// The sweep and its results. They outlast the view, which is mounted anew for each Run.
import { create } from 'zustand';
import { sourcesOf, withChoice, type Choice } from '../../sim-worker/analysis/tune/macros';
import {
  choicesOf,
  PLAN_ONLY,
  variantOf,
  type Axis,
  type Variant,
} from '../../sim-worker/analysis/tune/sweep';
import { openProject, type ProjectData } from '../../sim-worker/project/project';
import { messageOf } from '../../sim-worker/run/diagnostic';
import { changeSettings, currentProject, writeFile } from '../../state/project-store';
import { runProject } from '../../state/runner/runner';
import { Simulator } from '../../state/runner/simulator';

/** What the user has put in one row of the form. Without a text, values are proposed. */
export interface Draft {
  readonly name: string;
  readonly text?: string;
}

export interface Sweep {
  /** As it was at the start. */
  readonly project: ProjectData;
  readonly axes: readonly Axis[];
  readonly total: number;
  /** Those that have been planned so far. */
  readonly variants: readonly Variant[];
  readonly state: 'running' | 'done' | 'stopped' | 'failed';
  readonly cause?: string;
}

interface SweepState {
  readonly drafts: readonly Draft[];
  readonly sweep: Sweep | undefined;
}

export const useSweep = create<SweepState>(() => ({ drafts: [], sweep: undefined }));

let working: Simulator | undefined;

function update(changes: Partial<Sweep>): void {
  useSweep.setState(({ sweep }) => ({ sweep: sweep && { ...sweep, ...changes } }));
}

/** Files that do not change keep their identity. */
function projectWith(project: ProjectData, choice: Choice): ProjectData {
  const sources = sourcesOf(openProject(project));
  const { texts, defines } = withChoice(sources, choice);
  const files = project.files.map((file) => {
    const content = texts.get(file.path);
    return content === undefined || content === sources.texts.get(file.path)
      ? file
      : { ...file, content };
  });
  return { files, settings: { ...project.settings, defines } };
}

/** Plans each variant of the editor's project in a worker of its own. */
export async function startSweep(axes: readonly Axis[]): Promise<void> {
  working?.end();
  const simulator = new Simulator();
  working = simulator;
  const project = currentProject();
  const choices = choicesOf(axes);
  const variants: Variant[] = [];
  useSweep.setState({
    sweep: { project, axes, total: choices.length, variants: [], state: 'running' },
  });
  try {
    for (const choice of choices) {
      await simulator.build(projectWith(project, choice));
      variants.push(variantOf(choice, await simulator.run(PLAN_ONLY)));
      update({ variants: [...variants] });
    }
    update({ state: 'done' });
  } catch (error) {
    // Stopping the page's own run ends the compiler, which says nothing of a cause.
    const cause = messageOf(error);
    if (working === simulator) update({ state: cause === '' ? 'stopped' : 'failed', cause });
  } finally {
    simulator.end();
    if (working === simulator) working = undefined;
  }
}

export function stopSweep(): void {
  if (!working) return;
  working.end();
  working = undefined;
  update({ state: 'stopped' });
}

/** Writes the values into the editor's project, and runs it. */
export function applyChoice(choice: Choice): void {
  const project = currentProject();
  const { files, settings } = projectWith(project, choice);
  for (const file of files) if (!project.files.includes(file)) writeFile(file);
  changeSettings({ defines: settings.defines });
  void runProject();
}

/** Whether the project differs from the swept one in more than the swept macros. */
export function isOutOfDate({ project: swept, axes }: Sweep, project: ProjectData): boolean {
  const choice = Object.fromEntries(axes.map(({ name }) => [name, -1]));
  const [before, now] = [swept, project].map((each) => {
    const { texts, defines } = withChoice(sourcesOf(openProject(each)), choice);
    return JSON.stringify([[...texts], { ...each.settings, defines }]);
  });
  return before !== now;
}
