// The example tables of the JPEG standard (ITU-T T.81, annex K): luminance, then chrominance.

/** The position in a block of each coefficient, in the order of the file. */
export const ZIGZAG: readonly number[] = Array.from({ length: 64 }, (_, at) => at).sort((a, b) => {
  const [diagonalA, diagonalB] = [(a >> 3) + (a & 7), (b >> 3) + (b & 7)];
  return diagonalA - diagonalB || (diagonalA % 2 === 1 ? a - b : b - a);
});

// prettier-ignore
const QUANTISERS: readonly (readonly number[])[] = [
  [
    16, 11, 10, 16, 24, 40, 51, 61,
    12, 12, 14, 19, 26, 58, 60, 55,
    14, 13, 16, 24, 40, 57, 69, 56,
    14, 17, 22, 29, 51, 87, 80, 62,
    18, 22, 37, 56, 68, 109, 103, 77,
    24, 35, 55, 64, 81, 104, 113, 92,
    49, 64, 78, 87, 103, 121, 120, 101,
    72, 92, 95, 98, 112, 100, 103, 99,
  ],
  [
    17, 18, 24, 47, 99, 99, 99, 99,
    18, 21, 26, 66, 99, 99, 99, 99,
    24, 26, 56, 99, 99, 99, 99, 99,
    47, 66, 99, 99, 99, 99, 99, 99,
    ...new Array<number>(32).fill(99),
  ],
];

/** Scaled by quality as libjpeg does, in zigzag order. */
export function quantisers(quality: number): number[][] {
  const percent = quality < 50 ? Math.floor(5000 / Math.max(quality, 1)) : 200 - 2 * quality;
  return QUANTISERS.map((table) =>
    ZIGZAG.map((at) => Math.min(255, Math.max(1, Math.floor((table[at] * percent + 50) / 100)))),
  );
}

export interface HuffmanTable {
  /** How many codes there are of 1 to 16 bits. */
  readonly counts: readonly number[];
  readonly symbols: readonly number[];
  /** By symbol. */
  readonly codes: Uint16Array;
  readonly lengths: Uint8Array;
}

function huffmanTable(counts: readonly number[], symbols: readonly number[]): HuffmanTable {
  const [codes, lengths] = [new Uint16Array(256), new Uint8Array(256)];
  let code = 0;
  let next = 0;
  counts.forEach((count, index) => {
    for (const symbol of symbols.slice(next, next + count)) {
      codes[symbol] = code++;
      lengths[symbol] = index + 1;
    }
    next += count;
    code *= 2;
  });
  return { counts, symbols, codes, lengths };
}

const DC_SYMBOLS = Array.from({ length: 12 }, (_, size) => size);

/** The symbols with short codes, then every other run and size in rising order. */
function acSymbols(common: readonly number[]): number[] {
  const all = Array.from({ length: 256 }, (_, symbol) => symbol);
  const rest = all.filter(
    (symbol) => symbol % 16 >= 1 && symbol % 16 <= 10 && !common.includes(symbol),
  );
  return [...common, ...rest];
}

export const DC_TABLES: readonly HuffmanTable[] = [
  huffmanTable([0, 1, 5, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0], DC_SYMBOLS),
  huffmanTable([0, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0], DC_SYMBOLS),
];

export const AC_TABLES: readonly HuffmanTable[] = [
  huffmanTable(
    [0, 2, 1, 3, 3, 2, 4, 3, 5, 5, 4, 4, 0, 0, 1, 125],
    acSymbols([
      0x01, 0x02, 0x03, 0x00, 0x04, 0x11, 0x05, 0x12, 0x21, 0x31, 0x41, 0x06, 0x13, 0x51, 0x61,
      0x07, 0x22, 0x71, 0x14, 0x32, 0x81, 0x91, 0xa1, 0x08, 0x23, 0x42, 0xb1, 0xc1, 0x15, 0x52,
      0xd1, 0xf0, 0x24, 0x33, 0x62, 0x72, 0x82,
    ]),
  ),
  huffmanTable(
    [0, 2, 1, 2, 4, 4, 3, 4, 7, 5, 4, 4, 0, 1, 2, 119],
    acSymbols([
      0x00, 0x01, 0x02, 0x03, 0x11, 0x04, 0x05, 0x21, 0x31, 0x06, 0x12, 0x41, 0x51, 0x07, 0x61,
      0x71, 0x13, 0x22, 0x32, 0x81, 0x08, 0x14, 0x42, 0x91, 0xa1, 0xb1, 0xc1, 0x09, 0x23, 0x33,
      0x52, 0xf0, 0x15, 0x62, 0x72, 0xd1, 0x0a, 0x16, 0x24, 0x34, 0xe1, 0x25, 0xf1,
    ]),
  ),
];
