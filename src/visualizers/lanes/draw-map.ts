// LMEM at the cursor: a row a lane, and offsets across.
import { bankBytes } from '../../sim-worker/chip/chips';
import { elementCount, endBytes, type Region } from '../../sim-worker/chip/layout';
import { cssColor, engineColor, storageColor } from '../../state/colors';
import type { Selection } from '../../state/cursor-store';
import { formatBytes } from '../../state/format';
import {
  clipped,
  drawText,
  fill,
  fitting,
  hatch,
  outline,
  ring,
  setFont,
  textWidth,
  type Rect,
} from '../shared/paint';
import { boxesOf, ONE_ELEMENT, subRegion } from '../shared/regions';
import { lengthOf } from '../shared/span';
import type { HeldBlock, Piece } from './content';
import { drawCells, type CellValues } from './draw-cells';
import { drawFrame } from './draw-frame';
import { isOnScreen, pixelsPerByte, rectOf, xOf, yOf } from './map-geometry';
import type { MapScene } from './map-scene';
import { useMessages } from './messages';
import { patchesOf, withPadding } from '../shared/patches';

type Context = CanvasRenderingContext2D;

const FINEST_PIXELS = 4;
const ALPHAS = { notLive: 0.05, reserved: 0.13, unplaced: 0.5, old: 0.36 };
const t = useMessages.now;

function rectsOf(
  { geometry, chip }: MapScene,
  block: HeldBlock,
  region: Region,
): (Rect & { density: number })[] {
  const { address, bytes } = block;
  const visible = { from: geometry.offsets.from - address, to: geometry.offsets.to - address };
  const finestBytes = FINEST_PIXELS / pixelsPerByte(geometry, address, bytes);
  return patchesOf(region, chip.laneCount, visible, finestBytes).map(
    ({ lanes, offsets, density }) => ({
      ...rectOf(geometry, lanes, address + offsets.from, address + offsets.to),
      density,
    }),
  );
}

function blockRect({ geometry, chip }: MapScene, { address, bytes }: HeldBlock): Rect {
  return rectOf(geometry, { from: 0, to: chip.laneCount }, address, address + bytes);
}

/** The part that has been written so far. The order within an instruction is only a picture. */
function arrivedRects(scene: MapScene, block: HeldBlock, piece: Piece): ReturnType<typeof rectsOf> {
  const { region, progress, fillsLanesTogether } = piece;
  const { laneCount } = scene.chip;
  if (progress === 1) return rectsOf(scene, block, region);
  if (fillsLanesTogether) {
    const reached =
      region.offsetBytes + progress * (endBytes(region, laneCount) - region.offsetBytes);
    const edge = xOf(scene.geometry, block.address + reached);
    return rectsOf(scene, block, region)
      .filter(({ x }) => x < edge)
      .map((rect) => ({ ...rect, width: Math.min(rect.width, edge - rect.x) }));
  }
  const boxes = boxesOf(region.shape, 0, Math.floor(progress * elementCount(region.shape)));
  return boxes.flatMap((box) => rectsOf(scene, block, subRegion(region, box, laneCount)));
}

function drawBlock(context: Context, scene: MapScene, block: HeldBlock): void {
  const color = storageColor(scene.run, block.storage);
  const surface = cssColor('--surface');
  const look = !block.isLive ? 'notLive' : block.isPlaced ? 'reserved' : 'unplaced';
  fill(context, blockRect(scene, block), color, ALPHAS[look]);
  for (const piece of block.pieces.toReversed()) {
    const padded = piece.progress === 1 && withPadding(piece.region, scene.chip);
    if (padded)
      for (const rect of rectsOf(scene, block, padded))
        fill(context, rect, hatch(color), piece.isOld ? 0.5 : 1);
    for (const rect of arrivedRects(scene, block, piece)) {
      fill(context, rect, surface);
      fill(context, rect, color, (piece.isOld ? ALPHAS.old : 1) * (0.4 + 0.6 * rect.density));
    }
  }
}

function drawGrid(context: Context, scene: MapScene): void {
  const { geometry, chip, blocks } = scene;
  const { plot, lanes, scale } = geometry;
  const surface = cssColor('--surface');
  const laneHeight = plot.height / lengthOf(lanes);
  for (let lane = Math.ceil(lanes.from); lane <= lanes.to; lane++) {
    const rect = { ...plot, y: Math.round(yOf(geometry, lane)) - 1, height: 1 };
    fill(context, rect, surface, laneHeight >= 6 ? 0.85 : 0.4);
  }
  for (const block of blocks) {
    const { x, width } = blockRect(scene, block);
    if (width > 3) fill(context, { ...plot, x: x + width - 1, width: 1 }, surface);
  }
  const isHidden = (offset: number): boolean =>
    scale.segments.some(({ from, to, isSqueezed }) => isSqueezed && from < offset && offset < to);
  const hasBanks = blocks.some(({ isPlaced }) => isPlaced);
  for (
    let offset = bankBytes(chip);
    hasBanks && offset < chip.lmemBytesPerLane;
    offset += bankBytes(chip)
  ) {
    const x = Math.round(xOf(geometry, offset)) - 1;
    if (!isHidden(offset)) fill(context, { ...plot, x, width: 1 }, cssColor('--text-muted'), 0.55);
  }
}

function drawNote(context: Context, area: Rect, wordings: readonly string[], color: string): void {
  setFont(context, 12, 500);
  const text = fitting(context, wordings, area.width - 16);
  if (!text || area.height < 26) return;
  const [x, y] = [area.x + area.width / 2, area.y + area.height / 2];
  const width = textWidth(context, text) + 20;
  context.fillStyle = cssColor('--surface');
  context.beginPath();
  context.roundRect(x - width / 2, y - 12, width, 24, 12);
  context.fill();
  drawText(context, text, x, y + 0.5, color, 'center');
}

function drawIdleLanes(context: Context, { geometry, chip, blocks }: MapScene): void {
  const regions = blocks.flatMap(({ pieces }) => pieces.map(({ region }) => region));
  const firstIdle = regions.reduce((most, { lane, shape }) => Math.max(most, lane + shape.c), 0);
  if (regions.length === 0 || firstIdle >= chip.laneCount) return;
  const { plot } = geometry;
  const y = Math.max(yOf(geometry, firstIdle), plot.y);
  const values = { first: firstIdle, last: chip.laneCount - 1 };
  const area = { ...plot, y, height: plot.y + plot.height - y };
  // The reason holds only where channel 0 is on lane 0.
  const reasons = regions.every(({ lane }) => lane === 0)
    ? [t('idleLanes', values), t('idleLanesShort', values)]
    : [];
  drawNote(context, area, [...reasons, t('idleLanesBare', values)], cssColor('--text-muted'));
}

function drawExcess(context: Context, { geometry, chip }: MapScene): void {
  const { scale, plot } = geometry;
  if (scale.totalBytes <= chip.lmemBytesPerLane) return;
  const error = cssColor('--error');
  const area = {
    ...rectOf(geometry, geometry.lanes, chip.lmemBytesPerLane, scale.totalBytes),
    y: plot.y,
  };
  fill(context, area, hatch(error), 0.45);
  fill(context, { ...area, x: area.x - 1, width: 2 }, error);
  const values = { size: formatBytes(chip.lmemBytesPerLane) };
  drawNote(context, area, [t('pastTheEnd', values), t('doesNotFit')], error);
}

function drawMarks(context: Context, scene: MapScene, focused: ReadonlySet<number>): void {
  const { blocks, evidence, core, chip } = scene;
  const blockOf = ({ storage, copy }: { storage: number; copy: number }): HeldBlock | undefined =>
    blocks.find((block) => block.storage === storage && block.copy === copy);
  const markElement = (marked: Selection | undefined, color: string): void => {
    const block = marked?.kind === 'element' && marked.core === core && blockOf(marked);
    if (!block) return;
    const element = subRegion(marked.region, { at: marked.at, shape: ONE_ELEMENT }, chip.laneCount);
    for (const rect of rectsOf(scene, block, element)) ring(context, rect, color);
  };
  for (const block of blocks) {
    for (const { region, engine } of block.uses) {
      const rects = rectsOf(scene, block, region);
      if (rects.length <= 32)
        for (const rect of rects) outline(context, rect, engineColor(engine), 2);
    }
    if (focused.has(block.storage))
      outline(context, blockRect(scene, block), cssColor('--text'), 1.5);
  }
  const cited = evidence && blockOf(evidence);
  for (const rect of cited ? rectsOf(scene, cited, evidence.region) : []) {
    fill(context, rect, cssColor('--surface'), 0.5);
    fill(context, rect, hatch(cssColor('--error')));
    outline(context, rect, cssColor('--error'), 2);
  }
  markElement(scene.hover, cssColor('--text-muted'));
  markElement(scene.selection, cssColor('--text'));
}

/** `focused` has the storages that the selection names. */
export function drawMap(
  context: Context,
  scene: MapScene,
  focused: ReadonlySet<number>,
  values: readonly CellValues[],
): void {
  const { geometry } = scene;
  const visible = scene.blocks.filter(({ address, bytes }) => isOnScreen(geometry, address, bytes));
  drawFrame(context, scene);
  clipped(context, geometry.plot, () => {
    fill(context, geometry.plot, cssColor('--surface-sunken'));
    for (const block of visible) drawBlock(context, scene, block);
    drawGrid(context, scene);
    for (const block of visible) drawCells(context, scene, block, values);
    drawExcess(context, scene);
    drawMarks(context, scene, focused);
    if (!scene.evidence) drawIdleLanes(context, scene);
  });
}
