// Tells from a source's text what kind of program it is, and so which file name and chip it needs.
import { CHIPS, type Api, type ChipId } from '../chip/chips';
import { sourcesOf, type ProjectData, type ProjectFile } from './project';

/** `plain` is C or C++ with `main` and no library of a chip's. */
export type ProgramKind = Api | 'plain';

export interface Mismatch {
  readonly kind: ProgramKind;
  readonly path: string;
  /** The name that the file needs, if not its own. */
  readonly newPath: string | undefined;
  /** A chip that can run it, if the chosen one cannot. */
  readonly chip: ChipId | undefined;
}

const MAIN = /\b(?:int|void|auto)\s+main\s*\(/;
/** The first that matches decides. */
const SIGNS: readonly (readonly [ProgramKind, RegExp])[] = [
  ['ppl', /\b__(?:KERNEL|TEST)__\b|include\s*["<]ppl\w*\.h/],
  [
    'sipu',
    /\b__(?:riscv_v|tile_t|global__\b)|include\s*["<](?:(?:riscv|tile)_vector|sipu\w*|siorigin\w*)\.h/,
  ],
  ['bmlib', /include\s*["<]bm(?:lib|cv)\w*\.h|\bbm_dev_request\b/],
  ['plain', MAIN],
];

function codeOf({ content }: ProjectFile): string {
  return typeof content === 'string' ? content.replace(/\/\/.*|\/\*[^]*?(?:\*\/|$)/g, ' ') : '';
}

export function kindOfSource(file: ProjectFile): ProgramKind | undefined {
  const code = codeOf(file);
  return SIGNS.find(([, sign]) => sign.test(code))?.[0];
}

/** Whether the file can run by itself. */
export function hasEntryPoint(file: ProjectFile): boolean {
  const code = codeOf(file);
  return MAIN.test(code) || /\b__TEST__\b/.test(code);
}

function extensionFor(kind: ProgramKind, path: string): string | undefined {
  if (kind === 'ppl') return /\.pl$/i.test(path) ? undefined : '.pl';
  return /\.pl$/i.test(path) ? '.cpp' : undefined;
}

function freePath(path: string, extension: string, files: readonly ProjectFile[]): string {
  const stem = path.replace(/\.\w+$/, '');
  let candidate = stem + extension;
  for (let n = 2; files.some((file) => file.path === candidate); n++) {
    candidate = `${stem}-${n}${extension}`;
  }
  return candidate;
}

function chipFor(kind: ProgramKind, chosen: ChipId): ChipId | undefined {
  const runs = (id: ChipId): boolean =>
    CHIPS[id].apis.some((api) => (kind === 'plain' ? api !== 'ppl' : api === kind));
  return runs(chosen) ? undefined : Object.values(CHIPS).find(({ id }) => runs(id))?.id;
}

/** What stands between the project and a run, if its file's name or its chip does. */
export function findMismatch({ files, settings }: ProjectData): Mismatch | undefined {
  const paths = sourcesOf(files);
  const sources = files.filter(({ path }) => paths.includes(path));
  const kinds = sources.map((file) => (/\.su$/i.test(file.path) ? 'sipu' : kindOfSource(file)));
  const kind = SIGNS.map(([each]) => each).find((each) => kinds.includes(each));
  if (!kind) return undefined;
  const { path } = sources[kinds.indexOf(kind)];
  const extension = extensionFor(kind, path);
  const newPath = extension && freePath(path, extension, files);
  const chip = chipFor(kind, settings.chip);
  return newPath || chip ? { kind, path, newPath, chip } : undefined;
}

/** For files that come without settings. */
export function withSuitableChip(project: ProjectData): ProjectData {
  const chip = findMismatch(project)?.chip;
  return chip ? { ...project, settings: { ...project.settings, chip } } : project;
}
