// The project in the editor.
import { create } from 'zustand';
import {
  DEFAULT_SETTINGS,
  type ProjectData,
  type ProjectFile,
  type Settings,
} from '../sim-worker/project/project';

export interface ProjectState extends ProjectData {
  /** The file that the editor shows. */
  readonly activePath: string;
}

export const useProject = create<ProjectState>(() => ({
  files: [],
  settings: DEFAULT_SETTINGS,
  activePath: '',
}));

export function currentProject(): ProjectData {
  const { files, settings } = useProject.getState();
  return { files, settings };
}

export function loadProject({ files, settings }: ProjectData): void {
  useProject.setState({ files, settings, activePath: files.at(0)?.path ?? '' });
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

export function changeSettings(changes: Partial<Settings>): void {
  useProject.setState(({ settings }) => ({ settings: { ...settings, ...changes } }));
}
