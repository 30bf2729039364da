// The parts of the scene that never move.
import { bankBytes } from '../../../sim-worker/chip/chips';
import { cssColor, engineColor } from '../../../state/colors';
import { formatBytes } from '../../../state/format';
import { useMessages } from '../messages';
import type { Board } from './board';
import { ANCHORS, tint, type Drawing } from './drawing';
import { HEIGHTS, type CorePlan } from './floor-plan';
import { pointIn, rect } from './rect';

const BOARD_THICKNESS = 0.35;
const BANK_GAP = 0.07;
/** Pixels for a unit of the scene, from which a core has room for its small print. */
const CLOSE_PIXELS = 15;

function grey(strength: number): string {
  return tint(cssColor('--engine-scalar'), strength);
}

function drawLanes(
  board: Board,
  { lmem, tiu }: CorePlan,
  isUsed: boolean,
  { boxes }: Drawing,
): void {
  const { laneCount, bankCount } = board.chip;
  const bottom = HEIGHTS.plate;
  const [laneColor, euColor] = isUsed ? [grey(0.22), grey(0.55)] : [grey(0.12), grey(0.2)];
  for (let lane = 0; lane < laneCount; lane++) {
    boxes.push(
      { area: board.laneOf(lmem, lane), bottom, top: HEIGHTS.lane, color: laneColor },
      { area: board.laneOf(tiu, lane), bottom, top: HEIGHTS.lane + 0.08, color: euColor },
    );
  }
  for (let bank = 1; bank < bankCount; bank++) {
    const x = lmem.x + (bank * lmem.width) / bankCount - BANK_GAP / 2;
    const area = rect(x, lmem.z, BANK_GAP, lmem.depth);
    boxes.push({ area, bottom, top: HEIGHTS.lane + 0.02, color: grey(0.04) });
  }
}

function labelCore(
  board: Board,
  { plate, lmem, tiu }: CorePlan,
  core: number,
  { labels }: Drawing,
): void {
  const { chip, index } = board;
  const t = useMessages.now;
  const y = HEIGHTS.lane;
  const headZ = plate.z + 1.1;
  // The first core is the key to the others, so it keeps its names however far off it is.
  const leastPixels = core === 0 ? 0 : CLOSE_PIXELS;
  labels.push(
    {
      text: t('core', { core }),
      detail: core < index.coreCount ? undefined : t('unused'),
      at: { x: plate.x + 0.45, y, z: headZ },
      kind: 'title',
      anchor: ANCHORS.left,
      rank: 9,
    },
    {
      text: 'LMEM',
      detail: t('lmemDetail', {
        lanes: chip.laneCount,
        banks: chip.bankCount,
        bytes: formatBytes(bankBytes(chip)),
      }),
      room: lmem.width,
      at: { x: lmem.x + lmem.width / 2, y, z: headZ },
      kind: 'name',
      anchor: ANCHORS.centre,
      rank: 7,
      leastPixels,
    },
    {
      text: 'TIU',
      at: { x: tiu.x + tiu.width / 2, y, z: headZ },
      kind: 'name',
      anchor: ANCHORS.centre,
      rank: 7,
      leastPixels,
    },
  );
  const tick = { kind: 'tick', rank: 2, leastPixels: CLOSE_PIXELS } as const;
  for (const quarter of [0, 4, 2, 1, 3]) {
    const lane = Math.min((quarter * chip.laneCount) / 4, chip.laneCount - 1);
    const offset = (quarter * chip.lmemBytesPerLane) / 4;
    labels.push(
      {
        ...tick,
        text: quarter === 0 ? t('laneZero') : String(lane),
        at: pointIn(board.laneOf(tiu, lane), 1.3, 0.5, HEIGHTS.unit - 0.2),
        anchor: ANCHORS.left,
      },
      {
        ...tick,
        text: quarter === 0 ? t('offsetZero') : formatBytes(offset),
        at: pointIn(lmem, quarter / 4, 1.012, y),
        anchor: ANCHORS.below,
      },
    );
  }
}

function drawMemories({ plan, chip, hasHost }: Board, { boxes, labels }: Drawing): void {
  const t = useMessages.now;
  for (const { id, plate } of plan.memories) {
    const isOffChip = id === 'global';
    const bottom = isOffChip ? -BOARD_THICKNESS : HEIGHTS.board;
    boxes.push({ area: plate, bottom, top: HEIGHTS.plate, color: grey(isOffChip ? 0.13 : 0.04) });
    labels.push({
      text: t(isOffChip && hasHost ? 'deviceMemory' : `${id}Memory`),
      detail: { global: 'DDR', l2: formatBytes(chip.l2Bytes), host: undefined }[id],
      room: plate.width,
      // Global memory has nothing behind it, so its title leaves the whole plate to the buffers.
      at: isOffChip
        ? pointIn(plate, 0, 0, HEIGHTS.unit)
        : { x: plate.x + 0.55 * plan.scale, y: HEIGHTS.plate, z: plate.z + 0.9 * plan.scale },
      kind: 'title',
      anchor: isOffChip ? ANCHORS.aboveLeft : ANCHORS.left,
      rank: 9,
    });
  }
}

export function drawHardware(board: Board): Drawing {
  const { plan, chip, index } = board;
  const drawing: Drawing = { boxes: [], strands: [], labels: [] };
  const { boxes, labels } = drawing;
  for (const { id, plate } of plan.boards) {
    boxes.push({ area: plate, bottom: -BOARD_THICKNESS, top: HEIGHTS.board, color: grey(0.24) });
    if (id === 'chip' && plan.cores.length > 0) continue;
    const text = id === 'host' ? useMessages.now('host') : chip.name;
    const at = { x: plate.x + 0.55, y: HEIGHTS.board, z: plate.z + 0.9 };
    labels.push({ text, at, kind: 'title', anchor: ANCHORS.left, rank: 9 });
  }
  drawMemories(board, drawing);
  plan.cores.forEach((corePlan, core) => {
    boxes.push({
      area: corePlan.plate,
      bottom: HEIGHTS.board,
      top: HEIGHTS.plate,
      color: grey(0.04),
    });
    drawLanes(board, corePlan, core < index.coreCount, drawing);
    labelCore(board, corePlan, core, drawing);
  });
  for (const { engine, core, block } of plan.units) {
    const isUsed = core < index.coreCount && index.engines.includes(engine);
    const color = isUsed ? tint(engineColor(engine), 0.3) : grey(0.35);
    boxes.push({ area: block, bottom: HEIGHTS.board, top: HEIGHTS.unit, color });
    labels.push({
      text: engine,
      at: pointIn(block, 0.5, 1, HEIGHTS.board),
      kind: 'name',
      anchor: ANCHORS.below,
      rank: 8,
      leastPixels: core === 0 ? 0 : CLOSE_PIXELS,
    });
  }
  return drawing;
}
