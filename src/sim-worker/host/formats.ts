const CONVERSION = /%([-+ #0']*(?:\*|\d*)(?:\.(?:\*|\d*))?)(hh|h|ll|l|q|j|z|t|L)?(.)/gs;
const WIDE_LENGTHS = ['ll', 'q', 'j', 'L'];

/**
 * A `printf` format whose integer conversions have the widths of their arguments. Of the first
 * `count` arguments, those with a bit in `wideArguments` have 64 bits.
 */
export function fitFormat(format: string, wideArguments: bigint, count: number): string {
  let next = 0;
  return format.replace(CONVERSION, (whole, options: string, length = '', kind: string) => {
    if (kind === '%' || kind === 'm') return whole;
    next += options.split('*').length - 1;
    const index = next++;
    if (index >= count || !'diouxXp'.includes(kind)) return whole;
    const isWide = ((wideArguments >> BigInt(index)) & 1n) === 1n;
    if (kind === 'p') return isWide ? `%#${options}llx` : whole;
    if (isWide) return `%${options}ll${kind}`;
    return WIDE_LENGTHS.includes(length as string) ? `%${options}${kind}` : whole;
  });
}
