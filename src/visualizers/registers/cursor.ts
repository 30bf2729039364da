// Which instruction the view shows: the one just selected, or else the one at the cursor.
import { useEffect, useState } from 'react';
import type { Run } from '../../sim-worker/run/run';
import { useCursor, type CursorState } from '../../state/cursor-store';

/** The last instruction that has started by `cycle`, or 0. */
function lastStarted({ instructions }: Run, cycle: number): number {
  let low = 0;
  let high = instructions.count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (instructions.start[middle] <= cycle) low = middle + 1;
    else high = middle;
  }
  return Math.max(low - 1, 0);
}

function search(
  run: Run,
  from: number,
  step: 1 | -1,
  matches: (index: number) => boolean,
): number | undefined {
  for (let index = from; index >= 0 && index < run.instructions.count; index += step) {
    if (matches(index)) return index;
  }
  return undefined;
}

/** The latest match that has started by `cycle`, or else the first to come. */
function around(run: Run, cycle: number, matches: (index: number) => boolean): number | undefined {
  const from = lastStarted(run, cycle);
  return search(run, from, -1, matches) ?? search(run, from, 1, matches);
}

export function instructionAt(run: Run, core: number, cycle: number): number {
  return around(run, cycle, (index) => run.instructions.core[index] === core) ?? 0;
}

/** The same thread's next or previous instruction. */
export function neighbourOf(run: Run, index: number, step: 1 | -1): number | undefined {
  const { core } = run.instructions;
  return search(run, index + step, step, (other) => core[other] === core[index]);
}

function selectedInstruction(
  run: Run,
  { selection, cycle }: CursorState,
  core: number,
): number | undefined {
  if (selection?.kind === 'instruction') return selection.index;
  if (selection?.kind !== 'line') return undefined;
  const isOnLine = (index: number): boolean => {
    const { file, line } = run.sites[run.instructions.site[index]];
    return file === selection.file && line === selection.line;
  };
  const onCore = around(
    run,
    cycle,
    (index) => run.instructions.core[index] === core && isOnLine(index),
  );
  return onCore ?? around(run, cycle, isOnLine);
}

function shownAfterChange(
  run: Run,
  index: number,
  state: CursorState,
  before: CursorState,
): number {
  const core = run.instructions.core[index];
  const selected =
    state.selection === before.selection ? undefined : selectedInstruction(run, state, core);
  return selected ?? (state.cycle === before.cycle ? index : instructionAt(run, core, state.cycle));
}

export function useShownInstruction(run: Run): number {
  const [first] = useState(useCursor.getState);
  const [shown, setShown] = useState(
    () => selectedInstruction(run, first, 0) ?? instructionAt(run, 0, first.cycle),
  );
  useEffect(() => {
    const follow = (state: CursorState, before: CursorState): void =>
      setShown((index) => shownAfterChange(run, index, state, before));
    // A lesson or a link may have moved the cursor since the first render.
    follow(useCursor.getState(), first);
    return useCursor.subscribe(follow);
  }, [run, first]);
  return shown;
}
