// Links. Everything is in the fragment, which a browser never sends to the server:
//
//   #[embed=view|editor&][view=ID&]example=ID
//   #[embed=view|editor&][view=ID&]project=FORMAT.PAYLOAD
//
// The payload is base64url of a CRC-32 and deflated JSON. A link is a stranger's input, and
// `parseLink` is the one way in.
import { deflateSync } from 'fflate';
import { sizeOfFile } from '../project/files';
import { isSourceFile, type NamedProject, type ProjectFile } from '../project/project';
import { describeIssue, parseJson } from '../project/schema';
import { MIB } from '../project/size-limit';
import { fromBase64Url, toBase64Url } from './base64';
import { crc32 } from './crc32';
import { inflateUpTo } from './inflate';
import { linkSchema, type LinkJson, type Scene } from './link-schema';

export const LINK_FORMAT = 1;
/** Every current browser opens an address of this length. */
export const MAX_PAYLOAD_CHARACTERS = 64_000;
export const MAX_UNPACKED_BYTES = 4 * MIB;
const CHECKSUM_BYTES = 4;

/** An embed shows one view, alone or beside the editor. */
export type EmbedMode = 'view' | 'editor';

export interface Presentation {
  readonly view?: string;
  readonly embed?: EmbedMode;
}

export interface SharedProject {
  readonly project: NamedProject;
  readonly scene: Scene;
  /** Paths of files that are the example's own, and so need not travel. */
  readonly borrowed: readonly string[];
  readonly leftOut: readonly string[];
}

export type LinkProblem =
  | { readonly kind: 'damaged' | 'oversized' }
  | { readonly kind: 'newer'; readonly format: number }
  | { readonly kind: 'invalid'; readonly cause: string };

export type LinkContent =
  | { readonly kind: 'nothing' }
  | { readonly kind: 'example'; readonly id: string }
  | ({ readonly kind: 'project' } & SharedProject)
  | { readonly kind: 'problem'; readonly problem: LinkProblem };

export interface PackedProject {
  /** Undefined if the sources alone are too large. */
  readonly payload: string | undefined;
  /** The files that did not fit, largest first. */
  readonly tooLarge: readonly ProjectFile[];
}

function payloadOf({ project, scene, borrowed, leftOut }: SharedProject): string | undefined {
  const { name, exampleId, settings } = project;
  if (project.files.reduce((sum, file) => sum + file.content.length, 0) > MAX_UNPACKED_BYTES) {
    return undefined;
  }
  const files = project.files.map(({ path, content }) =>
    typeof content === 'string' ? { path, text: content } : { path, base64: toBase64Url(content) },
  );
  const json: LinkJson = {
    name,
    exampleId,
    settings,
    files: [...files, ...borrowed.map((path) => ({ path }))],
    leftOut: [...leftOut],
    scene,
  };
  const bytes = new TextEncoder().encode(JSON.stringify(json));
  if (bytes.length > MAX_UNPACKED_BYTES) return undefined;
  const packed = deflateSync(bytes, { level: 9 });
  if ((CHECKSUM_BYTES + packed.length) * (4 / 3) > MAX_PAYLOAD_CHARACTERS) return undefined;
  const whole = new Uint8Array(CHECKSUM_BYTES + packed.length);
  new DataView(whole.buffer).setUint32(0, crc32(bytes));
  whole.set(packed, CHECKSUM_BYTES);
  return `${LINK_FORMAT}.${toBase64Url(whole)}`;
}

/** Leaves out the largest files, but never a source file, until the rest fit. */
export function packForLink(
  project: NamedProject,
  scene: Scene = {},
  borrowed: readonly string[] = [],
): PackedProject {
  const own = project.files.filter(({ path }) => !borrowed.includes(path));
  const bySize = own.toSorted((a, b) => sizeOfFile(b) - sizeOfFile(a));
  const optional = bySize.filter(({ path }) => !isSourceFile(path));
  for (let count = 0; count <= optional.length; count++) {
    const tooLarge = optional.slice(0, count);
    const files = own.filter((file) => !tooLarge.includes(file));
    const leftOut = tooLarge.map(({ path }) => path);
    const payload = payloadOf({ project: { ...project, files }, scene, borrowed, leftOut });
    if (payload !== undefined) return { payload, tooLarge };
  }
  return { payload: undefined, tooLarge: bySize.filter(({ path }) => isSourceFile(path)) };
}

/** The payload comes last, so that a link that is cut short is always found to be. */
export function fragmentOf(
  content: { readonly example: string } | { readonly project: string },
  { view, embed }: Presentation = {},
): string {
  const fields = 'example' in content ? { ...content, view, embed } : { view, embed, ...content };
  const given = Object.entries(fields).filter((field): field is [string, string] => !!field[1]);
  return `#${new URLSearchParams(given)}`;
}

function unpackJson(text: string): { json: unknown } | LinkProblem {
  try {
    const whole = fromBase64Url(text);
    const bytes = inflateUpTo(whole.subarray(CHECKSUM_BYTES), MAX_UNPACKED_BYTES);
    if (!bytes) return { kind: 'oversized' };
    if (crc32(bytes) !== new DataView(whole.buffer).getUint32(0)) return { kind: 'damaged' };
    return { json: parseJson(new TextDecoder().decode(bytes)) };
  } catch {
    return { kind: 'damaged' };
  }
}

function unpackPayload(payload: string): SharedProject | LinkProblem {
  // What follows the payload is punctuation of the message that the link was pasted into.
  const [, format, text] = /^(\d{1,6})\.([\w-]*)/.exec(payload) ?? [];
  if (Number(format) > LINK_FORMAT) return { kind: 'newer', format: Number(format) };
  if (Number(format) !== LINK_FORMAT) return { kind: 'damaged' };
  if (text.length > MAX_PAYLOAD_CHARACTERS) return { kind: 'oversized' };
  const unpacked = unpackJson(text);
  if (!('json' in unpacked)) return unpacked;
  const { data, error } = linkSchema.safeParse(unpacked.json);
  if (error) return { kind: 'invalid', cause: describeIssue(error) };

  const files: ProjectFile[] = [];
  const borrowed: string[] = [];
  for (const { path, text, base64 } of data.files) {
    const content = base64 === undefined ? text : fromBase64Url(base64);
    if (content === undefined) borrowed.push(path);
    else files.push({ path, content });
  }
  const { name, exampleId, settings, scene, leftOut } = data;
  return { project: { name, exampleId, settings, files }, scene, borrowed, leftOut };
}

function fieldsOf(fragment: string): URLSearchParams {
  // An address copied from an embed's HTML has its ampersands escaped.
  return new URLSearchParams(fragment.replace(/^#/, '').replaceAll('&amp;', '&'));
}

export function parsePresentation(fragment: string): Presentation {
  const fields = fieldsOf(fragment);
  const embed = fields.get('embed');
  return {
    view: fields.get('view')?.match(/^[\w-]{1,64}/)?.[0],
    embed: embed === null ? undefined : embed === 'editor' ? 'editor' : 'view',
  };
}

/** Never throws. */
export function parseLink(fragment: string): LinkContent {
  const fields = fieldsOf(fragment);
  const payload = fields.get('project');
  if (payload !== null) {
    const result = unpackPayload(payload.replaceAll(/\s/g, ''));
    return 'project' in result
      ? { kind: 'project', ...result }
      : { kind: 'problem', problem: result };
  }
  const id = fields.get('example');
  return id === null
    ? { kind: 'nothing' }
    : { kind: 'example', id: /^[\w-]{0,64}/.exec(id)?.[0] ?? '' };
}
