// What one core's LMEM holds at a cycle. It follows from the instructions; no values are needed.
import { CHIPS } from '../../sim-worker/chip/chips';
import { sameDim4, type LaneAddress, type Region } from '../../sim-worker/chip/layout';
import { ENGINES, operandsOf, type Engine, type Run } from '../../sim-worker/run/run';
import { accessesOf, operandsAt, startedBy } from '../shared/accesses';
import { type Element, elementAt, plainRegion, wholeRegion } from '../shared/regions';
import { activeAt, endOf, launchAt } from '../shared/tracks';
import {
  blocksByLaunch,
  firstEndingAfter,
  lifetimesOf,
  overflows,
  shareBytes,
  type Block,
} from './blocks';
import { occupancyOf } from './occupancy';

/** Bounds the work for one frame. Writes before these are drawn as one block of older data. */
const MOST_WRITES = 256;

/** Elements that one instruction wrote, or is writing. */
export interface Piece {
  readonly region: Region;
  /** Below 1 while it is being written. */
  readonly progress: number;
  /** A transfer fills channel after channel; the TIU works on all lanes at once. */
  readonly fillsLanesTogether: boolean;
  /** A later write has started over it, or its tensor is no longer live. */
  readonly isOld: boolean;
}

/** An instruction that is using a block now. */
export interface Use {
  readonly index: number;
  readonly engine: Engine;
  readonly isWrite: boolean;
  readonly region: Region;
  readonly progress: number;
}

export interface HeldBlock extends Block {
  readonly isLive: boolean;
  /** Newest first. */
  readonly pieces: readonly Piece[];
  readonly uses: readonly Use[];
}

function sameStart(a: Region, b: Region): boolean {
  return a.offsetBytes === b.offsetBytes && a.lane === b.lane;
}

function piecesOf(
  run: Run,
  block: Block,
  core: number,
  since: number,
  cycle: number,
  isLive: boolean,
): Piece[] {
  const place = { ...block, core };
  const { writes } = accessesOf(run, place);
  const { start, cycles, engine } = run.instructions;
  const pieces: Piece[] = [];
  const newest = startedBy(run, writes, cycle) - 1;
  let repeats = 0;
  for (let at = newest; at >= 0 && endOf(run, writes[at]) > since; at--) {
    const row = writes[at];
    if (newest - at === MOST_WRITES) {
      const region = wholeRegion(run, block.storage);
      return [...pieces, { region, progress: 1, fillsLanesTogether: true, isOld: true }];
    }
    for (const region of operandsAt(run, row, place, true)) {
      const later = pieces.filter((piece) => sameStart(piece.region, region));
      const isHidden = later.some(
        (piece) => piece.progress === 1 && sameDim4(piece.region.shape, region.shape),
      );
      repeats = isHidden ? repeats + 1 : 0;
      if (isHidden) continue;
      pieces.push({
        region,
        progress: Math.min((cycle - start[row]) / cycles[row], 1),
        fillsLanesTogether: ENGINES[engine[row]] === 'TIU',
        isOld: !isLive || later.length > 0,
      });
    }
    // A loop has been writing the same places over and over.
    if (repeats > 2 * pieces.length + 8) break;
  }
  return pieces;
}

/** After an overflow the cursor rests at the end, where nothing is live; the peak is shown there. */
export function shownCycle(run: Run, core: number, cycle: number): number {
  const launch = launchAt(run, cycle);
  const { start, end } = run.launches[launch];
  return cycle >= end && overflows(run, launch)
    ? occupancyOf(run, core).peakCycle(start, end)
    : cycle;
}

/** The live blocks, and the others that still have their bytes to themselves, by address. */
export function heldBlocks(run: Run, core: number, cycle: number, cited?: number): HeldBlock[] {
  const launch = launchAt(run, cycle);
  const hasValues = !overflows(run, launch);
  const uses = activeAt(run, cycle, core).flatMap(({ index, progress }) =>
    operandsOf(run, index).map((region) => {
      const engine = ENGINES[run.instructions.engine[index]];
      return { index, engine, isWrite: region.isWrite, region, progress };
    }),
  );
  const candidates = blocksByLaunch(run)[launch].map((block) => {
    const lifetimes = lifetimesOf(run, block.storage, core);
    const next = firstEndingAfter(lifetimes, cycle);
    const isCurrent = lifetimes[next]?.start <= cycle;
    const lifetime = isCurrent ? lifetimes[next] : next > 0 ? lifetimes[next - 1] : undefined;
    // The latest to have lived comes first, and then the soonest to be born.
    const claim = lifetime?.end ?? -(lifetimes.at(next)?.start ?? Infinity);
    return { block, lifetime, isLive: isCurrent || block.storage === cited, claim };
  });
  const shown = candidates.filter(({ isLive }) => isLive);
  for (const candidate of candidates.sort((a, b) => b.claim - a.claim || 0)) {
    if (candidate.isLive || candidate.claim === -Infinity) continue;
    if (!shown.some(({ block }) => shareBytes(block, candidate.block))) shown.push(candidate);
  }
  return shown
    .map(({ block, lifetime, isLive }) => ({
      ...block,
      isLive,
      pieces:
        lifetime && hasValues ? piecesOf(run, block, core, lifetime.start, cycle, isLive) : [],
      uses: uses.filter(
        ({ region }) => region.storage === block.storage && region.copy === block.copy,
      ),
    }))
    .sort((a, b) => a.address - b.address);
}

/** What lies at one byte of LMEM. */
export interface Found {
  readonly block: HeldBlock;
  readonly element?: Element;
  readonly isBeingWritten: boolean;
}

export function findAt(
  run: Run,
  core: number,
  blocks: readonly HeldBlock[],
  address: LaneAddress,
): Found | undefined {
  const { laneCount } = CHIPS[run.chip];
  const holders = blocks.filter(
    (block) =>
      block.address <= address.offsetBytes && address.offsetBytes < block.address + block.bytes,
  );
  for (const block of holders) {
    const within = { lane: address.lane, offsetBytes: address.offsetBytes - block.address };
    for (const piece of block.pieces) {
      const at = elementAt(piece.region, within, laneCount);
      if (!at) continue;
      const region = plainRegion(piece.region);
      const element = { storage: block.storage, copy: block.copy, core, region, at };
      return { block, element, isBeingWritten: piece.progress < 1 };
    }
  }
  return holders.length > 0 ? { block: holders[0], isBeingWritten: false } : undefined;
}
