// Surface coordinates count squares (pixels or bytes); screen coordinates count CSS pixels.
import { cssColor } from '../../state/colors';
import type { Size } from '../shared/use-canvas';
import type { Surface } from './surfaces';

/** Relative, so that images of different sizes can share one. */
export interface Viewport {
  /** 1 shows the whole surface. */
  readonly zoom: number;
  /** The point in the middle of the screen, from 0 to 1. */
  readonly x: number;
  readonly y: number;
}

export const WHOLE: Viewport = { zoom: 1, x: 0.5, y: 0.5 };
export const MAX_SQUARE_PIXELS = 96;

const MARGIN = 12;
const GRID_FROM_PIXELS = 12;
const TEXT_FROM_PIXELS = 44;
const HATCH_PITCH = 7;

export interface Placement {
  /** The screen size of one square. */
  readonly scale: number;
  readonly left: number;
  readonly top: number;
}

export function placementOf({ pixels }: Surface, { zoom, x, y }: Viewport, size: Size): Placement {
  const fit = Math.min(
    (size.width - 2 * MARGIN) / pixels.width,
    (size.height - 2 * MARGIN) / pixels.height,
  );
  const scale = Math.max(fit, 1e-3) * zoom;
  return {
    scale,
    left: size.width / 2 - x * pixels.width * scale,
    top: size.height / 2 - y * pixels.height * scale,
  };
}

function hatch(
  context: CanvasRenderingContext2D,
  left: number,
  top: number,
  width: number,
  height: number,
): void {
  const { clientWidth, clientHeight } = context.canvas;
  context.save();
  context.beginPath();
  context.rect(left, top, width, height);
  context.clip();
  context.globalAlpha = 0.75;
  context.fillStyle = cssColor('--surface');
  context.fill();
  context.beginPath();
  for (let x = -clientHeight; x < clientWidth; x += HATCH_PITCH) {
    context.moveTo(x, clientHeight);
    context.lineTo(x + clientHeight, 0);
  }
  context.strokeStyle = cssColor('--warning');
  context.stroke();
  context.restore();
}

export function drawSurface(
  context: CanvasRenderingContext2D,
  size: Size,
  surface: Surface,
  viewport: Viewport,
): void {
  const { scale, left, top } = placementOf(surface, viewport, size);
  const { width, height, data } = surface.pixels;
  const [x0, y0] = [left, top].map((edge) => Math.max(Math.floor(-edge / scale), 0));
  const x1 = Math.min(Math.ceil((size.width - left) / scale), width);
  const y1 = Math.min(Math.ceil((size.height - top) / scale), height);
  const [screenX, screenY] = [
    (x: number): number => left + x * scale,
    (y: number): number => top + y * scale,
  ];

  context.imageSmoothingEnabled = scale < 2;
  context.imageSmoothingQuality = 'high';
  context.drawImage(
    surface.canvas,
    x0,
    y0,
    x1 - x0,
    y1 - y0,
    screenX(x0),
    screenY(y0),
    (x1 - x0) * scale,
    (y1 - y0) * scale,
  );
  if (surface.usedWidth < width) {
    hatch(
      context,
      screenX(surface.usedWidth),
      top,
      (width - surface.usedWidth) * scale,
      height * scale,
    );
  }
  context.strokeStyle = cssColor('--border-strong');
  context.strokeRect(left - 0.5, top - 0.5, width * scale + 1, height * scale + 1);
  if (scale < GRID_FROM_PIXELS) return;

  context.fillStyle = '#80808050';
  for (let x = x0; x < x1; x++)
    context.fillRect(Math.round(screenX(x)), screenY(y0), 1, (y1 - y0) * scale);
  for (let y = y0; y < y1; y++)
    context.fillRect(screenX(x0), Math.round(screenY(y)), (x1 - x0) * scale, 1);
  if (scale < TEXT_FROM_PIXELS) return;

  const fontPixels = Math.min(scale / 4.8, 12);
  context.font = `${fontPixels}px ${cssColor('--mono')}`;
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  for (let y = y0; y < y1; y++) {
    for (let x = x0; x < Math.min(x1, surface.usedWidth); x++) {
      const at = 4 * (y * width + x);
      context.fillStyle =
        0.3 * data[at] + 0.59 * data[at + 1] + 0.11 * data[at + 2] > 128 ? 'black' : 'white';
      surface.linesAt(x, y).forEach((line, i, { length }) => {
        const lineY = screenY(y + 0.5) + (i - (length - 1) / 2) * 1.2 * fontPixels;
        context.fillText(line, screenX(x + 0.5), lineY, scale - 4);
      });
    }
  }
}
