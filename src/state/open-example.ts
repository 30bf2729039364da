import { projectOf } from '../examples';
import type { Example } from '../examples/example';
import type { ProjectData } from '../sim-worker/project/project';
import { showPlace } from './address';
import { openProject, type Opening } from './open-project';

let shipped: ProjectData | undefined;

/** Whether this is the example that was last opened, unchanged. */
export function isAsShipped({ files, settings }: ProjectData): boolean {
  return shipped?.files === files && shipped.settings === settings;
}

export async function exampleOpening(example: Example): Promise<Opening> {
  const project = { ...(await projectOf(example)), name: '', exampleId: example.id };
  shipped = project;
  return { project, view: example.view };
}

/**
 * Puts an example in the editor and runs it; the user's work stays among their projects. Resolves
 * when the run has ended.
 */
export async function openExample(example: Example): Promise<void> {
  const settle = (): void => showPlace({ exampleId: example.id }, 'push');
  await openProject(async () => ({ ...(await exampleOpening(example)), settle }));
}
