// How bytes from outside become a project's files, and how large those may be.
import { decodeText } from '../formats/text';
import { Fault } from '../run/diagnostic';
import { isSourceFile, type ProjectFile } from './project';
import { checkSize, MIB } from './size-limit';

export const MAX_SOURCE_BYTES = 8 * MIB;
export const MAX_FILE_BYTES = 128 * MIB;
export const MAX_PROJECT_BYTES = 256 * MIB;
export const MAX_FILE_COUNT = 500;

/** Holds the settings in a zip, beside the project's files and not one of them. */
export const MANIFEST_PATH = 'tpu-playground.json';

const HEADER_FILE = /\.(h|hh|hpp|hxx|inc|inl|ipp|def|cuh|suh)$/i;
const PLAIN_TEXT_FILE = /(\.(txt|md|csv|json|ya?ml|py|sh|cmake)|(^|\/)[^./]+)$/i;
/** What archivers and file managers leave behind. */
const LITTER = /(^|\/)(__MACOSX\/|\.git\/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/i;

export function isCodeFile(path: string): boolean {
  return isSourceFile(path) || HEADER_FILE.test(path);
}

export function isLitter(path: string): boolean {
  return LITTER.test(path);
}

export function bytesOfFile({ content }: ProjectFile): Uint8Array {
  return typeof content === 'string' ? new TextEncoder().encode(content) : content;
}

export function sizeOfFile(file: ProjectFile): number {
  return bytesOfFile(file).length;
}

function checkFileSize(path: string, bytes: number): void {
  if (isCodeFile(path)) checkSize(path, bytes, MAX_SOURCE_BYTES, 'a source file');
  else checkSize(path, bytes, MAX_FILE_BYTES, 'a file');
}

/** It takes sizes, so that an upload or an archive is refused before it is read. */
export function checkProjectSize(files: readonly { path: string; bytes: number }[]): void {
  if (files.length > MAX_FILE_COUNT) {
    const message = `there are ${files.length} files; the limit for a project is ${MAX_FILE_COUNT}`;
    throw new Fault('limit', message);
  }
  for (const { path, bytes } of files) checkFileSize(path, bytes);
  const total = files.reduce((sum, { bytes }) => sum + bytes, 0);
  checkSize('the project', total, MAX_PROJECT_BYTES, 'a project');
}

/** Code becomes clean text. Other files become text only if a program still reads the same bytes. */
export function fileFromBytes(path: string, bytes: Uint8Array): ProjectFile {
  if (isCodeFile(path)) return { path, content: decodeText(bytes) };
  if (!PLAIN_TEXT_FILE.test(path) || bytes.length > MAX_SOURCE_BYTES)
    return { path, content: bytes };
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  return { path, content: /[\0\r\ufeff\ufffd]/.test(text) ? bytes : text };
}

/** The folder that holds all of these paths, with its closing slash; empty if there is none. */
export function commonFolder(paths: readonly string[]): string {
  const parts = paths.at(0)?.split('/').slice(0, -1) ?? [];
  for (; parts.length > 0; parts.pop()) {
    const folder = `${parts.join('/')}/`;
    if (paths.every((path) => path.startsWith(folder))) return folder;
  }
  return '';
}

/** `main.*` first, then other sources, headers and data. */
export function inReadingOrder(files: readonly ProjectFile[]): ProjectFile[] {
  const rank = ({ path }: ProjectFile): number =>
    isSourceFile(path) ? Number(!path.startsWith('main.')) : isCodeFile(path) ? 2 : 3;
  return files.toSorted((a, b) => rank(a) - rank(b));
}
