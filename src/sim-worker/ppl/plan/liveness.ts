// When each tensor's bytes must be its own, and so which tensors cannot share bytes.
import type { CoreStream, Instruction } from '../model/instruction';
import type { Storage } from '../model/storage';
import type { Pipeline } from './pipeline-loops';
import type { Step } from './steps';

/** First and last position in a core's program order, both included. */
export interface LiveRange {
  readonly storage: Storage;
  readonly from: number;
  to: number;
}

/** A tensor keeps its bytes for as long as instructions around it may run out of program order. */
function overlappedGroups(
  stream: CoreStream,
  steps: readonly Step[],
  pipelines: readonly Pipeline[],
): (readonly Instruction[])[] {
  const regions = steps.filter(({ kind }) => kind === 'parallel-region');
  const passes = pipelines.flatMap((pipeline) => pipeline.passes.map((pass) => pass.flat()));
  return [
    ...regions.map(({ instructions }) => instructions),
    ...passes.filter(([first]) => first.core === stream.core),
  ];
}

/** Sorted by start; the ranges of one storage do not overlap. */
export function liveRangesOf(
  stream: CoreStream,
  steps: readonly Step[],
  pipelines: readonly Pipeline[],
): LiveRange[] {
  const ranges: LiveRange[] = [];
  for (const { operands, index } of stream.instructions) {
    for (const { view, oldestWriter } of operands) {
      if (view.storage.space === 'global') continue;
      ranges.push({
        storage: view.storage,
        from: oldestWriter < 0 ? index : oldestWriter,
        to: index,
      });
    }
  }
  for (const group of overlappedGroups(stream, steps, pipelines)) {
    const moved = group.filter(({ stage }) => stage !== 'compute');
    const storages = new Set(
      moved.flatMap(({ operands }) => operands.map(({ view }) => view.storage)),
    );
    for (const storage of storages) {
      if (storage.space === 'global') continue;
      ranges.push({ storage, from: group[0].index, to: group[group.length - 1].index });
    }
  }

  const merged: LiveRange[] = [];
  const latest = new Map<Storage, LiveRange>();
  for (const range of ranges.sort((a, b) => a.from - b.from)) {
    const open = latest.get(range.storage);
    if (open && range.from <= open.to) {
      open.to = Math.max(open.to, range.to);
    } else {
      latest.set(range.storage, range);
      merged.push(range);
    }
  }
  return merged;
}

/** Calls `visit` as each range opens, with the others that are open then. */
export function sweep(
  ranges: readonly LiveRange[],
  visit: (opening: LiveRange, open: readonly LiveRange[]) => void,
): void {
  let open: LiveRange[] = [];
  for (const range of ranges) {
    open = open.filter((other) => other.to >= range.from);
    visit(range, open);
    open.push(range);
  }
}
