// The little that the simulator reads of C source text: declarations and argument lists.

export interface Parameter {
  readonly name: string;
  /** Without the default value. */
  readonly declaration: string;
  readonly defaultValue: string | undefined;
}

export interface Signature {
  readonly name: string;
  readonly returnType: string;
  /** A closing `...` is a parameter of that name. */
  readonly parameters: readonly Parameter[];
}

/** The comma-separated items of a list, of which `text` begins just after the opening bracket. */
export function splitList(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:\\.|[^"\\])*"|./gs)) {
    if ('([{'.includes(token)) depth++;
    if (')]}'.includes(token) && --depth < 0) break;
    if (token === ',' && depth === 0) items.push('');
    else items[items.length - 1] += token;
  }
  return items.map((item) => item.trim());
}

function parseParameter(text: string): Parameter {
  const [declaration, defaultValue] = text.split(/\s*=\s*/);
  const named = /\(\*(\w+)\)/.exec(declaration) ?? /(\w+)\s*(?:\[\w*\])*$/.exec(declaration);
  return { name: named?.[1] ?? declaration, declaration, defaultValue };
}

export function parseSignature(text: string): Signature {
  const match = /^(.*?)(\w+)\((.*)$/s.exec(text);
  if (!match) throw new Error(`'${text}' is not a C declaration`);
  const items = splitList(match[3]).filter((item) => item !== '' && item !== 'void');
  return { name: match[2], returnType: match[1].trim(), parameters: items.map(parseParameter) };
}
