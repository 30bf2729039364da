import { ENGINES, type Engine, type Run } from '../run/run';
import type { Batch } from './batches';
import { sum } from './collections';
import { computeUseOf, transferUseOf, type ComputeUse, type TransferUse } from './unit-use';

/** A batch, with what each of its instructions costs and uses. */
export interface Work extends Readonly<Batch> {
  readonly engine: Engine;
  readonly op: string;
  readonly file: string;
  readonly line: number;
  readonly cycles: number;
  readonly movedBytes: number;
  readonly arithmeticOps: number;
  readonly compute: ComputeUse | undefined;
  readonly transfer: TransferUse | undefined;
}

export function workOf(run: Run, batch: Batch): Work {
  const table = run.instructions;
  const index = batch.instruction;
  const { file, line } = run.sites[table.site[index]];
  return {
    ...batch,
    file,
    line,
    engine: ENGINES[table.engine[index]],
    op: run.opNames[table.op[index]],
    cycles: table.cycles[index],
    movedBytes: table.movedBytes[index],
    arithmeticOps: table.arithmeticOps[index],
    compute: computeUseOf(run, index),
    transfer: transferUseOf(run, index),
  };
}

export function criticalCyclesOf(work: readonly Work[]): number {
  return sum(work, ({ cycles, criticalCount }) => cycles * criticalCount);
}
