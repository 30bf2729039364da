// The run that later runs are compared with.
import { create } from 'zustand';
import type { ProjectRun } from '../sim-worker/analysis/compare';
import { useRun } from './run-store';

export const useBaseline = create<{ readonly baseline: ProjectRun | undefined }>(() => ({
  baseline: undefined,
}));

/** Makes the Run on screen the baseline. */
export function pinBaseline(): void {
  const { run, ranProject: project } = useRun.getState();
  if (run && project) useBaseline.setState({ baseline: { run, project } });
}

export function unpinBaseline(): void {
  useBaseline.setState({ baseline: undefined });
}
