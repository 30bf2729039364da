// The instructions under way: transfers as strands through their engine, and lanes that compute.
import { ENGINES, operandsOf, type OperandInfo } from '../../../sim-worker/run/run';
import { engineColor, storageColor } from '../../../state/colors';
import { activeAt } from '../../shared/tracks';
import type { Board } from './board';
import { RESTING_TOP } from './draw-tensors';
import { tint, type Drawing, type Strand } from './drawing';
import { HEIGHTS, type UnitPlan } from './floor-plan';
import { laneSpans } from './footprint';
import { around, grown, partOf, pointIn, rect, type Rect } from './rect';

const ACTIVE_TOP = RESTING_TOP + 0.22;
const LIT_TOP = 0.85;
/** How often an arrowhead travels its strand during one transfer. */
const TRIPS = 3;
const ARROWS_A_FAN = 10;
/** Closer than this, strands would merge and hide the slice that they leave. */
const STRAND_SPACING = 0.16;
const STRANDS_A_SLICE = { least: 3, most: 32 };
const GOLDEN_RATIO = 0.618034;

export interface Moment {
  readonly cycle: number;
  /** Arrowheads then keep their places. */
  readonly reducesMotion: boolean;
}

/** Lines across the pieces, as many as there is room for. */
function spacedOut(pieces: readonly Rect[], scale: number): Rect[] {
  if (pieces.length === 0) return [];
  const { width, depth } = around(pieces);
  const room = (depth + width - pieces[0].width) / (STRAND_SPACING * scale);
  const length = Math.min(Math.max(Math.round(room), STRANDS_A_SLICE.least), STRANDS_A_SLICE.most);
  return Array.from({ length }, (_, index) => {
    const at = ((index + 0.5) * pieces.length) / length;
    return partOf(pieces[Math.floor(at)], rect(0, at % 1, 1, 0));
  });
}

class WorkDrawer {
  private readonly core: number;
  private readonly color: string;
  private readonly progress: number;
  private readonly operands: OperandInfo[];

  constructor(
    private readonly board: Board,
    index: number,
    private readonly moment: Moment,
    private readonly drawing: Drawing,
  ) {
    const { core, engine, start, cycles } = board.run.instructions;
    this.core = core[index];
    this.color = engineColor(ENGINES[engine[index]]);
    this.progress = (moment.cycle - start[index]) / cycles[index];
    this.operands = operandsOf(board.run, index);
  }

  compute(): void {
    const { board, drawing, color } = this;
    for (const operand of this.operands) this.raise(operand);
    const { lmem, tiu } = board.plan.cores[this.core];
    const glow = tint(color, 0.42);
    const result = this.operands.at(0);
    const [rows, units] = [rect(lmem.x, lmem.z, tiu.x - lmem.x, lmem.depth), grown(tiu, 0.01)];
    for (const { lane } of result ? laneSpans(board.chip, result, 0) : []) {
      const row = board.laneOf(rows, lane);
      drawing.boxes.push(
        { area: row, bottom: HEIGHTS.plate, top: HEIGHTS.lane + 0.01, color: glow },
        { area: board.laneOf(units, lane), bottom: HEIGHTS.plate, top: LIT_TOP, color },
      );
    }
  }

  transfer({ engine, block }: UnitPlan): void {
    const { board, drawing } = this;
    const { plan, run } = board;
    drawing.boxes.push({
      area: grown(block, 0.02),
      bottom: HEIGHTS.board,
      top: LIT_TOP,
      color: this.color,
    });
    for (const operand of this.operands) {
      const pieces = this.raise(operand);
      if (run.storages[operand.storage].space === 'lmem')
        this.fan(pieces, block, operand.isWrite, 'x');
      else this.fan(spacedOut(pieces, plan.scale), block, operand.isWrite, plan.flowAxis);
    }
    // The Run has no operand for the host's side of a copy, so that is the memory as a whole.
    const host = plan.memories.find(({ id }) => id === 'host');
    const isOneWay = this.operands.every(({ isWrite }) => isWrite === this.operands[0].isWrite);
    if (host && engine === 'CDMA' && this.operands.length > 0 && isOneWay) {
      const area = grown(host.plate, -1.6);
      drawing.boxes.push({
        area,
        bottom: HEIGHTS.plate,
        top: ACTIVE_TOP,
        color: tint(this.color, 0.45),
      });
      this.fan(spacedOut([area], plan.scale), block, !this.operands[0].isWrite, 'x');
    }
  }

  /** Lifts an operand's bytes. A result fills as the instruction goes on. */
  private raise(operand: OperandInfo): Rect[] {
    const { board, core, progress } = this;
    const { boxes } = this.drawing;
    const { storage, copy, isWrite } = operand;
    const pieces = board.piecesOf({ storage, copy, core, region: operand }, this.moment.cycle);
    const color = storageColor(board.run, storage);
    const unfilled = tint(color, 0.7);
    const bottom = HEIGHTS.plate;
    for (const area of pieces) {
      const done = isWrite ? rect(area.x, area.z, area.width * progress, area.depth) : area;
      if (isWrite) boxes.push({ area, bottom, top: RESTING_TOP + 0.06, color: unfilled });
      boxes.push({ area: done, bottom, top: ACTIVE_TOP + (isWrite ? 0.02 : 0), color });
    }
    return pieces;
  }

  /** A strand between the engine and each piece, at the place that the transfer has reached. */
  private fan(
    pieces: readonly Rect[],
    block: Rect,
    isOutward: boolean,
    axis: Strand['axis'],
  ): void {
    const { progress, color } = this;
    const count = pieces.length;
    const arrowStep = Math.max(Math.ceil(count / ARROWS_A_FAN), 2);
    const travelled = this.moment.reducesMotion ? 0 : TRIPS * progress;
    for (let strand = 0; strand < count; strand++) {
      const far = pointIn(pieces[strand], progress, 0.5, ACTIVE_TOP);
      const spread = 0.3 + (0.4 * (strand + 0.5)) / count;
      const near = pointIn(block, 0.5, spread, LIT_TOP);
      const [from, to] = isOutward ? [near, far] : [far, near];
      const hasArrow = strand % arrowStep === 0;
      const arrowAt = hasArrow
        ? (travelled + (strand / arrowStep + 1) * GOLDEN_RATIO) % 1
        : undefined;
      this.drawing.strands.push({ from, to, axis, color, arrowAt });
    }
  }
}

export function drawWork(board: Board, moment: Moment, drawing: Drawing): void {
  const { core, engine } = board.run.instructions;
  for (const { index } of activeAt(board.run, moment.cycle)) {
    const drawer = new WorkDrawer(board, index, moment, drawing);
    const unit = board.plan.units.find(
      (each) => each.core === core[index] && each.engine === ENGINES[engine[index]],
    );
    if (unit) drawer.transfer(unit);
    else drawer.compute();
  }
}
