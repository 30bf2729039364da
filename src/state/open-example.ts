import { projectOf } from '../examples';
import type { Example } from '../examples/example';
import { openView } from './cursor-store';
import { loadProject } from './project-store';
import { useRun } from './run-store';
import { runProject } from './runner/runner';

/** Puts an example in the editor and runs it. Resolves when the run has ended. */
export async function openExample(example: Example): Promise<void> {
  useRun.setState({ phase: 'compiling' });
  loadProject(await projectOf(example));
  if (example.view) openView(example.view);
  await runProject();
}
