// A program's arguments as one line, quoted as in a shell.

const WORD = /(?:"[^"]*"|'[^']*'|[^\s"'])+/g;

/** Undefined while a quotation is open. */
export function splitWords(line: string): string[] | undefined {
  if (line.replace(WORD, '').trim() !== '') return undefined;
  return (line.match(WORD) ?? []).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

export function joinWords(words: readonly string[]): string {
  const quote = (word: string): string => `"${word.replaceAll('"', `"'"'"`)}"`;
  return words.map((word) => (/^[^\s"']+$/.test(word) ? word : quote(word))).join(' ');
}
