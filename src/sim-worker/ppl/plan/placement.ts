// Places the tensors of LMEM and L2. All cores run the same code, so they share one placement.
import { bankBytes, type Chip } from '../../chip/chips';
import { formatDim4 } from '../../chip/layout';
import { copyUsed, type Finding, type Instruction } from '../model/instruction';
import type { Storage } from '../model/storage';
import { sweep, type LiveRange } from './liveness';
import { extentBytes, packByBank, packTightly, type Block, type Offsets } from './packing';
import type { Step } from './steps';

const LISTED_TENSORS = 16;

export interface Placement {
  /** One offset a copy. Empty after an overflow. */
  readonly addresses: Map<Storage, number[]>;
  readonly extentBytes: number;
  readonly peakBytes: number;
  readonly overflow?: Finding;
}

export interface PlacementProblem {
  readonly space: 'lmem' | 'l2';
  readonly capacityBytes: number;
  /** One list a core. */
  readonly ranges: readonly (readonly LiveRange[])[];
  readonly steps: readonly Step[];
  readonly doubled: ReadonlySet<Storage>;
}

type Blocks = Map<Storage, Block[]>;

function link(
  relation: 'conflicts' | 'avoids',
  first: readonly Block[],
  second: readonly Block[],
): void {
  for (const a of first) {
    for (const b of second) {
      if (a === b) continue;
      a[relation].add(b);
      b[relation].add(a);
    }
  }
}

/** A TIU instruction's operands avoid each other, and those of the transfers that run beside it. */
function linkAvoidance(steps: readonly Step[], blocks: Blocks): void {
  const blocksOf = (instruction: Instruction): Block[] =>
    instruction.operands.flatMap(
      ({ view: { storage } }) => blocks.get(storage)?.[copyUsed(instruction, storage)] ?? [],
    );
  for (const { kind, instructions } of steps) {
    const transfers =
      kind === 'serial' ? [] : instructions.filter(({ engine }) => engine !== 'TIU');
    const moving = [...new Set(transfers.flatMap(blocksOf))];
    for (const instruction of instructions) {
      if (instruction.engine !== 'TIU') continue;
      const operands = blocksOf(instruction);
      link('avoids', operands, [...operands, ...moving]);
    }
  }
}

/** The bytes that tensors take together. Those at explicit addresses may lie on one another. */
function bytesTaken(storages: readonly Storage[], doubled: ReadonlySet<Storage>): number {
  let total = 0;
  let top = 0;
  for (const storage of storages.toSorted((a, b) => (a.fixedOffset ?? 0) - (b.fixedOffset ?? 0))) {
    if (storage.fixedOffset === undefined) {
      total += storage.bytes * (doubled.has(storage) ? 2 : 1);
    } else {
      const end = storage.fixedOffset + storage.bytes;
      total += Math.max(end - Math.max(top, storage.fixedOffset), 0);
      top = Math.max(top, end);
    }
  }
  return total;
}

function overflowFinding(problem: PlacementProblem, live: Storage[], packedBytes: number): Finding {
  const { capacityBytes, doubled } = problem;
  const sizeOf = (storage: Storage): number => bytesTaken([storage], doubled);
  const largestFirst = live.toSorted((a, b) => sizeOf(b) - sizeOf(a));
  const [memory, unit] = problem.space === 'lmem' ? ['LMEM', 'bytes a lane'] : ['L2', 'bytes'];
  const lines = largestFirst.slice(0, LISTED_TENSORS).map((storage) => {
    const size = doubled.has(storage)
      ? `2 x ${storage.bytes} ${unit}, doubled by enable_pipeline()`
      : `${storage.bytes} ${unit}`;
    return `  '${storage.name}' ${storage.dtype} ${formatDim4(storage.shape)}: ${size}`;
  });
  const rest = largestFirst.slice(LISTED_TENSORS);
  if (rest.length > 0) lines.push(`  ${rest.length} more: ${bytesTaken(rest, doubled)} ${unit}`);

  const liveBytes = bytesTaken(live, doubled);
  const neededBytes = liveBytes > capacityBytes ? liveBytes : packedBytes;
  const gaps = neededBytes > liveBytes ? ', with the gaps between them,' : '';
  const percent = Math.floor((100 * capacityBytes) / neededBytes);
  const message = [
    `${memory} overflows by ${neededBytes - capacityBytes} ${unit}: the tensors that are live ` +
      `together need${gaps} ${neededBytes}, and there are ${capacityBytes}.`,
    ...lines,
    `Work in smaller tiles: blocks of at most ${percent}% of this size would fit.`,
  ].join('\n');
  return { severity: 'error', code: 'lmem-overflow', message, frame: largestFirst[0].declaredAt };
}

function pack(problem: PlacementProblem, blocks: Blocks, chip: Chip): Offsets {
  const all = [...blocks.values()].flat();
  if (problem.space === 'lmem') {
    // Data may wait at an explicit address for the whole launch.
    link(
      'conflicts',
      all.filter((block) => block.fixedOffset !== undefined),
      all,
    );
    linkAvoidance(problem.steps, blocks);
    const byBank = packByBank(all, chip.euBytes, bankBytes(chip), chip.bankCount);
    if (extentBytes(byBank) <= problem.capacityBytes) return byBank;
  }
  return packTightly(all, chip.euBytes);
}

export function place(problem: PlacementProblem, chip: Chip): Placement {
  const blocks: Blocks = new Map();
  const blocksOf = (storage: Storage): Block[] => {
    const { bytes, fixedOffset } = storage;
    let copies = blocks.get(storage);
    if (!copies) {
      const length = problem.doubled.has(storage) ? 2 : 1;
      copies = Array.from({ length }, () => ({
        bytes,
        fixedOffset,
        conflicts: new Set(),
        avoids: new Set(),
      }));
      link('conflicts', copies, copies);
      blocks.set(storage, copies);
    }
    return copies;
  };

  let peak = { bytes: 0, live: [] as Storage[] };
  for (const ranges of problem.ranges) {
    const ofSpace = ranges.filter(({ storage }) => storage.space === problem.space);
    sweep(ofSpace, (opening, open) => {
      const live = [opening, ...open].map(({ storage }) => storage);
      link('conflicts', blocksOf(opening.storage), live.flatMap(blocksOf));
      const bytes = bytesTaken(live, problem.doubled);
      if (bytes > peak.bytes) peak = { bytes, live };
    });
  }

  const offsets = pack(problem, blocks, chip);
  const result = { extentBytes: extentBytes(offsets), peakBytes: peak.bytes };
  if (result.extentBytes > problem.capacityBytes) {
    const overflow = overflowFinding(problem, peak.live, result.extentBytes);
    return { ...result, addresses: new Map(), overflow };
  }
  const offsetsOf = (copies: Block[]): number[] => copies.map((copy) => offsets.get(copy) ?? 0);
  const addresses = new Map([...blocks].map(([storage, copies]) => [storage, offsetsOf(copies)]));
  return { ...result, addresses };
}
