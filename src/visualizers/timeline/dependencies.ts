// Which instructions hand data to which. Regions are compared by their first and last bytes.
import { endBytes } from '../../sim-worker/chip/layout';
import { operandsOf, type OperandInfo, type Run } from '../../sim-worker/run/run';
import { accessesOf, operandsAt, startedBy } from '../shared/accesses';
import { laneCountOf } from '../shared/regions';
import { endOf } from '../shared/tracks';

/** Bounds the work for one arrow, whatever the size of the run. */
const MOST_TRIED = 64;
const MOST_CONSUMERS = 8;

function meets(
  run: Run,
  row: number,
  operand: OperandInfo,
  core: number,
  isWrite: boolean,
): boolean {
  const laneCount = laneCountOf(run, operand.storage);
  return operandsAt(run, row, { ...operand, core }, isWrite).some(
    (other) =>
      other.offsetBytes < endBytes(operand, laneCount) &&
      operand.offsetBytes < endBytes(other, laneCount),
  );
}

/** For each source of an instruction, the latest instruction that wrote it. */
export function producersOf(run: Run, index: number): number[] {
  const [start, core] = [run.instructions.start[index], run.instructions.core[index]];
  const producers = operandsOf(run, index).flatMap((operand) => {
    if (operand.isWrite) return [];
    const { writes } = accessesOf(run, { ...operand, core });
    const count = startedBy(run, writes, start);
    const recent = writes.slice(Math.max(count - MOST_TRIED, 0), count);
    return (
      recent.findLast((row) => endOf(run, row) <= start && meets(run, row, operand, core, true)) ??
      []
    );
  });
  return [...new Set(producers)];
}

/** The first few instructions that read an instruction's results. */
export function consumersOf(run: Run, index: number): number[] {
  const [start, core] = [run.instructions.start[index], run.instructions.core[index]];
  const readers = operandsOf(run, index).flatMap((operand) => {
    if (!operand.isWrite) return [];
    const { reads } = accessesOf(run, { ...operand, core });
    const first = startedBy(run, reads, start);
    return reads.slice(first, first + MOST_CONSUMERS);
  });
  return [...new Set(readers)].filter((row) => producersOf(run, row).includes(index));
}
