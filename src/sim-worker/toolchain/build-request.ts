import { decodeText } from '../formats/text';
import { folderOf, normalizePath } from '../project/paths';
import type { Project } from '../project/project';
import type { SourceLocation } from '../run/diagnostic';

/** Where the user's files and our headers lie in the compiler's file system. */
export const PROJECT_FOLDER = 'project/';
export const SDK_FOLDER = 'sdk/';

export interface TranslationUnit {
  /** A path in the compiler's file system. */
  readonly path: string;
  /** Arguments for `clang -cc1`, among them the language. */
  readonly flags: readonly string[];
}

/** All that decides a build's result, as plain data: equal requests give equal programs. */
export interface BuildRequest {
  readonly files: Readonly<Record<string, string>>;
  readonly units: readonly TranslationUnit[];
  /** Arguments for `wasm-ld`, among them the start-up file. */
  readonly linkFlags: readonly string[];
}

/** The location as the user knows it, or undefined if it is not in their files. */
export function inProject(location: SourceLocation): SourceLocation | undefined {
  const path = normalizePath(location.file.replace(/^\//, ''));
  if (!path?.startsWith(PROJECT_FOLDER)) return undefined;
  return { ...location, file: path.slice(PROJECT_FOLDER.length) };
}

/** The given sources and every project file that they include, decoded, under `PROJECT_FOLDER`. */
export function collectSources(
  project: Project,
  sources: readonly string[],
): Record<string, string> {
  const texts: Record<string, string> = {};
  const visit = (path: string | undefined): void => {
    if (path === undefined || Object.hasOwn(texts, PROJECT_FOLDER + path)) return;
    const bytes = project.files.read(path);
    if (!bytes) return;
    const text = decodeText(bytes);
    texts[PROJECT_FOLDER + path] = text;
    // A macro may hold a header's name, so `#define` lines count too.
    const named = /#[ \t]*(?:include|define[ \t]+\w+)[ \t]*["<]([^">\n]+)[">]/g;
    for (const [, header] of text.matchAll(named)) {
      visit(normalizePath(folderOf(path) + header));
      visit(normalizePath(header));
    }
  };
  sources.forEach(visit);
  return texts;
}

/** Puts the headers that `import.meta.glob` found in an `include/` folder under `SDK_FOLDER`. */
export function sdkFiles(headers: Readonly<Record<string, string>>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(headers).map(([path, text]) => [path.replace(/^.*include\//, SDK_FOLDER), text]),
  );
}
