// What the editor says about the SDKs' names, from the same definitions that the simulator runs.
import { HOST_FUNCTIONS } from '../bmlib/functions';
import { SDK_HEADERS } from '../bmlib/headers';
import type { Api, ChipId } from '../chip/chips';
import { parseSignature, splitList } from '../host/c-text';
import PPL_TYPES_HEADER from '../ppl/include/ppl_types.h?raw';
import { PPL_REFERENCE } from '../ppl/reference';
import { completeSipuName, describeSipuName } from '../sipu/docs';

export interface HelpSignature {
  readonly returns: string | undefined;
  readonly parameters: readonly string[];
}

export interface HelpEntry {
  /** In full, such as `ppl::tiu::fadd`. */
  readonly name: string;
  readonly summary: string;
  readonly signatures: readonly HelpSignature[];
  /** Undefined if every chip that offers the API has it. */
  readonly chips?: readonly ChipId[];
  readonly types?: readonly string[];
}

export interface Completion {
  readonly label: string;
  readonly kind: 'function' | 'method' | 'namespace' | 'type' | 'constant';
  readonly entry?: HelpEntry;
}

/** What stands before a word: namespaces such as `ppl::tiu::`, a `.` after an object, or nothing. */
export type Qualifier = string;

const SIPU_COMPLETIONS = 120;
const METHOD = /^ppl::g?tensor::/;

const PPL_ENTRIES: readonly HelpEntry[] = PPL_REFERENCE.map(({ forms, returns, ...entry }) => ({
  ...entry,
  signatures: forms.map((form) => ({ returns, parameters: splitList(form).filter(Boolean) })),
}));

function signatureOf(declaration: string): HelpSignature {
  const { returnType, parameters } = parseSignature(declaration);
  return {
    returns: returnType,
    parameters: parameters.map(({ declaration, defaultValue }) =>
      defaultValue === undefined ? declaration : `${declaration} = ${defaultValue}`,
    ),
  };
}

const HOST_ENTRIES: readonly HelpEntry[] = HOST_FUNCTIONS.map((each) => ({
  name: each.name,
  summary: [each.summary, each.modelled].filter(Boolean).join(' '),
  signatures: [signatureOf(each.signature)],
  chips: each.chips,
}));

function sipuEntry(name: string): HelpEntry | undefined {
  const help = describeSipuName(name);
  return help && { name, summary: help.summary, signatures: [signatureOf(help.signature)] };
}

/** The types and enumerators that headers declare. */
function declaredIn(headers: readonly string[]): Completion[] {
  const code = headers.join('\n').replace(/\/\/.*|\/\*[^]*?\*\//g, '');
  const constants = [...code.matchAll(/\benum\b[\w\s]*\{([^}]*)\}/g)].flatMap(
    ([, list]) => list.match(/(?<=(?:^|,)\s*)[A-Za-z]\w*/g) ?? [],
  );
  const types = code.match(
    /(?<=^(?:struct|enum|using) )\w+|(?<=^(?:typedef .*|\} *))\b\w+(?=;$)/gm,
  );
  return [
    ...constants.map((label): Completion => ({ label, kind: 'constant' })),
    ...(types ?? []).map((label): Completion => ({ label, kind: 'type' })),
  ];
}

function pplCompletions(qualifier: Qualifier): Completion[] {
  if (qualifier === '.') {
    return PPL_ENTRIES.filter(({ name }) => METHOD.test(name)).map((entry) => ({
      label: entry.name.replace(METHOD, ''),
      kind: 'method',
      entry,
    }));
  }
  // Nearly every kernel says `using namespace ppl`.
  const scope = qualifier.replace(/^ppl::/, '');
  const inScope = PPL_ENTRIES.flatMap((entry): Completion[] => {
    const name = entry.name.replace(/^ppl::/, '');
    const isGlobal = name === entry.name;
    if (!name.startsWith(scope) || METHOD.test(entry.name) || (isGlobal && qualifier)) return [];
    const label = name.slice(scope.length);
    const own: Completion = { label, kind: 'function', entry };
    return label.includes('::') ? [{ label: label.split('::')[0], kind: 'namespace' }, own] : [own];
  });
  return scope === '' ? [...inScope, ...declaredIn([PPL_TYPES_HEADER])] : inScope;
}

function allCompletions(api: Api, qualifier: Qualifier, prefix: string): Completion[] {
  if (api === 'ppl') return pplCompletions(qualifier);
  if (qualifier !== '') return [];
  if (api === 'sipu') {
    const names = prefix === '' ? [] : completeSipuName(prefix, SIPU_COMPLETIONS);
    return names.map((label) => ({ label, kind: 'function', entry: sipuEntry(label) }));
  }
  return [
    ...HOST_ENTRIES.map((entry): Completion => ({ label: entry.name, kind: 'function', entry })),
    ...declaredIn(Object.values(SDK_HEADERS)),
  ];
}

/** Only the SIPU, with its tens of thousands of names, narrows them by `prefix`. */
export function completionsFor(api: Api, qualifier: Qualifier, prefix: string): Completion[] {
  const all = allCompletions(api, qualifier, prefix);
  return [...new Map(all.map((completion) => [completion.label, completion])).values()];
}

/** One name may have several entries, as a function with overloads for different chips has. */
export function helpFor(api: Api, qualifier: Qualifier, word: string): HelpEntry[] {
  if (api === 'sipu') return [sipuEntry(word)].filter((entry) => entry !== undefined);
  if (api === 'bmlib') return HOST_ENTRIES.filter(({ name }) => name === word);
  if (qualifier === '.') return PPL_ENTRIES.filter(({ name }) => name === `ppl::tensor::${word}`);
  const written = qualifier + word;
  return PPL_ENTRIES.filter(({ name }) => name === written || name === `ppl::${written}`);
}
