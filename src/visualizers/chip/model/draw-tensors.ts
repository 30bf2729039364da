// The buffers and the live LMEM tensors at one cycle, and marks on what is selected.
import { addressOf, dim4, formatDim4 } from '../../../sim-worker/chip/layout';
import type { ValueQuery } from '../../../sim-worker/run/simulation';
import { cssColor, storageColor } from '../../../state/colors';
import type { Selection } from '../../../state/cursor-store';
import { formatBytes } from '../../../state/format';
import { diagnosticOf, evidenceOf, storagesOf } from '../../shared/focus';
import type { Board } from './board';
import { ANCHORS, tint, type Drawing } from './drawing';
import { HEIGHTS } from './floor-plan';
import { grown, pointIn, rect, type Rect } from './rect';

export const RESTING_TOP = HEIGHTS.lane + 0.14;
const RESERVED_TOP = HEIGHTS.lane + 0.04;
const MARK_TOP = 1;
/** Pixels for a unit of the scene, from which the names of LMEM tensors are legible. */
const NAME_PIXELS = 12;
/** Names take turns at these depths, so that those of neighbours do not collide. */
const NAME_ROWS = 4;

/** One copy of a storage, where it lies. */
export interface Resident {
  readonly storage: number;
  readonly copy: number;
  readonly core: number;
  readonly area: Rect;
}

export function residentsAt(board: Board, cycle: number): Resident[] {
  const residents = [...board.buffersAt(cycle)].map(([storage, area]) => ({
    storage,
    copy: 0,
    core: 0,
    area,
  }));
  for (let core = 0; core < board.plan.cores.length; core++) {
    for (const storage of board.index.liveAt(cycle, core)) {
      const { addresses, bytes } = board.run.storages[storage];
      addresses.forEach((address, copy) => {
        residents.push({
          storage,
          copy,
          core,
          area: board.columnOf(core, address, address + bytes),
        });
      });
    }
  }
  return residents.sort((a, b) => a.area.x - b.area.x);
}

function drawBuffer({ run, hasHost }: Board, { storage, area }: Resident, drawing: Drawing): void {
  const { name, dtype, shape, bytes } = run.storages[storage];
  const color = tint(storageColor(run, storage), 0.36);
  drawing.boxes.push({ area, bottom: HEIGHTS.plate, top: RESTING_TOP, color });
  drawing.labels.push({
    text: name,
    detail: hasHost ? formatBytes(bytes) : `${dtype} ${formatDim4(shape)}`,
    room: area.width,
    at: pointIn(area, 0, 0, RESTING_TOP + 0.12),
    kind: 'name',
    anchor: ANCHORS.aboveLeft,
    rank: 6,
  });
}

function drawTensor(
  board: Board,
  { storage, core, area }: Resident,
  place: number,
  drawing: Drawing,
): void {
  const color = storageColor(board.run, storage);
  const bottom = HEIGHTS.plate;
  // Small tensors are drawn wider than they are, so neighbours must differ in height.
  const lift = 0.01 * (place % NAME_ROWS);
  drawing.boxes.push({ area, bottom, top: RESERVED_TOP + lift, color: tint(color, 0.2) });
  const { first, end } = board.index.lanesOf(storage, core);
  const filled = tint(color, 0.55);
  for (let lane = first; lane < end; lane++) {
    drawing.boxes.push({
      area: board.laneOf(area, lane),
      bottom,
      top: RESTING_TOP + lift,
      color: filled,
    });
  }
  drawing.labels.push({
    text: board.run.storages[storage].name,
    at: pointIn(area, 0.5, 0.94 - 0.095 * (place % NAME_ROWS), RESTING_TOP),
    kind: 'tag',
    color,
    anchor: ANCHORS.centre,
    rank: 4,
    leastPixels: NAME_PIXELS,
  });
}

export function drawResidents(
  board: Board,
  residents: readonly Resident[],
  drawing: Drawing,
): void {
  const placesByCore = board.plan.cores.map(() => 0);
  for (const resident of residents) {
    if (board.run.storages[resident.storage].space !== 'lmem') drawBuffer(board, resident, drawing);
    else drawTensor(board, resident, placesByCore[resident.core]++, drawing);
  }
}

function drawOutline(area: Rect, thickness: number, { boxes }: Drawing): void {
  const { x, z, width, depth } = grown(area, thickness);
  const sides = [
    rect(x, z, width, thickness),
    rect(x, z + depth - thickness, width, thickness),
    rect(x, z, thickness, depth),
    rect(x + width - thickness, z, thickness, depth),
  ];
  const color = cssColor('--text');
  for (const side of sides)
    boxes.push({ area: side, bottom: HEIGHTS.plate, top: RESTING_TOP + 0.02, color });
}

/** Raises some bytes above all else, and names them. */
function drawMark(
  board: Board,
  located: ValueQuery,
  cycle: number,
  text: string,
  color: string,
  drawing: Drawing,
): void {
  const pieces = board.piecesOf(located, cycle);
  for (const area of pieces)
    drawing.boxes.push({ area, bottom: HEIGHTS.plate, top: MARK_TOP, color });
  if (pieces.length === 0) return;
  const at = pointIn(pieces[0], 0.5, 0, MARK_TOP + 0.1);
  drawing.labels.push({ text, at, kind: 'tag', color, anchor: ANCHORS.above, rank: 10 });
}

export function drawSelection(
  board: Board,
  selection: Selection | undefined,
  residents: readonly Resident[],
  cycle: number,
  drawing: Drawing,
): void {
  const { run, chip } = board;
  const named = storagesOf(run, selection);
  for (const { area } of residents.filter(({ storage }) => named.has(storage))) {
    drawOutline(area, 0.04 * board.plan.scale, drawing);
  }
  if (selection?.kind === 'element' && run.storages[selection.storage]) {
    const { name, space } = run.storages[selection.storage];
    const address = addressOf(
      selection.region,
      selection.at,
      space === 'lmem' ? chip.laneCount : 1,
    );
    const region = { ...selection.region, ...address, shape: dim4(1, 1, 1, 1) };
    drawMark(
      board,
      { ...selection, region },
      cycle,
      name + formatDim4(selection.at),
      cssColor('--text'),
      drawing,
    );
  }
  const diagnostic = diagnosticOf(run, selection);
  const evidence = evidenceOf(run, diagnostic);
  if (diagnostic && evidence)
    drawMark(board, evidence, cycle, diagnostic.code, cssColor('--error'), drawing);
}
