// Just enough reading of C to find brackets and arguments.

const COMMENT_OR_LITERAL =
  /\/\/.*|\/\*[^]*?\*\/|"(?:\\[^]|[^"\\\n])*"|(?<!\b\d\w*)'(?:\\.|[^'\\\n])+'/g;

/** The same text and offsets, with blanks for comments and for the insides of literals. */
export function codeOf(text: string): string {
  return text.replace(COMMENT_OR_LITERAL, (found) => found.replace(/[^\n"]/g, ' '));
}

/** The arguments in the parentheses that open at `open`, and the offset just after they close. */
export function argumentsAt(
  code: string,
  open: number,
): { texts: string[]; end: number } | undefined {
  const texts: string[] = [];
  let depth = 0;
  let start = open + 1;
  for (let at = open; at < code.length; at++) {
    if ('([{'.includes(code[at])) depth++;
    else if (')]}'.includes(code[at])) depth--;
    if (depth === 0 || (depth === 1 && code[at] === ',')) {
      texts.push(code.slice(start, at).trim().replace(/\s+/g, ' '));
      start = at + 1;
    }
    if (depth === 0) return { texts, end: at + 1 };
  }
  return undefined;
}
