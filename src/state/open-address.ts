// Opens what the address asks for: a link, an example, or else the user's latest work.
import { FIRST_EXAMPLE } from '../examples';
import {
  MAX_PAYLOAD_CHARACTERS,
  MAX_UNPACKED_BYTES,
  parseLink,
  parsePresentation,
  type LinkContent,
  type LinkProblem,
  type SharedProject,
} from '../sim-worker/formats/link';
import { EMBED, projectIdInHistory } from './address';
import { useCursor } from './cursor-store';
import { formatBytes, formatCount } from './format';
import { listKeptProjects } from './keeping/autosave';
import { stateMessages } from './messages';
import { notify } from './notices';
import { exampleOpening } from './open-example';
import { keptOpening, OpeningRefused, openProject, type Opening } from './open-project';
import { readPreference, writePreference } from './preferences';
import { useProject } from './project-store';
import { exampleWithId } from './project-title';

const t = stateMessages.now;

function describeProblem(problem: LinkProblem): string {
  const characters = formatCount(MAX_PAYLOAD_CHARACTERS);
  return t(problem.kind, { ...problem, characters, unpacked: formatBytes(MAX_UNPACKED_BYTES) });
}

async function sharedOpening(shared: SharedProject): Promise<Opening> {
  const { project, scene, borrowed, leftOut } = shared;
  const example = borrowed.length > 0 ? exampleWithId(project.exampleId) : undefined;
  const found = ((await example?.files()) ?? []).filter(({ path }) => borrowed.includes(path));
  const missing = borrowed.filter((path) => found.every((file) => file.path !== path));
  const names = [...leftOut, ...missing].join(', ');
  if (names) notify({ topic: 'left-out', kind: 'lasting', text: t('leftOut', { names }) });
  return { project: { ...project, files: [...project.files, ...found] }, scene };
}

/** This tab's own project, or else the last that the user changed, or else the first example. */
async function latestOpening(): Promise<Opening> {
  const ids = EMBED ? [] : (await listKeptProjects()).map(({ id }) => id);
  const id = ids.find((each) => each === projectIdInHistory()) ?? ids.at(0);
  if (id === undefined) return exampleOpening(FIRST_EXAMPLE);
  return { ...(await keptOpening(id, 'replace')), view: readPreference('view') };
}

async function linkOpening(content: LinkContent): Promise<Opening> {
  if (content.kind === 'nothing') return latestOpening();
  if (content.kind === 'project') return sharedOpening(content);
  if (content.kind === 'problem') throw new OpeningRefused(describeProblem(content.problem));
  const example = exampleWithId(content.id);
  if (!example) throw new OpeningRefused(t('unknownExample', { id: content.id }));
  return exampleOpening(example);
}

/** `needsRun` tells whether a view shows a Run. Resolves when the first run has ended. */
export async function openAddress(needsRun: (view: string) => boolean): Promise<void> {
  const { view: wanted, embed } = parsePresentation(location.hash);
  if (embed !== EMBED) return location.reload();
  const content = parseLink(location.hash);
  const isOpen = await openProject(async () => {
    const opening = await linkOpening(content);
    const view = wanted ?? opening.view;
    return {
      ...opening,
      view,
      skipsRun: EMBED === 'view' && view !== undefined && !needsRun(view),
    };
  });
  // After a link that did not open, the page is still of use.
  if (isOpen || EMBED || useProject.getState().loadCount > 0) return;
  if (content.kind !== 'nothing' && (await openProject(latestOpening))) return;
  await openProject(() => exampleOpening(FIRST_EXAMPLE));
}

/** Follows the Back and Forward buttons, and addresses pasted into this tab. */
export function followAddress(needsRun: (view: string) => boolean): void {
  addEventListener('popstate', () => void openAddress(needsRun));
  useCursor.subscribe(({ view }, previous) => {
    if (view !== previous.view && !EMBED) writePreference('view', view);
  });
}
