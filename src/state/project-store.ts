// The project in the editor.
import { create } from 'zustand';
import {
  DEFAULT_SETTINGS,
  type NamedProject,
  type ProjectData,
  type ProjectFile,
  type Settings,
} from '../sim-worker/project/project';

export interface ProjectState extends NamedProject {
  /** The file that the editor shows. */
  readonly activePath: string;
  /** Counts the projects that have been loaded. Any other change to a project is an edit. */
  readonly loadCount: number;
}

export const useProject = create<ProjectState>(() => ({
  files: [],
  settings: DEFAULT_SETTINGS,
  name: '',
  exampleId: undefined,
  activePath: '',
  loadCount: 0,
}));

export function currentProject(): ProjectData {
  const { files, settings } = useProject.getState();
  return { files, settings };
}

export function currentNamedProject(): NamedProject {
  const { files, settings, name, exampleId } = useProject.getState();
  return { files, settings, name, exampleId };
}

/** Whether the user, and not the loading of another project, made this change. */
export function isEdit(state: ProjectState, previous: ProjectState): boolean {
  const fields = ['files', 'settings', 'name'] as const;
  return (
    state.loadCount === previous.loadCount && fields.some((key) => state[key] !== previous[key])
  );
}

/** Puts another project in the editor. The one before stays among the user's, if they changed it. */
export function loadProject(
  { files, settings, name = '', exampleId }: ProjectData & Partial<NamedProject>,
  wantedPath?: string,
): void {
  const active = files.find(({ path }) => path === wantedPath) ?? files.at(0);
  useProject.setState(({ loadCount }) => ({
    files,
    settings,
    name,
    exampleId,
    activePath: active?.path ?? '',
    loadCount: loadCount + 1,
  }));
}

export function showFile(activePath: string): void {
  useProject.setState({ activePath });
}

/** Replaces a file's content, or adds the file. */
export function writeFile(file: ProjectFile): void {
  useProject.setState(({ files }) => {
    const exists = files.some(({ path }) => path === file.path);
    return {
      files: exists
        ? files.map((each) => (each.path === file.path ? file : each))
        : [...files, file],
    };
  });
}

/** Puts `file`, which may have another name, in the place of the file at `path`. */
export function replaceFile(path: string, file: ProjectFile): void {
  useProject.setState(({ files, activePath }) => ({
    files: files.map((each) => (each.path === path ? file : each)),
    activePath: activePath === path ? file.path : activePath,
  }));
}

export function removeFile(path: string): void {
  useProject.setState(({ files, activePath }) => {
    const index = files.findIndex((file) => file.path === path);
    const rest = files.filter((file) => file.path !== path);
    const neighbour = rest.at(Math.max(index - 1, 0))?.path ?? '';
    return { files: rest, activePath: activePath === path ? neighbour : activePath };
  });
}

export function changeSettings(changes: Partial<Settings>): void {
  useProject.setState(({ settings }) => ({ settings: { ...settings, ...changes } }));
}
