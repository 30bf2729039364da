// Erosion and dilation. Pixels outside the picture are ignored, and the anchor is at size / 2.
import { bandRow, type Band, type Size } from './channel';

/** In the order of `bmcv_morph_shape_t`. */
export const MORPH_SHAPES = ['rect', 'cross', 'ellipse'] as const;

export interface StructuringElement extends Size {
  /** Row by row; 0 leaves a pixel out. */
  readonly mask: Uint8Array;
}

/** The ellipse rounds its half-widths up, so it is fatter than OpenCV's. */
export function structuringMask(
  shape: (typeof MORPH_SHAPES)[number],
  { width, height }: Size,
): Uint8Array {
  const [centreX, centreY] = [width >> 1, height >> 1];
  const halfWidth = (dy: number): number => {
    if (shape === 'rect') return width;
    if (shape === 'cross') return dy === 0 ? width : 0;
    return centreY === 0 ? 0 : Math.ceil(centreX * Math.sqrt(1 - (dy / centreY) ** 2));
  };
  return Uint8Array.from({ length: width * height }, (_, at) =>
    Number(Math.abs((at % width) - centreX) <= halfWidth(Math.floor(at / width) - centreY)),
  );
}

function keepExtreme(row: Uint8Array, from: Uint8Array, shift: number, flip: number): void {
  const end = Math.min(row.length, row.length - shift);
  for (let x = Math.max(0, -shift); x < end; x++) {
    const value = from[x + shift];
    if ((value ^ flip) > (row[x] ^ flip)) row[x] = value;
  }
}

export function morph(
  source: Band,
  target: Band,
  element: StructuringElement,
  operation: 'erode' | 'dilate',
): void {
  const { width, height, mask } = element;
  // The least byte is the greatest of the inverted bytes.
  const flip = operation === 'erode' ? 0xff : 0;
  for (let y = 0; y < target.rows; y++) {
    const row = bandRow(target, y).fill(flip);
    for (let dy = 0; dy < height; dy++) {
      const sourceY = y + dy - (height >> 1);
      if (sourceY < 0 || sourceY >= source.rows) continue;
      const from = bandRow(source, sourceY);
      for (let dx = 0; dx < width; dx++) {
        if (mask[dy * width + dx])
          keepExtreme(row, from, (dx - (width >> 1)) * source.stepBytes, flip);
      }
    }
  }
}
