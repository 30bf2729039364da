// Rewrites the few things that the SIPU's compiler takes and ours does not. Lines keep their numbers.
import { argumentsAt, codeOf } from './source-text';

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Where the name before `<<<` starts, with its namespaces and template arguments. */
function startOfKernel(code: string, end: number): number {
  let start = code.slice(0, end).trimEnd().length;
  if (code[start - 1] === '>' || code[start - 1] === ')') {
    let depth = 0;
    do {
      start--;
      if ('>)'.includes(code[start])) depth++;
      else if ('<('.includes(code[start])) depth--;
    } while (depth > 0 && start > 0);
    if (code[start] === '(') return start;
  }
  while (start > 0 && /[\w#]/.test(code[start - 1])) start--;
  if (!code.endsWith('::', start)) return start;
  return /[\w>]/.test(code[start - 3] ?? '') ? startOfKernel(code, start - 2) : start - 2;
}

function launches(code: string, text: string): Edit[] {
  return [...code.matchAll(/(?<!operator\s*)<<<([^;]*?)>>>[\s\\]*\(/g)].flatMap((match) => {
    const open = match.index + match[0].length - 1;
    const call = argumentsAt(code, open);
    if (!call) return [];
    const start = startOfKernel(code, match.index);
    const configured = `(__sipu_launch(${match[1]}), ${text.slice(start, match.index)}`;
    return [
      { start, end: match.index + match[1].length + '<<<>>>'.length, text: configured },
      { start: call.end, end: call.end, text: ')' },
    ];
  });
}

function dynamicSharedArrays(code: string): Edit[] {
  return [...code.matchAll(/\bextern(\s+)__shared__([^;]*?)\[\s*\]/g)].map((match) => ({
    start: match.index,
    end: match.index + match[0].length,
    text: `__sipu_dynamic_shared__${match[1]}${match[2]}[1]`,
  }));
}

/** One instruction of inline assembly, as an expression of its operands. */
const INSTRUCTIONS: readonly [RegExp, (operands: string[]) => string][] = [
  [/^fsqrt\.s %\S+ ?%\S+$/, ([to, from = to]) => `${to} = __builtin_sqrtf(${from})`],
  [/^fsqrt\.d %\S+ ?%\S+$/, ([to, from = to]) => `${to} = __builtin_sqrt(${from})`],
  [/^csrr %\S+ ?vlenb$/, ([to]) => `${to} = (SIPU_VLEN) / 8`],
  [/^(nop|fence( [rwio, ]+)?)$/, () => '(void)0'],
];

function inlineAssembly(code: string, text: string): Edit[] {
  const statements = code.matchAll(/\b(?:__)?asm(?:__)?(?:\s+(?:__)?volatile(?:__)?)?\s*\(/g);
  return [...statements].flatMap((match) => {
    const end = argumentsAt(code, match.index + match[0].length - 1)?.end ?? match.index;
    const statement = text.slice(match.index, end);
    const template = /"([^"]*)"\s*[:)]/.exec(statement)?.[1] ?? '';
    const instruction = template.replace(/(\\[nt]|[\s;])+/g, ' ').trim();
    const write = INSTRUCTIONS.find(([pattern]) => pattern.test(instruction))?.[1];
    if (!write) return [];
    const operands = [...statement.matchAll(/"[=+&]*[fr]"\s*\(/g)].map(
      (operand) => `(${argumentsAt(statement, operand.index + operand[0].length - 1)?.texts})`,
    );
    const lineBreaks = statement.match(/\\?\r?\n/g)?.join('') ?? '';
    return [{ start: match.index, end, text: write(operands) + lineBreaks }];
  });
}

export function toStandardSource(text: string): string {
  const code = codeOf(text);
  const edits = [
    ...launches(code, text),
    ...dynamicSharedArrays(code),
    ...inlineAssembly(code, text),
  ];
  return edits
    .sort((a, b) => b.start - a.start)
    .reduce(
      (result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end),
      text,
    );
}
