// Which instructions touch a storage, so that a view need not scan the whole Run.
import { bisector } from 'd3';
import { ENGINES, operandsOf, type OperandInfo, type Run } from '../../sim-worker/run/run';
import { perRun } from './per-run';

/** One copy of a storage. Only LMEM belongs to a core, so elsewhere `core` is ignored. */
export interface Place {
  readonly storage: number;
  readonly copy: number;
  readonly core: number;
}

/** Rows of `Run.instructions`, in order of their start. */
export interface Accesses {
  readonly reads: number[];
  readonly writes: number[];
}

const MOST_CORES = 256;
const UNTOUCHED: Accesses = { reads: [], writes: [] };

function keyOf(run: Run, storage: number, copy: number, core: number): number {
  return (2 * storage + copy) * MOST_CORES + (run.storages[storage]?.space === 'lmem' ? core : 0);
}

const indexOf = perRun((run) => {
  const { count, firstOperand, core } = run.instructions;
  const { storage, copy, isWrite } = run.operands;
  const index = new Map<number, Accesses>();
  for (let row = 0; row < count; row++) {
    for (let operand = firstOperand[row]; operand < firstOperand[row + 1]; operand++) {
      const key = keyOf(run, storage[operand], copy[operand], core[row]);
      let accesses = index.get(key);
      if (!accesses) index.set(key, (accesses = { reads: [], writes: [] }));
      const rows = isWrite[operand] ? accesses.writes : accesses.reads;
      if (rows.at(-1) !== row) rows.push(row);
    }
  }
  return index;
});

export function accessesOf(run: Run, { storage, copy, core }: Place): Accesses {
  return indexOf(run).get(keyOf(run, storage, copy, core)) ?? UNTOUCHED;
}

/** How many of `rows` have started by `cycle`. */
export function startedBy(run: Run, rows: readonly number[], cycle: number): number {
  return bisector((row: number) => run.instructions.start[row]).right(rows, cycle);
}

/** The operands by which an instruction writes, or reads, a place. */
export function operandsAt(run: Run, row: number, place: Place, isWrite: boolean): OperandInfo[] {
  return operandsOf(run, row).filter(
    (operand) =>
      operand.isWrite === isWrite &&
      operand.storage === place.storage &&
      operand.copy === place.copy,
  );
}

/** Whether a kernel issued the instruction, and not a host program's call. */
export function isKernelInstruction(run: Run, row: number): boolean {
  return run.instructions.engine[row] <= ENGINES.indexOf('Scalar');
}
