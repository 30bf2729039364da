// What surrounds the map: one whole lane to scale, the tensors' names, and the two axes.
import { range } from 'd3';
import { bankBytes } from '../../sim-worker/chip/chips';
import { cssColor, engineColor, storageColor } from '../../state/colors';
import { formatBytes, formatCount } from '../../state/format';
import {
  drawText,
  fill,
  fitting,
  hatch,
  outline,
  setFont,
  shortened,
  textWidth,
} from '../shared/paint';
import { lengthOf } from '../shared/span';
import { copyName, shortOpName } from '../shared/words';
import type { HeldBlock } from './content';
import {
  HEADER_HEIGHT,
  isOnScreen,
  pixelsPerByte,
  xOf,
  yOf,
  type MapGeometry,
} from './map-geometry';
import type { MapScene } from './map-scene';
import { useMessages } from './messages';

type Context = CanvasRenderingContext2D;

const TICK_PIXELS = 90;
const t = useMessages.now;

/** Exact, and in KiB where that is. */
export function formatOffset(bytes: number): string {
  return bytes > 0 && bytes % 1024 === 0 ? `${bytes / 1024} KiB` : formatCount(bytes);
}

function visibleSpan(geometry: MapGeometry, from: number, to: number): [number, number] {
  const { x, width } = geometry.plot;
  return [Math.max(xOf(geometry, from), x), Math.min(xOf(geometry, to), x + width)];
}

function drawStrip(context: Context, { run, chip, geometry, blocks }: MapScene): void {
  const { strip, scale, plot, offsets } = geometry;
  if (!strip) return;
  const muted = cssColor('--text-muted');
  const at = (offset: number): number => strip.x + (offset / scale.totalBytes) * strip.width;
  const laneBytes = chip.lmemBytesPerLane;
  setFont(context, 11);
  const values = { lanes: chip.laneCount, size: formatBytes(laneBytes), banks: chip.bankCount };
  const title = fitting(
    context,
    [t('stripTitle', values), t('stripTitleShort', values)],
    strip.width,
  );
  drawText(context, title, strip.x, strip.y - 10, muted);
  fill(context, { ...strip, width: at(laneBytes) - strip.x }, cssColor('--surface-hover'));
  for (const block of blocks) {
    const color = storageColor(run, block.storage);
    const [x, end] = [at(block.address), block.address + block.bytes];
    const width = Math.max(at(end) - x, 1.5);
    fill(context, { ...strip, x, width }, color, block.isLive ? 1 : 0.3);
    if (!isOnScreen(geometry, block.address, block.bytes)) continue;
    // A ribbon leads from the tensor's true place to its column.
    const [left, right] = visibleSpan(geometry, block.address, end);
    const from = at(Math.max(block.address, offsets.from));
    const to = Math.max(at(Math.min(end, offsets.to)), from + 1);
    const [top, bottom] = [strip.y + strip.height, plot.y - HEADER_HEIGHT];
    const middle = (top + bottom) / 2;
    context.beginPath();
    context.moveTo(from, top);
    context.bezierCurveTo(from, middle, left, middle, left, bottom);
    context.lineTo(right - 1, bottom);
    context.bezierCurveTo(right - 1, middle, to, middle, to, top);
    context.globalAlpha = block.isLive ? 0.22 : 0.08;
    context.fillStyle = color;
    context.fill();
    context.globalAlpha = 1;
  }
  for (let bank = 1; bank < chip.bankCount; bank++) {
    fill(
      context,
      { ...strip, x: Math.round(at(bank * bankBytes(chip))) - 1, width: 1 },
      cssColor('--surface'),
    );
  }
  const excess = { ...strip, x: at(laneBytes), width: at(scale.totalBytes) - at(laneBytes) };
  if (excess.width > 0) {
    fill(context, excess, hatch(cssColor('--error')));
    outline(context, excess, cssColor('--error'));
  }
}

function drawHeader(context: Context, { run, geometry }: MapScene, block: HeldBlock): void {
  const [left, right] = visibleSpan(geometry, block.address, block.address + block.bytes);
  const [x, y] = [Math.round(left), geometry.plot.y - HEADER_HEIGHT];
  const width = Math.max(Math.round(right) - x - 1, 1);
  const color = storageColor(run, block.storage);
  fill(context, { x, y, width, height: HEADER_HEIGHT - 2 }, color, block.isLive ? 0.22 : 0.08);
  const margin = width > 50 ? 6 : 2;
  const room = width - margin - 1;
  if (room < 6) return;
  const muted = cssColor('--text-muted');
  setFont(context, width > 50 ? 12 : 10, 650);
  const name = shortened(context, run.storages[block.storage].name, room);
  const nameWidth = textWidth(context, name) + 4;
  drawText(context, name, x + margin, y + 9, block.isLive ? cssColor('--text') : muted);
  setFont(context, 10);
  if (block.copyCount > 1) {
    const label = fitting(context, [copyName(block.copy), String(block.copy)], room - nameWidth);
    drawText(context, label, x + margin + nameWidth, y + 9.5, muted);
  }
  const use = block.uses.find(({ isWrite }) => isWrite) ?? block.uses.at(0);
  if (!use) {
    const size = formatBytes(block.bytes);
    const wordings = block.isLive ? [size] : [`${size}, ${t('notLive')}`, t('notLive')];
    return drawText(context, fitting(context, wordings, room), x + margin, y + 24, muted);
  }
  fill(context, { x, y: y + 17, width, height: HEADER_HEIGHT - 19 }, engineColor(use.engine));
  setFont(context, 10, 600);
  const [arrow, op] = [use.isWrite ? '↓' : '↑', shortOpName(run, use.index)];
  const verb = t(use.isWrite ? 'writes' : 'reads', { op });
  const label = fitting(context, [`${arrow} ${verb}`, `${arrow} ${op}`, arrow], room);
  drawText(context, label, x + margin, y + 25, cssColor('--on-color'));
}

function drawLaneAxis(context: Context, { geometry, chip }: MapScene): void {
  const { plot, lanes } = geometry;
  const muted = cssColor('--text-muted');
  const laneHeight = plot.height / lengthOf(lanes);
  const step = 2 ** Math.max(Math.ceil(Math.log2((laneHeight >= 13 ? 13 : 24) / laneHeight)), 0);
  setFont(context, 10);
  drawText(context, t('laneAxis'), plot.x - 6, plot.y - 9, muted, 'right');
  for (const lane of new Set([...range(0, chip.laneCount, step), chip.laneCount - 1])) {
    const y = yOf(geometry, lane + 0.5);
    if (y > plot.y && y < plot.y + plot.height)
      drawText(context, String(lane), plot.x - 6, y + 1, muted, 'right');
  }
}

/** The edges of tensors and, where there is room, round offsets between them. */
function offsetTicks({ geometry }: MapScene): number[] {
  return geometry.scale.segments.flatMap(({ from, to, isSqueezed }) => {
    if (isSqueezed || !isOnScreen(geometry, from, to - from)) return [];
    const step =
      2 **
      Math.max(Math.ceil(Math.log2(TICK_PIXELS / pixelsPerByte(geometry, from, to - from))), 0);
    const first = Math.ceil(Math.max(from, geometry.offsets.from) / step) * step;
    const inside = range(first, Math.min(to, geometry.offsets.to), step);
    return [
      from,
      ...inside.filter((offset) => offset > from && xOf(geometry, to) - xOf(geometry, offset) > 50),
    ];
  });
}

function drawOffsetAxis(context: Context, scene: MapScene): void {
  const { geometry, chip, blocks } = scene;
  const { plot } = geometry;
  const [muted, line] = [cssColor('--text-muted'), cssColor('--border-strong')];
  const y = plot.y + plot.height;
  setFont(context, 10);
  drawText(
    context,
    fitting(context, [t('offsetAxis'), t('offsetAxisShort')], plot.x - 7),
    plot.x - 6,
    y + 11,
    muted,
    'right',
  );
  let freeFrom = plot.x - 1;
  for (const offset of offsetTicks(scene)) {
    const x = Math.round(xOf(geometry, offset));
    const label = formatOffset(offset);
    if (x < freeFrom || x + textWidth(context, label) > plot.x + plot.width) continue;
    fill(context, { x, y, width: 1, height: 15 }, line);
    drawText(context, label, x + 4, y + 11, muted);
    freeFrom = x + textWidth(context, label) + 12;
  }
  if (blocks.length > 0 && blocks.every(({ isPlaced }) => !isPlaced)) return;
  drawText(context, t('bankAxis'), plot.x - 6, y + 26, muted, 'right');
  for (let bank = 0; bank < chip.bankCount; bank++) {
    const [left, right] = visibleSpan(
      geometry,
      bank * bankBytes(chip),
      (bank + 1) * bankBytes(chip),
    );
    if (right - left < 2) continue;
    fill(
      context,
      { x: left, y: y + 19, width: right - left - 1, height: 13 },
      cssColor('--surface-hover'),
    );
    drawText(
      context,
      fitting(context, [String(bank)], right - left - 2),
      (left + right) / 2,
      y + 26,
      muted,
      'center',
    );
  }
}

export function drawFrame(context: Context, scene: MapScene): void {
  drawStrip(context, scene);
  let freeFrom = 0;
  for (const block of scene.blocks) {
    // Of tensors that share bytes, the first is named.
    if (block.address < freeFrom || !isOnScreen(scene.geometry, block.address, block.bytes))
      continue;
    drawHeader(context, scene, block);
    freeFrom = block.address + block.bytes;
  }
  drawLaneAxis(context, scene);
  drawOffsetAxis(context, scene);
}
