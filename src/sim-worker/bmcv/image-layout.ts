// How a bm_image lies in memory: its planes, their strides, and the place of every component.

/** `bm_image_format_ext` without the `FORMAT_` prefix; the index is the enumerator's value. */
export const IMAGE_FORMATS = [
  'YUV420P',
  'YUV422P',
  'YUV444P',
  'NV12',
  'NV21',
  'NV16',
  'NV61',
  'NV24',
  'RGB_PLANAR',
  'BGR_PLANAR',
  'RGB_PACKED',
  'BGR_PACKED',
  'RGBP_SEPARATE',
  'BGRP_SEPARATE',
  'GRAY',
  'COMPRESSED',
  'HSV_PLANAR',
  'ARGB_PACKED',
  'ABGR_PACKED',
  'YUV444_PACKED',
  'YVU444_PACKED',
  'YUV422_YUYV',
  'YUV422_YVYU',
  'YUV422_UYVY',
  'YUV422_VYUY',
  'RGBYP_PLANAR',
  'HSV180_PACKED',
  'HSV256_PACKED',
  'BAYER',
  'BAYER_RG8',
] as const;
export type ImageFormat = (typeof IMAGE_FORMATS)[number];

/** `bm_image_data_format_ext` without `DATA_TYPE_EXT_`; the index is the enumerator's value. */
export const IMAGE_DATA_TYPES = [
  'FLOAT32',
  '1N_BYTE',
  '4N_BYTE',
  '1N_BYTE_SIGNED',
  '4N_BYTE_SIGNED',
  'FP16',
  'BF16',
] as const;
export type ImageDataType = (typeof IMAGE_DATA_TYPES)[number];

/** A 4N element holds one byte of each of four images. */
export const ELEMENT_BYTES: Readonly<Record<ImageDataType, number>> = {
  FLOAT32: 4,
  '1N_BYTE': 1,
  '4N_BYTE': 4,
  '1N_BYTE_SIGNED': 1,
  '4N_BYTE_SIGNED': 4,
  FP16: 2,
  BF16: 2,
};

export type ColourFamily = 'yuv' | 'rgb' | 'hsv' | 'gray' | 'bayer' | 'compressed';

export interface PlaneLayout {
  /** The components that it holds, in stored order: `Y`, `UV`, `BGR`. */
  readonly name: string;
  /** The bytes of a row that hold pixels; the rest of the stride is padding. */
  readonly rowBytes: number;
  readonly rows: number;
  readonly strideBytes: number;
  /** `strideBytes * rows`. */
  readonly bytes: number;
  /** Where it starts when the planes lie end to end, as the library allocates them. */
  readonly offsetBytes: number;
}

/** One component as a grid of samples inside a plane. */
export interface ComponentLayout {
  /** One letter of `YUV`, `RGBA` or `HSV`; grey and Bayer samples are `Y`. */
  readonly name: string;
  readonly plane: number;
  /** From the start of the plane to the first sample. */
  readonly offsetBytes: number;
  readonly stepBytes: number;
  readonly strideBytes: number;
  /** Pixel (x, y) uses sample (x >> shiftX, y >> shiftY). */
  readonly shiftX: number;
  readonly shiftY: number;
  readonly columns: number;
  readonly rows: number;
}

export interface ImageShape {
  readonly format: ImageFormat;
  readonly dataType: ImageDataType;
  readonly width: number;
  readonly height: number;
}

export interface ImageLayout extends ImageShape {
  readonly family: ColourFamily;
  readonly elementBytes: number;
  readonly planes: readonly PlaneLayout[];
  /** In stored order. COMPRESSED has none: its content is private to the video decoder. */
  readonly components: readonly ComponentLayout[];
  readonly bytes: number;
}

interface PlaneSpec {
  /** The elements of one repeating group. */
  readonly order: string;
  /** The components follow one another as whole pictures instead of alternating. */
  readonly stacked?: boolean;
  readonly shiftX?: number;
  readonly shiftY?: number;
}

const each = (names: string): PlaneSpec[] => [...names].map((order) => ({ order }));
const lumaAnd = (chroma: string[], shiftX: number, shiftY: number): PlaneSpec[] => [
  { order: 'Y' },
  ...chroma.map((order) => ({ order, shiftX, shiftY })),
];

const FORMATS: Readonly<Record<ImageFormat, readonly [ColourFamily, readonly PlaneSpec[]]>> = {
  YUV420P: ['yuv', lumaAnd(['U', 'V'], 1, 1)],
  YUV422P: ['yuv', lumaAnd(['U', 'V'], 1, 0)],
  YUV444P: ['yuv', each('YUV')],
  NV12: ['yuv', lumaAnd(['UV'], 1, 1)],
  NV21: ['yuv', lumaAnd(['VU'], 1, 1)],
  NV16: ['yuv', lumaAnd(['UV'], 1, 0)],
  NV61: ['yuv', lumaAnd(['VU'], 1, 0)],
  // The library sizes NV24 like NV16, so there is room for half of its chroma only.
  NV24: ['yuv', lumaAnd(['UV'], 1, 0)],
  RGB_PLANAR: ['rgb', [{ order: 'RGB', stacked: true }]],
  BGR_PLANAR: ['rgb', [{ order: 'BGR', stacked: true }]],
  RGB_PACKED: ['rgb', [{ order: 'RGB' }]],
  BGR_PACKED: ['rgb', [{ order: 'BGR' }]],
  RGBP_SEPARATE: ['rgb', each('RGB')],
  BGRP_SEPARATE: ['rgb', each('BGR')],
  GRAY: ['gray', each('Y')],
  COMPRESSED: ['compressed', []],
  HSV_PLANAR: ['hsv', each('HSV')],
  ARGB_PACKED: ['rgb', [{ order: 'ARGB' }]],
  ABGR_PACKED: ['rgb', [{ order: 'BGRA' }]],
  YUV444_PACKED: ['yuv', [{ order: 'YUV' }]],
  YVU444_PACKED: ['yuv', [{ order: 'YVU' }]],
  YUV422_YUYV: ['yuv', [{ order: 'YUYV' }]],
  YUV422_YVYU: ['yuv', [{ order: 'YVYU' }]],
  YUV422_UYVY: ['yuv', [{ order: 'UYVY' }]],
  YUV422_VYUY: ['yuv', [{ order: 'VYUY' }]],
  RGBYP_PLANAR: ['rgb', each('RGBY')],
  HSV180_PACKED: ['hsv', [{ order: 'HSV' }]],
  HSV256_PACKED: ['hsv', [{ order: 'HSV' }]],
  BAYER: ['bayer', each('Y')],
  BAYER_RG8: ['bayer', each('Y')],
};

const COMPRESSED_PLANES = ['Y table', 'Y data', 'UV table', 'UV data'].map((name): PlaneLayout => ({
  name,
  rowBytes: 0,
  rows: 0,
  strideBytes: 0,
  bytes: 0,
  offsetBytes: 0,
}));

export function familyOf(format: ImageFormat): ColourFamily {
  return FORMATS[format][0];
}

export function isFourN(dataType: ImageDataType): boolean {
  return dataType.startsWith('4N');
}

/** YUYV and its kin: a group of four elements covers two pixels. */
function isPairGroup(spec: PlaneSpec): boolean {
  return new Set(spec.order).size < spec.order.length;
}

function componentsOf(
  spec: PlaneSpec,
  plane: PlaneLayout,
  index: number,
  shape: ImageShape,
): ComponentLayout[] {
  const elementBytes = ELEMENT_BYTES[shape.dataType];
  const shiftY = spec.shiftY ?? 0;
  const rows = (shape.height + shiftY) >> shiftY;
  return [...new Set(spec.order)].map((name) => {
    const position = spec.order.indexOf(name);
    const paired = isPairGroup(spec);
    const shiftX = paired ? Number(name !== 'Y') : (spec.shiftX ?? 0);
    const stepElements = spec.stacked ? 1 : paired ? 2 << shiftX : spec.order.length;
    return {
      name,
      plane: index,
      offsetBytes: position * (spec.stacked ? rows * plane.strideBytes : elementBytes),
      stepBytes: stepElements * elementBytes,
      strideBytes: plane.strideBytes,
      shiftX,
      shiftY,
      columns: (shape.width + shiftX) >> shiftX,
      rows,
    };
  });
}

/** Strides are in bytes, one a plane, and are taken as given; without them rows have no padding. */
export function imageLayout(shape: ImageShape, strides?: readonly number[]): ImageLayout {
  const { format, dataType, width, height } = shape;
  const [family, specs] = FORMATS[format];
  const elementBytes = ELEMENT_BYTES[dataType];
  let offsetBytes = 0;
  const planes = specs.map((spec, index): PlaneLayout => {
    const { order, stacked, shiftX = 0, shiftY = 0 } = spec;
    const perColumn = stacked ? 1 : isPairGroup(spec) ? 2 : order.length;
    const rowBytes = Math.ceil(width / 2 ** shiftX) * perColumn * elementBytes;
    const rows = Math.ceil(height / 2 ** shiftY) * (stacked ? order.length : 1);
    const strideBytes = strides?.[index] ?? rowBytes;
    const plane = {
      name: order,
      rowBytes,
      rows,
      strideBytes,
      bytes: strideBytes * rows,
      offsetBytes,
    };
    offsetBytes += plane.bytes;
    return plane;
  });
  return {
    format,
    dataType,
    width,
    height,
    family,
    elementBytes,
    planes: family === 'compressed' ? COMPRESSED_PLANES : planes,
    components: specs.flatMap((spec, index) => componentsOf(spec, planes[index], index, shape)),
    bytes: offsetBytes,
  };
}

/** The offset in its plane of the sample that pixel (x, y) uses. */
export function sampleOffset(component: ComponentLayout, x: number, y: number): number {
  const { offsetBytes, strideBytes, stepBytes, shiftX, shiftY } = component;
  return offsetBytes + (y >> shiftY) * strideBytes + (x >> shiftX) * stepBytes;
}

export interface SamplePlace {
  readonly name: string;
  readonly plane: number;
  /** From the start of the plane. */
  readonly offsetBytes: number;
}

/** Where each component of pixel (x, y) lies, in stored order. */
export function locatePixel(layout: ImageLayout, x: number, y: number): SamplePlace[] {
  return layout.components.map((component) => ({
    name: component.name,
    plane: component.plane,
    offsetBytes: sampleOffset(component, x, y),
  }));
}

/** An image's content: one array a plane, padding included. */
export interface Picture {
  readonly layout: ImageLayout;
  readonly planes: readonly Uint8Array[];
}

/** A picture over planes that lie end to end in `bytes`; a new, zeroed one by default. */
export function pictureOf(
  layout: ImageLayout,
  bytes: Uint8Array = new Uint8Array(layout.bytes),
): Picture {
  const planes = layout.planes.map((plane) =>
    bytes.subarray(plane.offsetBytes, plane.offsetBytes + plane.bytes),
  );
  return { layout, planes };
}
