// Offsets against time: when each tensor holds its bytes, and who has them next.
import { CHIPS } from '../../sim-worker/chip/chips';
import type { Lifetime, Run } from '../../sim-worker/run/run';
import { cssColor, storageColor } from '../../state/colors';
import { formatBytes, formatPercent } from '../../state/format';
import { accessesOf, startedBy } from '../shared/accesses';
import {
  clipped,
  contains,
  drawRuler,
  drawText,
  fill,
  fitting,
  hatch,
  outline,
  setFont,
  type Rect,
} from '../shared/paint';
import { clamp, lengthOf, shareOf, valueAt, type Span } from '../shared/span';
import { endOf, launchAt } from '../shared/tracks';
import type { Size } from '../shared/use-canvas';
import type { Point } from '../shared/use-gestures';
import { copyName } from '../shared/words';
import { blocksByLaunch, firstEndingAfter, lifetimesOf, type Block } from './blocks';
import { formatOffset } from './draw-frame';
import { useMessages } from './messages';
import { occupancyOf } from './occupancy';
import type { OffsetScale } from './offset-scale';

type Context = CanvasRenderingContext2D;

const FINEST_PIXELS = 3;
/** With more writes on screen than a few to each hundred pixels, none is drawn. */
const PIXELS_A_WRITE = 8;
const t = useMessages.now;

export interface LifetimeScene {
  readonly run: Run;
  readonly core: number;
  readonly scale: OffsetScale;
  readonly span: Span;
  readonly curve: Rect;
  readonly plot: Rect;
}

export function lifetimeAreas({ width, height }: Size): { curve: Rect; plot: Rect } {
  const area = { x: 64, width: Math.max(width - 64 - 12, 1) };
  const curve = { ...area, y: 22, height: height < 300 ? 20 : 44 };
  const y = curve.y + curve.height + 26;
  return { curve, plot: { ...area, y, height: Math.max(height - y - 24, 1) } };
}

export function xOf({ plot, span }: LifetimeScene, cycle: number): number {
  return clamp(plot.x + shareOf(span, cycle) * plot.width, plot.x - 4, plot.x + plot.width + 4);
}

export function cycleAt({ plot, span }: LifetimeScene, x: number): number {
  return valueAt(span, (x - plot.x) / plot.width);
}

function yOf({ plot, scale }: LifetimeScene, offsetBytes: number): number {
  return Math.round(plot.y + (1 - scale.shareOf(offsetBytes)) * plot.height);
}

function rectOf(scene: LifetimeScene, block: Block, start: number, end: number): Rect {
  const [x, y] = [Math.round(xOf(scene, start)), yOf(scene, block.address + block.bytes)];
  const width = Math.max(Math.round(xOf(scene, end)) - x - 1, 1);
  return { x, y, width, height: Math.max(yOf(scene, block.address) - y - 1, 1) };
}

export function lifetimeAt(
  scene: LifetimeScene,
  { x, y }: Point,
): { block: Block; lifetime: Lifetime } | undefined {
  const { run, core } = scene;
  if (!contains(scene.plot, x, y)) return undefined;
  for (const block of blocksByLaunch(run)[launchAt(run, cycleAt(scene, x))]) {
    const lifetimes = lifetimesOf(run, block.storage, core);
    const lifetime = lifetimes.at(firstEndingAfter(lifetimes, cycleAt(scene, x)));
    if (lifetime && contains(rectOf(scene, block, lifetime.start, lifetime.end), x, y))
      return { block, lifetime };
  }
  return undefined;
}

function drawBlock(context: Context, scene: LifetimeScene, block: Block, isFocused: boolean): void {
  const { run, core, span } = scene;
  const color = storageColor(run, block.storage);
  const lifetimes = lifetimesOf(run, block.storage, core);
  const rects: Rect[] = [];
  for (let at = firstEndingAfter(lifetimes, span.from); lifetimes[at]?.start < span.to;) {
    const { start } = lifetimes[at];
    const next = Math.max(
      firstEndingAfter(lifetimes, cycleAt(scene, xOf(scene, start) + FINEST_PIXELS), at),
      at + 1,
    );
    rects.push(rectOf(scene, block, start, lifetimes[next - 1].end));
    at = next;
  }
  for (const rect of rects) fill(context, rect, color, rect.width > FINEST_PIXELS ? 0.4 : 0.8);

  const { writes } = accessesOf(run, { ...block, core });
  const [first, end] = [
    Math.max(startedBy(run, writes, span.from) - 1, 0),
    startedBy(run, writes, span.to),
  ];
  for (const row of end - first < scene.plot.width / PIXELS_A_WRITE
    ? writes.slice(first, end)
    : []) {
    const rect = rectOf(scene, block, run.instructions.start[row], endOf(run, row));
    const height = Math.min(rect.height, Math.max(rect.height / 5, 3), 6);
    fill(context, { ...rect, y: rect.y + rect.height - height, height }, color);
  }
  const { name } = run.storages[block.storage];
  const label = block.copyCount > 1 ? `${name} ${copyName(block.copy)}` : name;
  for (const rect of rects) {
    if (isFocused) outline(context, rect, cssColor('--text'), 1.5);
    if (rect.height < 12 || rect.width < 14) continue;
    const x = Math.max(rect.x, scene.plot.x) + 4;
    const text = fitting(
      context,
      [`${label} · ${formatBytes(block.bytes)}`, label, name],
      rect.x + rect.width - x - 1,
    );
    drawText(
      context,
      text,
      x,
      rect.y + rect.height / 2 - (rect.height > 16 ? 1 : 0),
      cssColor('--text'),
    );
  }
}

function drawCurve(context: Context, scene: LifetimeScene): void {
  const { run, core, curve, span } = scene;
  const occupancy = occupancyOf(run, core);
  const peak = occupancy.peakBytes(0, run.cycles);
  const muted = cssColor('--text-muted');
  const bottom = curve.y + curve.height;
  const path = new Path2D();
  path.moveTo(curve.x, bottom);
  for (let x = curve.x; x < curve.x + curve.width; x += 2) {
    const y =
      bottom -
      (occupancy.peakBytes(cycleAt(scene, x), cycleAt(scene, x + 2)) / (peak || 1)) * curve.height;
    path.lineTo(x, y);
    path.lineTo(x + 2, y);
  }
  path.lineTo(curve.x + curve.width, bottom);
  context.fillStyle = cssColor('--accent-soft');
  context.fill(path);
  context.strokeStyle = cssColor('--accent');
  context.lineWidth = 1;
  context.stroke(path);
  setFont(context, 10);
  drawText(context, formatBytes(peak), curve.x - 6, curve.y + 2, muted, 'right');
  drawText(context, '0', curve.x - 6, bottom - 2, muted, 'right');
  setFont(context, 11);
  const laneBytes = CHIPS[run.chip].lmemBytesPerLane;
  const values = {
    peak: formatBytes(peak),
    share: formatPercent(peak / laneBytes),
    size: formatBytes(laneBytes),
  };
  drawText(
    context,
    fitting(context, [t('curveTitle', values), t('curveTitleShort', values)], curve.width),
    curve.x,
    10,
    muted,
  );
  const peakCycle = occupancy.peakCycle(0, run.cycles);
  if (peakCycle < span.from || peakCycle > span.to) return;
  context.fillStyle = cssColor('--accent');
  context.beginPath();
  context.arc(xOf(scene, peakCycle), curve.y, 3, 0, 2 * Math.PI);
  context.fill();
}

function drawAxes(context: Context, scene: LifetimeScene): void {
  const { plot, scale, span } = scene;
  const muted = cssColor('--text-muted');
  const bottom = plot.y + plot.height;
  drawRuler(context, { ...plot, y: bottom, height: 18 }, span);
  drawText(context, t('cyclesAxis'), plot.x - 6, bottom + 11, muted, 'right');
  setFont(context, 11);
  drawText(context, t('lifetimesTitle'), plot.x, plot.y - 9, muted);
  setFont(context, 10);
  let freeBelow = Infinity;
  for (const offset of [
    ...scale.segments.flatMap(({ from, isFree }) => (isFree ? [] : from)),
    scale.totalBytes,
  ]) {
    const y = yOf(scene, offset);
    if (y > freeBelow) continue;
    fill(context, { x: plot.x - 4, y: y - 1, width: 4, height: 1 }, cssColor('--border-strong'));
    drawText(context, formatOffset(offset), plot.x - 6, Math.min(y, bottom - 3), muted, 'right');
    freeBelow = y - 16;
  }
}

export function drawLifetimes(
  context: Context,
  scene: LifetimeScene,
  focused: ReadonlySet<number>,
): void {
  const { run, plot, span, scale } = scene;
  drawCurve(context, scene);
  drawAxes(context, scene);
  clipped(context, plot, () => {
    fill(context, plot, cssColor('--surface-sunken'));
    setFont(context, 11, 500);
    const finestCycles = (FINEST_PIXELS * lengthOf(span)) / plot.width;
    for (let launch = launchAt(run, span.from); run.launches[launch]?.start < span.to;) {
      for (const block of blocksByLaunch(run)[launch])
        drawBlock(context, scene, block, focused.has(block.storage));
      launch = Math.max(launchAt(run, run.launches[launch].start + finestCycles), launch + 1);
    }
    const laneBytes = CHIPS[run.chip].lmemBytesPerLane;
    if (scale.totalBytes <= laneBytes) return;
    const [error, y] = [cssColor('--error'), yOf(scene, laneBytes)];
    fill(context, { ...plot, height: y - plot.y }, hatch(error), 0.45);
    fill(context, { ...plot, y: y - 1, height: 2 }, error);
    drawText(
      context,
      t('pastTheEnd', { size: formatBytes(laneBytes) }),
      plot.x + plot.width - 6,
      y + 10,
      error,
      'right',
    );
  });
}
