// Values as colours: zero is neutral, and each sign has a hue.
import { interpolateLab, quantize, rgb } from 'd3';
import { cssColor } from '../../state/colors';
import type { Statistics, Survey } from './survey';

const STEPS = 255;

/** The values at the two ends of the scale, and the one that is drawn neutral. */
export interface HeatScale {
  readonly low: number;
  readonly neutral: number;
  readonly high: number;
}

/** Values of one sign use that sign's half of the colours over their whole range. */
export function heatScale({ min, max }: Statistics): HeatScale {
  if (min < 0 && max > 0)
    return { low: Math.min(min, -max), neutral: 0, high: Math.max(max, -min) };
  if (Number.isNaN(min)) return { low: 0, neutral: 0, high: 0 };
  const [low, high] = min === max ? [Math.min(min, 0), Math.max(max, 0)] : [min, max];
  return { low, neutral: min < 0 ? high : low, high };
}

/** From -1 to 1. */
export function heatOf({ low, neutral, high }: HeatScale, value: number): number {
  if (value === neutral) return 0;
  return (
    Math.max(
      Math.min((value - neutral) / (value > neutral ? high - neutral : neutral - low), 1),
      -1,
    ) || 0
  );
}

function pixelOf(color: string): number {
  const { r, g, b } = rgb(color);
  return new Uint32Array(Uint8ClampedArray.of(r, g, b, 255).buffer)[0];
}

const pictures = new WeakMap<Survey, { key: string; canvas: HTMLCanvasElement }>();

/** A pixel for each entry of the survey's grid. */
export function heatPicture(survey: Survey, scale: HeatScale): HTMLCanvasElement {
  const [low, zero, high] = ['--heat-low', '--heat-zero', '--heat-high'].map(cssColor);
  const key = JSON.stringify([zero, scale]);
  const known = pictures.get(survey);
  if (known?.key === key) return known.canvas;
  const half = (STEPS + 1) / 2;
  const colors = [
    ...quantize(interpolateLab(low, zero), half),
    ...quantize(interpolateLab(zero, high), half).slice(1),
  ];
  const palette = Uint32Array.from(colors, pixelOf);
  const notFinite = pixelOf(cssColor('--heat-nan'));
  const { width, height, grid } = survey;
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  for (let at = 0; at < grid.length; at++) {
    pixels[at] = Number.isFinite(grid[at])
      ? palette[Math.round((heatOf(scale, grid[at]) + 1) * (half - 1))]
      : notFinite;
  }
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  pictures.set(survey, { key, canvas });
  return canvas;
}
