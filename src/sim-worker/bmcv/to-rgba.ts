// Any image as the RGBA bytes of a canvas, whole or as a thumbnail.
import { isFourN, sampleOffset, type ComponentLayout, type Picture } from './image-layout';
import {
  applyMatrix,
  colourMatrix,
  hsvToRgb,
  hueRangeOf,
  type CscType,
  type Triple,
} from './pixels/colour';
import { elementsOf } from './pixels/elements';

export interface RgbaOptions {
  /** The size of the result; the image's own by default. Each pixel takes the nearest sample. */
  readonly width?: number;
  readonly height?: number;
  /** How YUV is read. The default is limited-range BT.601; JPEG data is `YPbPr2RGB_BT601`. */
  readonly csc?: CscType;
  /** Which of the four images of a 4N image. */
  readonly lane?: number;
}

type Sampler = (x: number, y: number) => number;

/** Reads the stored value of a component at a pixel. What lies past a short plane reads as 0. */
export function samplerOf(picture: Picture, component: ComponentLayout, lane = 0): Sampler {
  const { dataType, elementBytes } = picture.layout;
  const plane = picture.planes[component.plane];
  const { read } = elementsOf(plane, dataType);
  const laneBytes = isFourN(dataType) ? lane : 0;
  return (x, y) => {
    const at = sampleOffset(component, x, y);
    return at + elementBytes <= plane.length ? read(at + laneBytes) : 0;
  };
}

/** The values that are drawn as black and as white: a float image's own least and greatest. */
export function displayRange(picture: Picture): readonly [number, number] {
  const { dataType, components, width, height } = picture.layout;
  if (dataType.endsWith('SIGNED')) return [-128, 127];
  if (dataType.endsWith('BYTE')) return [0, 255];
  let low = Infinity;
  let high = -Infinity;
  for (const component of components) {
    const sample = samplerOf(picture, component);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const value = sample(x, y);
        if (!Number.isFinite(value)) continue;
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
  }
  // Pictures that were only widened to floats, or scaled by 1/255, keep their brightness.
  if (low >= 0 && high <= 255) return [0, high <= 1 ? 1 : high >= 32 ? 255 : high];
  return high > low ? [low, high] : [low - 1, low + 1];
}

function colourReader(picture: Picture, options: RgbaOptions): (x: number, y: number) => Triple {
  const { family, format, components } = picture.layout;
  const [low, high] = displayRange(picture);
  const level = (name: string): Sampler => {
    const component = components.find((candidate) => candidate.name === name);
    if (!component) return () => 0;
    const sample = samplerOf(picture, component, options.lane);
    return (x, y) => ((sample(x, y) - low) * 255) / (high - low);
  };
  const names = {
    rgb: 'RGB',
    yuv: 'YUV',
    hsv: 'HSV',
    gray: 'YYY',
    bayer: 'YYY',
    compressed: 'YYY',
  };
  const [a, b, c] = [...names[family]].map(level);
  const stored = (x: number, y: number): Triple => [a(x, y), b(x, y), c(x, y)];
  if (family === 'hsv') return (x, y) => hsvToRgb(stored(x, y), hueRangeOf(format));
  if (family !== 'yuv') return stored;
  const matrix = colourMatrix(options.csc ?? 'YCbCr2RGB_BT601');
  return (x, y) => applyMatrix(matrix, stored(x, y));
}

/** Opaque pixels, row by row. Bayer mosaics show as grey, and COMPRESSED as black. */
export function toRgba(
  picture: Picture,
  options: RgbaOptions = {},
): Uint8ClampedArray<ArrayBuffer> {
  const { layout } = picture;
  const { width = layout.width, height = layout.height } = options;
  const colourAt = colourReader(picture, options);
  const rgba = new Uint8ClampedArray(width * height * 4);
  for (let y = 0, at = 0; y < height; y++) {
    const sourceY = Math.floor(((y + 0.5) * layout.height) / height);
    for (let x = 0; x < width; x++, at += 4) {
      const colour = colourAt(Math.floor(((x + 0.5) * layout.width) / width), sourceY);
      rgba[at] = colour[0];
      rgba[at + 1] = colour[1];
      rgba[at + 2] = colour[2];
      rgba[at + 3] = 255;
    }
  }
  return rgba;
}
