// The values to try for a macro.

export const MOST_VARIANTS = 256;

/** Why a list of values cannot be used. `item` is the part at fault. */
export interface ValuesProblem {
  readonly kind: 'empty' | 'not-a-number' | 'bad-range' | 'too-many';
  readonly item: string;
}

/** Halves and doubles of the present value, `reach` steps each way. */
export function proposeValues(value: number, reach: number): number[] {
  if (value === 0) return [0, 1];
  const steps = Array.from({ length: 2 * reach + 1 }, (_, index) => index - reach);
  return [...new Set(steps.map((step) => Math.ceil(value * 2 ** step)))];
}

function parseItem(item: string): number[] | ValuesProblem {
  const match = /^(\w+)(?:\.\.(\w+)(?:\+(\w+))?)?$/.exec(item);
  const parts = match?.slice(1).filter((part) => part !== undefined);
  const isWhole = (part: string): boolean =>
    /^(\d+|0x[\da-f]+)$/i.test(part) && Number.isSafeInteger(Number(part));
  if (!parts?.every(isWhole)) return { kind: 'not-a-number', item };
  const [first, last = first] = parts.map(Number);
  if (parts.length === 1) return [first];

  const next = (value: number): number => value + (parts.length > 2 ? Number(parts[2]) : value);
  if (last < first || next(first) === first) return { kind: 'bad-range', item };
  const values: number[] = [];
  for (let value = first; value <= last; value = next(value)) {
    if (values.push(value) > MOST_VARIANTS) return { kind: 'too-many', item };
  }
  return values;
}

/**
 * Reads whole numbers between commas or spaces, in rising order. `64..512` doubles, and
 * `64..512+64` adds.
 */
export function parseValues(text: string): number[] | ValuesProblem {
  const items = text
    .replace(/\s*(\.\.|\+)\s*/g, '$1')
    .split(/[\s,，、]+/)
    .filter((item) => item !== '');
  if (items.length === 0) return { kind: 'empty', item: '' };
  const values = new Set<number>();
  for (const item of items) {
    const parsed = parseItem(item);
    if (!Array.isArray(parsed)) return parsed;
    for (const value of parsed) values.add(value);
  }
  return [...values].sort((a, b) => a - b);
}
