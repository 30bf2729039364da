// Finds a project's numeric macros, and gives them other values.
import type { Project } from '../../project/project';
import { collectSources, PROJECT_FOLDER } from '../../toolchain/build-request';

export interface Macro {
  readonly name: string;
  /** As the project has it now. */
  readonly value: number;
}

/** A value for each of some macros, by name. */
export type Choice = Readonly<Record<string, number>>;

/** What decides a macro's value. */
export interface Sources {
  /** The compiled files and the headers that they include, by path. */
  readonly texts: ReadonlyMap<string, string>;
  /** Each `NAME` or `NAME=VALUE`. */
  readonly defines: readonly string[];
}

/** A `#define` without parameters. `start` and `end` enclose its body in the text. */
interface Definition {
  readonly name: string;
  readonly body: string;
  readonly start: number;
  readonly end: number;
}

const COMMENT_OR_STRING = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'|\/\/.*|\/\*[^]*?\*\//g;
const DEFINITION = /^([ \t]*#[ \t]*define[ \t]+(\w+)[ \t]+)((?:\\\r?\n|[^\r\n])*)/gm;
const TILE_NAME = /TILE|BLOCK|BLK|CHUNK|STEP|SLICE|SPLIT/i;

export function sourcesOf(project: Project): Sources {
  const files = Object.entries(collectSources(project, project.sources));
  return {
    texts: new Map(files.map(([path, text]) => [path.slice(PROJECT_FOLDER.length), text])),
    defines: project.settings.defines,
  };
}

function definitionsIn(text: string): Definition[] {
  const code = text.replace(COMMENT_OR_STRING, (found) =>
    found.startsWith('/') ? found.replace(/[^\r\n]/g, ' ') : found,
  );
  return [...code.matchAll(DEFINITION)].flatMap(({ 1: head, 2: name, 3: rest, index }) => {
    const body = rest.trimEnd();
    const start = index + head.length;
    return body === '' ? [] : { name, body, start, end: start + body.length };
  });
}

function literalOf(text: string): number {
  const digits = /^\s*(0x[\da-f]+|\d+)[ul]*\s*$/i.exec(text)?.[1] ?? 'none';
  return /^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits);
}

/** The value of a literal, a product of literals or a shift, such as `(4 * 1024)`. */
function valueOf(body: string): number | undefined {
  const [product, shift = '0', ...rest] = body.replace(/^\((.*)\)$/, '$1').split('<<');
  const factors = product.split('*').map(literalOf);
  const value = factors.reduce((a, b) => a * b) * 2 ** literalOf(shift);
  return rest.length === 0 && Number.isSafeInteger(value) ? value : undefined;
}

function nameOfDefine(define: string): string {
  return define.split('=')[0];
}

/** Those that the code uses, tile sizes first. */
export function findMacros({ texts, defines }: Sources): Macro[] {
  const values = new Map<string, number | undefined>();
  const definitions = [...texts.values()].flatMap(definitionsIn);
  for (const { name, body } of definitions) {
    if (!values.has(name)) values.set(name, valueOf(body));
  }
  for (const define of defines.filter((each) => each.includes('='))) {
    values.set(nameOfDefine(define), valueOf(define.slice(define.indexOf('=') + 1)));
  }
  const uses = [...texts.values()]
    .join('\n')
    .replace(COMMENT_OR_STRING, ' ')
    .replace(/#[ \t]*(define|ifndef|ifdef|undef)[ \t]+\w+/g, ' ');
  const used = new Set(uses.match(/\w+/g));
  return [...values]
    .flatMap(([name, value]) => (value !== undefined && used.has(name) ? { name, value } : []))
    .sort((a, b) => Number(isTileSize(b)) - Number(isTileSize(a)));
}

/** By its name. Other macros may well be the size of the problem. */
export function isTileSize({ name }: Macro): boolean {
  return TILE_NAME.test(name);
}

export function mentions({ texts }: Sources, name: string): boolean {
  return [...texts.values()].some((text) => text.match(/\w+/g)?.includes(name));
}

function redefine(text: string, name: string, value: number): string {
  let changed = text;
  for (const { name: defined, body, start, end } of definitionsIn(text).toReversed()) {
    if (defined !== name || valueOf(body) === value) continue;
    // Later lines keep their numbers.
    const breaks = (body.match(/\r?\n/g) ?? []).map((lineEnd) => ` \\${lineEnd}`).join('');
    changed = changed.slice(0, start) + value + breaks + changed.slice(end);
  }
  return changed;
}

function hasGuard(text: string, name: string): boolean {
  return new RegExp(`#[ \\t]*(ifndef[ \\t]+|if[ \\t]*![ \\t]*defined[ \\t(]*)${name}\\b`).test(
    text,
  );
}

/**
 * Changes each value where the project sets it: in the `#define`, or among the `-D` options if
 * it is there or has no `#define`.
 */
export function withChoice(sources: Sources, choice: Choice): Sources {
  const texts = new Map(sources.texts);
  let { defines } = sources;
  for (const [name, value] of Object.entries(choice)) {
    const option = `${name}=${value}`;
    const isOption = defines.some((define) => nameOfDefine(define) === name);
    const defining = [...texts].filter(([, text]) =>
      definitionsIn(text).some((definition) => definition.name === name),
    );
    if (isOption) defines = defines.map((each) => (nameOfDefine(each) === name ? option : each));
    else if (defining.length === 0) defines = [...defines, option];
    for (const [path, text] of defining) {
      if (!isOption || !hasGuard(text, name)) texts.set(path, redefine(text, name, value));
    }
  }
  return { texts, defines };
}
