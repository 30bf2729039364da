// Characters that look like C++ and are not: they come with code copied from a PDF, or typed with
// a Chinese input method.
import type { Diagnostic } from '../run/diagnostic';

export interface OddCharacter {
  readonly character: string;
  /** The ASCII that was meant; empty for an invisible character. */
  readonly meant: string;
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

/** Those that Unicode's compatibility forms do not lead to ASCII. */
const LOOK_ALIKES: readonly (readonly [characters: string, meant: string, name: string])[] = [
  ['“”„″', '"', 'a curly quotation mark'],
  ['‘’′', "'", 'a curly apostrophe'],
  ['‐‑‒–—−', '-', 'a typographic dash'],
  ['∗×', '*', 'a mathematical sign'],
  ['∕⁄', '/', 'a mathematical slash'],
  ['∣', '|', 'a mathematical bar'],
  ['∼˜', '~', 'a typographic tilde'],
  ['ˆ', '^', 'a typographic circumflex'],
  ['。', '.', 'a Chinese full stop'],
  ['、', ',', 'a Chinese comma'],
  ['【', '[', 'a Chinese bracket'],
  ['】', ']', 'a Chinese bracket'],
  ['《〈⟨', '<', 'a typographic angle bracket'],
  ['》〉⟩', '>', 'a typographic angle bracket'],
  ['\u200b\u200e\u200f\u2060\ufeff\u00ad', '', 'an invisible character'],
  ['\u00a0\u202f', ' ', 'a no-break space'],
  ['\u3000', ' ', 'a full-width space'],
];

const FULL_WIDTH_NAMES: Readonly<Record<string, string | undefined>> = {
  ',': 'comma',
  ';': 'semicolon',
  ':': 'colon',
  '(': 'parenthesis',
  ')': 'parenthesis',
  '{': 'brace',
  '}': 'brace',
  '[': 'bracket',
  ']': 'bracket',
  '!': 'exclamation mark',
  '?': 'question mark',
  '=': 'equals sign',
};

/** A comment, a literal, a string in curly quotes, or one character outside ASCII. */
const TOKEN =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|R"(\w*)\([^]*?(?:\)\1"|$)|"(?:\\[^]|[^"\\\n])*"|'(?:\\.|[^'\\\n]){1,8}'|[“”][^“”"\n]*[“”]|[^\0-\x7f]/g;

function lookAlike(character: string): (typeof LOOK_ALIKES)[number] | undefined {
  return LOOK_ALIKES.find(([characters]) => characters.includes(character));
}

function meaningOf(character: string): string | undefined {
  const plain = lookAlike(character)?.[1] ?? character.normalize('NFKC');
  return /^[ -~]*$/.test(plain) ? plain : undefined;
}

function nameOf({ character, meant }: OddCharacter): string {
  const known = lookAlike(character)?.[2];
  if (known) return known;
  if (meant === ' ') return 'a typographic space';
  if (/[\uff01-\uff5e]/.test(character))
    return `a full-width ${FULL_WIDTH_NAMES[meant] ?? 'character'}`;
  return /^[a-z]{2,}$/.test(meant) ? 'a ligature' : 'a typographic character';
}

/** Comments and literals may hold anything, and are passed over. */
export function findOddCharacters(source: string): OddCharacter[] {
  const found: OddCharacter[] = [];
  let line = 1;
  let lineStart = 0;
  let lineEnd = source.indexOf('\n');
  for (const { 0: token, index } of source.matchAll(TOKEN)) {
    if (token.charCodeAt(0) < 0x80) continue;
    for (const offset of new Set([index, index + token.length - 1])) {
      const meant = meaningOf(source[offset]);
      if (meant === undefined) continue;
      for (; lineEnd >= 0 && lineEnd < offset; lineEnd = source.indexOf('\n', lineStart)) {
        line++;
        lineStart = lineEnd + 1;
      }
      found.push({
        character: source[offset],
        meant,
        offset,
        line,
        column: offset - lineStart + 1,
      });
    }
  }
  return found;
}

export function replaceOddCharacters(source: string): string {
  let result = '';
  let copied = 0;
  for (const { offset, meant } of findOddCharacters(source)) {
    result += source.slice(copied, offset) + meant;
    copied = offset + 1;
  }
  return result + source.slice(copied);
}

function describe(odd: OddCharacter): string {
  const { character, meant } = odd;
  const code = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  const subject = meant.trim() === '' ? `${code} is` : `'${character}' (${code}) is`;
  const advice =
    meant === '' ? 'delete it' : meant === ' ' ? 'write a plain space' : `write '${meant}'`;
  return `${subject} ${nameOf(odd)}, as PDFs and Chinese input methods give; ${advice}`;
}

/**
 * Makes the compiler's diagnostics name the character instead of its consequences, once a line.
 * Clang takes an odd space for a space, so other messages on such a line stand.
 */
export function explainOddCharacters(
  diagnostics: readonly Diagnostic[],
  sourceOf: (file: string) => string,
): Diagnostic[] {
  const files = new Set(diagnostics.map(({ file }) => file));
  const oddByFile = new Map([...files].map((file) => [file, findOddCharacters(sourceOf(file))]));
  const explained = new Map<OddCharacter, number>();
  const result: Diagnostic[] = [];
  for (const diagnostic of diagnostics) {
    const onLine = oddByFile.get(diagnostic.file)?.filter(({ line }) => line === diagnostic.line);
    const isAboutSpace = /Unicode character as whitespace/.test(diagnostic.message);
    const odd = onLine?.find(({ meant }) => (meant === ' ') === isAboutSpace);
    if (!odd || diagnostic.severity === 'note') {
      result.push(diagnostic);
      continue;
    }
    const better = { ...diagnostic, column: odd.column, message: describe(odd) };
    const earlier = explained.get(odd);
    if (earlier === undefined) explained.set(odd, result.push(better) - 1);
    else if (better.severity === 'error') result[earlier] = better;
  }
  return result;
}
