// Non-maximum suppression, in float32 as on the chip.
const { fround } = Math;

/** Corners are inclusive: a box from 0 to 9 is 10 wide. */
export interface Box {
  readonly x1: number;
  readonly y1: number;
  readonly x2: number;
  readonly y2: number;
  readonly score: number;
}

function extent(low: number, high: number): number {
  return fround(fround(high - low) + 1);
}

function areaOf(box: Box): number {
  return fround(extent(box.x1, box.x2) * extent(box.y1, box.y2));
}

export function iouOf(a: Box, b: Box): number {
  const width = extent(Math.max(a.x1, b.x1), Math.min(a.x2, b.x2));
  if (width <= 0) return 0;
  const height = extent(Math.max(a.y1, b.y1), Math.min(a.y2, b.y2));
  if (height <= 0) return 0;
  const shared = fround(width * height);
  return fround(shared / fround(fround(areaOf(a) + areaOf(b)) - shared));
}

const byFallingScore = (a: { score: number }, b: { score: number }): number => b.score - a.score;

/** With `eta` below 1 this is SSD's form, whose threshold shrinks after each kept box. */
export function hardNms(boxes: readonly Box[], threshold: number, eta = 1): Box[] {
  const kept: Box[] = [];
  let limit = threshold;
  for (const box of boxes.toSorted(byFallingScore)) {
    if (kept.some((other) => iouOf(other, box) > limit)) continue;
    kept.push(box);
    if (eta < 1 && limit > 0.5) limit = fround(limit * eta);
  }
  return kept;
}

export interface SoftNmsOptions {
  /** Overlaps below the kept box's own threshold cost nothing. */
  readonly thresholdOf: (index: number) => number;
  readonly scoreThreshold: number;
  /** Gaussian weights; linear ones without it. */
  readonly sigma?: number;
  readonly returnsDecayedScores: boolean;
}

export function softNms(boxes: readonly Box[], options: SoftNmsOptions): Box[] {
  const { thresholdOf, scoreThreshold, sigma, returnsDecayedScores } = options;
  const weightOf = (iou: number): number =>
    fround(sigma === undefined ? 1 - iou : Math.exp(-fround(fround(iou * iou) / sigma)));
  const pending = boxes.map((box, index) => ({
    box,
    score: box.score,
    threshold: thresholdOf(index),
  }));
  const kept: Box[] = [];
  while (pending.length > 0) {
    const [best] = pending.sort(byFallingScore).splice(0, 1);
    if (!(best.score >= scoreThreshold)) break;
    kept.push(returnsDecayedScores ? { ...best.box, score: best.score } : best.box);
    for (const other of pending) {
      const iou = iouOf(best.box, other.box);
      if (iou > 0 && iou >= best.threshold) other.score = fround(other.score * weightOf(iou));
    }
  }
  return kept.sort(byFallingScore);
}
