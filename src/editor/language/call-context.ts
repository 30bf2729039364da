// Reads the little of C++ that help needs, from the text before the cursor.

export interface Name {
  /** Namespaces such as `ppl::tiu::`, a `.` after an object, or nothing. */
  readonly qualifier: string;
  readonly word: string;
}

export interface OpenCall extends Name {
  /** The argument that the cursor is in, from 0. */
  readonly argument: number;
}

const NAME_AT_END = /(?:((?:\w+::)+)|(\.|->))?\s*(\w*)$/;
const COMMENT_OR_LITERAL = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])'/g;
/** No name is longer, and matching from the end of a long text is slow. */
const NAME_CHARACTERS = 200;

export function nameBefore(text: string): Name {
  const [, namespaces, member, word = ''] = NAME_AT_END.exec(text.slice(-NAME_CHARACTERS)) ?? [];
  return { qualifier: namespaces ?? (member ? '.' : ''), word };
}

export function endsInCommentOrString(text: string): boolean {
  // A marker after the text survives only if nothing is open there.
  return !`${text}\0`.replace(COMMENT_OR_LITERAL, '').endsWith('\0');
}

/** The innermost call whose parenthesis is still open. */
export function callBefore(text: string): OpenCall | undefined {
  const code = text.replace(COMMENT_OR_LITERAL, ' ');
  let depth = 0;
  let argument = 0;
  for (let at = code.length - 1; at >= 0 && code[at] !== ';'; at--) {
    if (')]}'.includes(code[at])) depth++;
    else if (code[at] === ',' && depth === 0) argument++;
    else if ('([{'.includes(code[at]) && depth-- === 0) {
      const callee = code
        .slice(Math.max(at - NAME_CHARACTERS, 0), at)
        .replace(/(<[\w\s,:]*>)?\s*$/, '');
      const name = nameBefore(callee);
      if (code[at] === '(' && name.word !== '') return { ...name, argument };
      // A list in braces or a sum in parentheses is one argument of the call around it.
      depth = 0;
      argument = 0;
    }
  }
  return undefined;
}
