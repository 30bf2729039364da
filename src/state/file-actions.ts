// Changes to the project's list of files. Each one that takes something away can be undone.
import { bytesOfFile, fileFromBytes, MANIFEST_PATH } from '../sim-worker/project/files';
import type { Mismatch } from '../sim-worker/project/mismatch';
import { isProjectPath, pathsClash } from '../sim-worker/project/paths';
import { stateMessages } from './messages';
import { notify } from './notices';
import {
  changeSettings,
  removeFile,
  replaceFile,
  showFile,
  useProject,
  writeFile,
} from './project-store';

const t = stateMessages.now;

/** Why no file can have this name, leaving aside the file at `ownPath`. */
export function pathProblem(path: string, ownPath?: string): 'invalid' | 'taken' | undefined {
  if (!isProjectPath(path) || path === MANIFEST_PATH) return 'invalid';
  const others = useProject.getState().files.filter((file) => file.path !== ownPath);
  return others.some((file) => pathsClash(file.path, path)) ? 'taken' : undefined;
}

export function createFile(path: string): void {
  writeFile({ path, content: '' });
  showFile(path);
}

export function renameFile(path: string, newPath: string): void {
  const file = useProject.getState().files.find((each) => each.path === path);
  if (!file) return;
  // A data file that gets a source's name becomes text.
  const isText = typeof file.content === 'string';
  replaceFile(
    path,
    isText ? { ...file, path: newPath } : fileFromBytes(newPath, bytesOfFile(file)),
  );
}

export function deleteFile(path: string): void {
  const file = useProject.getState().files.find((each) => each.path === path);
  if (!file) return;
  removeFile(path);
  const restore = (): void => {
    let freePath = path;
    while (pathProblem(freePath) === 'taken') freePath = `_${freePath}`;
    writeFile({ ...file, path: freePath });
    showFile(freePath);
  };
  notify({
    topic: 'undo',
    kind: 'lasting',
    text: t('fileDeleted', { name: path }),
    action: { label: t('undo'), run: restore },
  });
}

export function mendMismatch({ path, newPath, chip }: Mismatch): void {
  if (newPath) renameFile(path, newPath);
  if (chip) changeSettings({ chip });
}
