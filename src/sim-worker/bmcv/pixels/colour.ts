// The colour matrices of the two chips' video post-processors, and HSV.

/** Three rows of a, b, c and offset, over (Y, U, V) or (R, G, B). */
export interface ColourMatrix {
  readonly coefficients: readonly number[];
  /** BM1684 shifts an integer sum right by 10, which drops the fraction instead of rounding. */
  readonly truncates: boolean;
}

/** `csc_type_t` without `CSC_`; the index is the enumerator's value. */
export const CSC_TYPES = [
  'YCbCr2RGB_BT601',
  'YPbPr2RGB_BT601',
  'RGB2YCbCr_BT601',
  'YCbCr2RGB_BT709',
  'RGB2YCbCr_BT709',
  'RGB2YPbPr_BT601',
  'YPbPr2RGB_BT709',
  'RGB2YPbPr_BT709',
] as const;
export type CscType = (typeof CSC_TYPES)[number];

// prettier-ignore
const FLOAT_MATRICES: Readonly<Record<CscType, readonly number[]>> = {
  YCbCr2RGB_BT601: [1.164384, 0, 1.595897, -222.905, 1.164384, -0.393664, -0.81384, 135.9304, 1.164384, 2.016074, 0, -276.6876],
  YPbPr2RGB_BT601: [1, 0, 1.401886, -179.4415, 1, -0.345807, -0.714903, 135.7708, 1, 1.770983, 0, -226.6858],
  RGB2YCbCr_BT601: [0.256837, 0.503644, 0.098343, 16, -0.148336, -0.290879, 0.439216, 128, 0.439216, -0.367464, -0.071752, 128],
  YCbCr2RGB_BT709: [1.164384, 0, 1.792652, -248.0896, 1.164384, -0.213237, -0.533004, 76.8887, 1.164384, 2.112419, 0, -289.0198],
  RGB2YCbCr_BT709: [0.182619, 0.614204, 0.062, 16, -0.100661, -0.338554, 0.439216, 128, 0.439216, -0.398944, -0.040271, 128],
  RGB2YPbPr_BT601: [0.299057, 0.586434, 0.114509, 0, -0.168865, -0.331135, 0.5, 128, 0.5, -0.418318, -0.081682, 128],
  YPbPr2RGB_BT709: [1, 0, 1.574722, -201.5644, 1, -0.187314, -0.468207, 83.9068, 1, 1.855615, 0, -237.5188],
  RGB2YPbPr_BT709: [0.212639, 0.715169, 0.072192, 0, -0.114592, -0.385408, 0.5, 128, 0.5, -0.454156, -0.045844, 128],
};

// prettier-ignore
const INTEGER_MATRICES: Readonly<Record<CscType, readonly number[]>> = {
  YCbCr2RGB_BT601: [1192, 0, 1634, -228272, 1192, -401, -832, 138829, 1192, 2066, 0, -283480],
  YPbPr2RGB_BT601: [1024, 0, 1435, -183763, 1024, -352, -731, 138710, 1024, 1814, 0, -232260],
  RGB2YCbCr_BT601: [263, 516, 100, 16384, -152, -298, 450, 131072, 450, -377, -73, 131072],
  YCbCr2RGB_BT709: [1192, 0, 1836, -254044, 1192, -218, -546, 78734, 1192, 2163, 0, -295956],
  RGB2YCbCr_BT709: [187, 629, 63, 16384, -103, -347, 450, 131072, 450, -409, -41, 131072],
  RGB2YPbPr_BT601: [306, 601, 116, 0, -172, -339, 512, 131072, 512, -428, -83, 131072],
  YPbPr2RGB_BT709: [1024, 0, 1613, -206402, 1024, -192, -479, 85921, 1024, 1900, 0, -243219],
  RGB2YPbPr_BT709: [218, 732, 74, 0, -117, -395, 512, 131072, 512, -465, -47, 131072],
};

/** From BM1684's integers, which are scaled by 1024. */
export function integerMatrix(scaled: ArrayLike<number>): ColourMatrix {
  return { coefficients: Array.from(scaled, (value) => value / 1024), truncates: true };
}

export function floatMatrix(coefficients: ArrayLike<number>): ColourMatrix {
  return { coefficients: Array.from(coefficients), truncates: false };
}

export function colourMatrix(type: CscType, integer = false): ColourMatrix {
  return integer ? integerMatrix(INTEGER_MATRICES[type]) : floatMatrix(FLOAT_MATRICES[type]);
}

/** alpha x value + beta. */
export interface Linear {
  readonly alpha: number;
  readonly beta: number;
}

export type Triple = readonly [number, number, number];

/** One colour through a matrix, clamped to 0..255 and not rounded. */
export function applyMatrix({ coefficients: m }: ColourMatrix, [a, b, c]: Triple): Triple {
  const row = (at: number): number =>
    Math.min(255, Math.max(0, m[at] * a + m[at + 1] * b + m[at + 2] * c + m[at + 3]));
  return [row(0), row(4), row(8)];
}

/** Turns rows of R, G, B into H, S, V in place. Hue runs from 0 to below `hueRange`. */
export function rgbRowsToHsv(rows: readonly Float32Array[], count: number, hueRange: number): void {
  const [first, second, third] = rows;
  for (let x = 0; x < count; x++) {
    const r = Math.round(first[x]);
    const g = Math.round(second[x]);
    const b = Math.round(third[x]);
    const value = Math.max(r, g, b);
    const spread = value - Math.min(r, g, b);
    const sixths = value === r ? g - b : value === g ? b - r + 2 * spread : r - g + 4 * spread;
    const hue = spread === 0 ? 0 : Math.round((sixths * hueRange) / (6 * spread));
    first[x] = hue < 0 ? hue + hueRange : hue;
    second[x] = value === 0 ? 0 : (255 * spread) / value;
    third[x] = value;
  }
}

export function hsvToRgb([hue, saturation, value]: Triple, hueRange: number): Triple {
  const channel = (start: number): number => {
    const sector = (start + (hue * 6) / hueRange) % 6;
    return value * (1 - (saturation / 255) * Math.max(0, Math.min(sector, 4 - sector, 1)));
  };
  return [channel(5), channel(3), channel(1)];
}

export function hueRangeOf(format: string): number {
  return format === 'HSV256_PACKED' ? 256 : 180;
}
