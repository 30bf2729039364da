// A change to a program, as a lesson or a puzzle's solution states it.
import type { ProjectData, ProjectFile } from '../sim-worker/project/project';

/** Replaces `from`, which must occur exactly once in the project, with `to`. */
export interface Edit {
  readonly from: string;
  readonly to: string;
}

export interface TextFile extends ProjectFile {
  readonly content: string;
}

export function textFiles({ files }: ProjectData): TextFile[] {
  return files.filter((file): file is TextFile => typeof file.content === 'string');
}

function applyEdit(project: ProjectData, { from, to }: Edit): ProjectData | undefined {
  const holders = textFiles(project).filter(({ content }) => content.includes(from));
  const parts = holders.length === 1 ? holders[0].content.split(from) : [];
  if (parts.length !== 2) return undefined;
  const files = project.files.map((file) =>
    file === holders[0] ? { ...file, content: parts.join(to) } : file,
  );
  return { ...project, files };
}

/** Undefined if an edit has no one place, as happens once the user has changed that line. */
export function tryEdits(project: ProjectData, edits: readonly Edit[]): ProjectData | undefined {
  return edits.reduce<ProjectData | undefined>((at, edit) => at && applyEdit(at, edit), project);
}

/** For the programs that ship with the site, where a misfit is our mistake. */
export function withEdits(project: ProjectData, edits: readonly Edit[]): ProjectData {
  const edited = tryEdits(project, edits);
  if (!edited) throw new Error(`no one place for: ${edits.map(({ from }) => from).join(' | ')}`);
  return edited;
}

function codeOf(text: string): string {
  return text.replace(/\/\/.*|\s/g, '');
}

/** Whether `project` runs as `wanted` does. Spacing and comments may differ, as when an edit is typed in. */
export function isSameProgram(project: ProjectData, wanted: ProjectData): boolean {
  const sources = new Map(textFiles(project).map(({ path, content }) => [path, codeOf(content)]));
  return (
    project.settings.chip === wanted.settings.chip &&
    project.settings.disablePipeline === wanted.settings.disablePipeline &&
    project.settings.defines.join() === wanted.settings.defines.join() &&
    textFiles(wanted).every(({ path, content }) => sources.get(path) === codeOf(content))
  );
}
