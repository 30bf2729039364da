// The cursor and selection that a link brings, which wait for its project's Run.
import { bytesOf } from '../sim-worker/chip/dtype';
import { CHIPS } from '../sim-worker/chip/chips';
import { AXES, endBytes } from '../sim-worker/chip/layout';
import type { Scene } from '../sim-worker/formats/link-schema';
import type { ProjectData } from '../sim-worker/project/project';
import type { Run } from '../sim-worker/run/run';
import { useCursor, type Selection } from './cursor-store';

let expected: { files: ProjectData['files']; scene: Scene } | undefined;

function elementFits(run: Run, selection: Extract<Selection, { kind: 'element' }>): boolean {
  const { region, at, core, copy } = selection;
  const storage = run.storages.at(selection.storage);
  if (!storage) return false;
  const chip = CHIPS[run.chip];
  const laneCount = storage.space === 'lmem' ? Math.max(chip.laneCount, 1) : 1;
  const elements = AXES.reduce((count, axis) => count * region.shape[axis], 1);
  return (
    core < chip.coreCount &&
    copy < Math.max(storage.addresses.length, 1) &&
    region.lane < laneCount &&
    AXES.every((axis) => at[axis] < region.shape[axis]) &&
    endBytes(region, laneCount) <= storage.bytes &&
    // A stride of 0 repeats elements, but no operand is larger than LMEM.
    elements * bytesOf(region.dtype) <=
      Math.max(storage.bytes, chip.lmemBytesPerLane * chip.laneCount)
  );
}

/** A link may have been made by a stranger, or by a release that ran the program differently. */
export function fitsRun(run: Run, selection: Selection): boolean {
  switch (selection.kind) {
    case 'line':
      return true;
    case 'instruction':
      return selection.index < run.instructions.count;
    case 'diagnostic':
      return selection.index < run.diagnostics.length;
    case 'storage':
      return run.storages.at(selection.storage) !== undefined;
    case 'element':
      return elementFits(run, selection);
  }
}

export function expectMoment({ files }: ProjectData, scene: Scene): void {
  expected = { files, scene };
}

/** Moves the cursor to the expected moment, if this is the first Run of the link's own code. */
export function restoreMoment(run: Run, { files }: ProjectData): void {
  const { cycle, selection } = expected?.files === files ? expected.scene : ({} as Scene);
  expected = undefined;
  if (cycle !== undefined)
    useCursor.setState({ cycle: Math.min(cycle, run.cycles), playing: false });
  if (selection && fitsRun(run, selection)) useCursor.setState({ selection });
}
