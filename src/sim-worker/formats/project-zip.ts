// A project as a zip: its files as they are, and a manifest with the settings.
import { zipSync } from 'fflate';
import * as z from 'zod';
import {
  bytesOfFile,
  checkProjectSize,
  commonFolder,
  fileFromBytes,
  inReadingOrder,
  isLitter,
  MANIFEST_PATH,
} from '../project/files';
import { withSuitableChip } from '../project/mismatch';
import { isProjectPath, normalizePath, pathsClash } from '../project/paths';
import { DEFAULT_SETTINGS, type NamedProject, type ProjectFile } from '../project/project';
import { describeIssue, MAX_NAME_LENGTH, parseJson, projectFields } from '../project/schema';
import { decodeText } from './text';
import { damagedFile, zipMembers, type ZipMember } from './zip';

const ZIP_FORMAT = 1;

const manifestSchema = z.object({ format: z.literal(ZIP_FORMAT), ...projectFields });

export function packProject({ name, exampleId, settings, files }: NamedProject): Uint8Array {
  const manifest = JSON.stringify({ format: ZIP_FORMAT, name, exampleId, settings }, undefined, 2);
  // Under one folder the files unpack tidily, and no name is special to a JavaScript object.
  const entries = [...files, { path: MANIFEST_PATH, content: `${manifest}\n` }].map((file) => {
    const level = typeof file.content === 'string' ? 6 : 0;
    return [`project/${file.path}`, [bytesOfFile(file), { level }]];
  });
  return zipSync(Object.fromEntries(entries));
}

function pathOf({ name }: ZipMember, zipName: string): string {
  const path = normalizePath(name.normalize());
  if (path !== undefined && isProjectPath(path)) return path;
  throw damagedFile(zipName, `${JSON.stringify(name)} in it is not a file name within a project`);
}

function readFiles(bytes: Uint8Array, zipName: string): ProjectFile[] {
  const members = zipMembers(bytes, zipName)
    .filter(({ name }) => !/[/\\]$/.test(name) && !isLitter(name.replaceAll('\\', '/')))
    .map((member) => ({ ...member, path: pathOf(member, zipName) }));
  if (members.length === 0) throw damagedFile(zipName, 'it holds no files');
  const top = commonFolder(members.map(({ path }) => path));
  // The manifest is counted apart, so that a project at the limit can be reopened.
  const isManifest = ({ path }: { path: string }): boolean => path === top + MANIFEST_PATH;
  checkProjectSize(members.filter(isManifest));
  checkProjectSize(members.filter((member) => !isManifest(member)));
  return members.map(({ path, read }, index) => {
    if (members.slice(0, index).some((other) => pathsClash(other.path, path))) {
      throw damagedFile(zipName, `it holds '${path}' twice`);
    }
    return fileFromBytes(path.slice(top.length), read());
  });
}

function readManifest(file: ProjectFile, zipName: string): Omit<NamedProject, 'files'> {
  const json = parseJson(decodeText(bytesOfFile(file)));
  const format = z.object({ format: z.int() }).safeParse(json).data?.format ?? 0;
  if (format > ZIP_FORMAT) {
    const cause = `a newer release made it (format ${format}; this one reads ${ZIP_FORMAT})`;
    throw damagedFile(zipName, cause);
  }
  const { data, error } = manifestSchema.safeParse(json);
  if (error) throw damagedFile(zipName, `its ${MANIFEST_PATH} is wrong (${describeIssue(error)})`);
  return { name: data.name, exampleId: data.exampleId, settings: data.settings };
}

/** Without a manifest among them, the files get a chip that can run them. Throws a `Fault`. */
export function projectOfFiles(all: readonly ProjectFile[], origin: string): NamedProject {
  const manifest = all.find(({ path }) => path === MANIFEST_PATH);
  const files = inReadingOrder(all.filter((file) => file !== manifest));
  if (manifest) return { ...readManifest(manifest, origin), files };
  return {
    ...withSuitableChip({ files, settings: DEFAULT_SETTINGS }),
    name: origin.replace(/\.\w+$/, '').slice(0, MAX_NAME_LENGTH),
    exampleId: undefined,
  };
}

/** Opens our own zips, and any other zip of sources. Throws a `Fault`. */
export function unpackProject(bytes: Uint8Array, zipName: string): NamedProject {
  return projectOfFiles(readFiles(bytes, zipName), zipName);
}
