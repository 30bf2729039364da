// Files from the user's disk. They are read here and go nowhere else.
import { projectOfFiles, unpackProject } from '../sim-worker/formats/project-zip';
import {
  checkProjectSize,
  commonFolder,
  fileFromBytes,
  isLitter,
  MANIFEST_PATH,
  MAX_PROJECT_BYTES,
  sizeOfFile,
} from '../sim-worker/project/files';
import { hasEntryPoint, kindOfSource } from '../sim-worker/project/mismatch';
import { isProjectPath } from '../sim-worker/project/paths';
import { isSourceFile, type NamedProject, type ProjectFile } from '../sim-worker/project/project';
import { checkSize, MIB } from '../sim-worker/project/size-limit';
import { messageOf } from '../sim-worker/run/diagnostic';
import { pathProblem } from './file-actions';
import { useKeeping } from './keeping/autosave';
import { stateMessages } from './messages';
import { dismissNotice, notify } from './notices';
import { openNewProject } from './open-project';
import { showFile, useProject, writeFile } from './project-store';
import { titleOf } from './project-title';

/** A full project, and room for the archive's own records. */
const MAX_ZIP_BYTES = MAX_PROJECT_BYTES + 8 * MIB;

export interface Upload {
  /** With its folders, if a folder was dropped. */
  readonly path: string;
  readonly file: File;
}

const t = stateMessages.now;

async function bytesOf({ file }: Upload): Promise<Uint8Array> {
  return new Uint8Array(await file.arrayBuffer());
}

function openAsProject(project: NamedProject): void {
  void openNewProject(project);
  notify({
    topic: 'upload',
    kind: 'passing',
    text: t('openedAsProject', { name: titleOf(project) }),
  });
}

/** A program cannot join a project that has one, but a new version of a file replaces the old. */
function isProjectOfItsOwn(files: readonly ProjectFile[]): boolean {
  if (files.some(({ path }) => path === MANIFEST_PATH)) return true;
  const present = useProject.getState().files.filter(({ path }) => isSourceFile(path));
  const sources = files.filter(({ path }) => isSourceFile(path));
  if (useKeeping.getState().status === 'untouched') return sources.some(kindOfSource);
  const staying = present.filter(({ path }) => sources.every((file) => file.path !== path));
  return sources.some(hasEntryPoint) && staying.some(hasEntryPoint);
}

function addToProject(files: readonly ProjectFile[]): void {
  const present = useProject.getState().files;
  const replaced = present.filter(({ path }) => files.some((file) => file.path === path));
  const misnamed = files.find(({ path }) => pathProblem(path, path));
  if (misnamed) throw new Error(t('badName', { name: misnamed.path }));
  const together = [...present.filter((file) => !replaced.includes(file)), ...files];
  checkProjectSize(together.map((file) => ({ path: file.path, bytes: sizeOfFile(file) })));

  files.forEach(writeFile);
  showFile(files[0].path);
  const names = (list: readonly ProjectFile[]): string => list.map(({ path }) => path).join(', ');
  if (replaced.length === 0) {
    notify({ topic: 'upload', kind: 'passing', text: t('added', { names: names(files) }) });
    return;
  }
  const action = { label: t('undo'), run: () => replaced.forEach(writeFile) };
  notify({
    topic: 'undo',
    kind: 'lasting',
    text: t('replaced', { names: names(replaced) }),
    action,
  });
}

async function take(uploads: readonly Upload[]): Promise<void> {
  const zip = uploads.find(({ path }) => /^[^/]*\.zip$/i.test(path));
  if (zip) {
    if (uploads.length > 1) throw new Error(t('oneZip'));
    checkSize(zip.path, zip.file.size, MAX_ZIP_BYTES, 'a zip');
    return openAsProject(unpackProject(await bytesOf(zip), zip.path));
  }
  const misnamed = uploads.find(({ path }) => !isProjectPath(path));
  if (misnamed) throw new Error(t('badName', { name: misnamed.path }));
  checkProjectSize(uploads.map(({ path, file }) => ({ path, bytes: file.size })));
  const files = await Promise.all(
    uploads.map(async (upload) => fileFromBytes(upload.path.normalize(), await bytesOf(upload))),
  );
  // A dropped folder is a project's top, or else a folder within the open one.
  const top = commonFolder(files.map(({ path }) => path));
  const inside = files.map((file) => ({ ...file, path: file.path.slice(top.length) }));
  if (!isProjectOfItsOwn(inside)) return addToProject(files);
  const first = inside.find(({ path }) => isSourceFile(path)) ?? inside[0];
  openAsProject(projectOfFiles(inside, top.slice(0, -1) || first.path));
}

/** Takes all of the files or, with a notice that says why, none. */
export async function uploadFiles(uploads: Upload[] | Promise<Upload[]>): Promise<void> {
  dismissNotice('upload');
  try {
    const wanted = (await uploads).filter(({ path }) => !isLitter(path));
    if (wanted.length > 0) await take(wanted);
  } catch (error) {
    notify({ topic: 'upload', kind: 'error', text: t('notAdded', { cause: messageOf(error) }) });
  }
}
