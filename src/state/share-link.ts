// Links to what is on screen.
import {
  fragmentOf,
  packForLink,
  type PackedProject,
  type Presentation,
} from '../sim-worker/formats/link';
import { bytesOfFile } from '../sim-worker/project/files';
import type { NamedProject, ProjectFile } from '../sim-worker/project/project';
import { siteAddress } from './address';
import { useCursor } from './cursor-store';
import { isAsShipped } from './open-example';
import { currentNamedProject, useProject } from './project-store';
import { exampleWithId } from './project-title';
import { useRun } from './run-store';
import { useViewStates } from './view-state';

function isSameFile(a: ProjectFile, b: ProjectFile): boolean {
  if (a.path !== b.path || a.content.length !== b.content.length) return false;
  const other = bytesOfFile(b);
  return bytesOfFile(a).every((byte, index) => byte === other[index]);
}

/** An example's pictures and data are on the site already. Its code may change, so that travels. */
async function borrowedPaths({ exampleId, files }: NamedProject): Promise<string[]> {
  const data = files.filter(({ content }) => typeof content !== 'string');
  if (data.length === 0) return [];
  const originals =
    (await exampleWithId(exampleId)
      ?.files()
      .catch(() => [])) ?? [];
  return data
    .filter((file) => originals.some((each) => isSameFile(each, file)))
    .map(({ path }) => path);
}

/** Packs the project with the open file, the cursor, the selection and the views' own state. */
export async function packScreen(): Promise<PackedProject> {
  const project = currentNamedProject();
  const { cycle, selection } = useCursor.getState();
  const { ranProject } = useRun.getState();
  // A moment in the Run of other code would mean nothing in the link's.
  const isRunCurrent =
    ranProject?.files === project.files && ranProject.settings === project.settings;
  const scene = {
    activePath: useProject.getState().activePath,
    viewStates: useViewStates.getState(),
    ...(isRunCurrent ? { cycle, selection } : {}),
  };
  return packForLink(project, scene, await borrowedPaths(project));
}

export function linkTo(
  content: Parameters<typeof fragmentOf>[0],
  presentation: Presentation,
): string {
  return siteAddress() + fragmentOf(content, presentation);
}

/** The example on screen, if it is as the site has it. */
export function unchangedExampleId(): string | undefined {
  const project = useProject.getState();
  return isAsShipped(project) ? project.exampleId : undefined;
}
