import { packProject } from '../sim-worker/formats/project-zip';
import type { NamedProject } from '../sim-worker/project/project';
import { download } from './download';
import { titleOf } from './project-title';

export function downloadProject(project: NamedProject): void {
  const stem = titleOf(project)
    .replace(/[^\p{L}\p{N}_]+/gu, '-')
    .replace(/^-|-$/g, '');
  download(`${stem || 'project'}.zip`, packProject(project));
}
