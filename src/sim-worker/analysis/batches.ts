// A long run repeats a few instructions many times. The profile studies one of each.
import { NONE, type Run } from '../run/run';
import { criticalPath } from './critical-path';

/** Instructions of one launch and call that have the same operation, tensors, sizes and cost. */
export interface Batch {
  /** The first of them. */
  readonly instruction: number;
  /** Index into `Run.launches`, or `NONE`. */
  readonly launch: number;
  count: number;
  readonly countByCore: number[];
  /** How many lie on the critical path. */
  criticalCount: number;
}

export interface Batches {
  readonly batches: readonly Batch[];
  /** 1 for each instruction of the critical path. */
  readonly isCritical: Uint8Array;
}

const KEY_LENGTH = 12;

function readKey(run: Run, index: number, launch: number, key: Float64Array): void {
  const { instructions: table, operands } = run;
  const first = table.firstOperand[index];
  const operandCount = table.firstOperand[index + 1] - first;
  key[0] = launch;
  key[1] = table.site[index];
  key[2] = table.op[index];
  key[3] = table.cycles[index];
  key[4] = table.movedBytes[index];
  key[5] = table.arithmeticOps[index];
  key[6] = operandCount > 0 ? operands.storage[first] : NONE;
  key[7] = operandCount > 0 ? operands.lane[first] : NONE;
  key[8] = operandCount > 0 ? operands.shape[4 * first + 1] : NONE;
  key[9] = operandCount > 0 ? operands.shape[4 * first + 3] : NONE;
  key[10] = operandCount > 1 ? operands.storage[first + 1] : NONE;
  key[11] = table.engine[index];
}

function hashOf(key: Float64Array): number {
  let hash = 0;
  for (let i = 0; i < KEY_LENGTH; i++) hash = Math.imul(hash ^ key[i], 0x9e3779b1) ^ (hash >>> 15);
  // Small integers are the quickest keys of a Map.
  return hash >> 2;
}

function sameKey(a: Float64Array, b: Float64Array): boolean {
  for (let i = 0; i < KEY_LENGTH; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function batchesOf(run: Run): Batches {
  const { instructions: table, launches } = run;
  const isCritical = criticalPath(run);
  const batches: Batch[] = [];
  const byHash = new Map<number, { readonly key: Float64Array; readonly batch: Batch }>();
  const key = new Float64Array(KEY_LENGTH);
  let launch = NONE;
  for (let i = 0; i < table.count; i++) {
    while (launch + 1 < launches.length && launches[launch + 1].start <= table.start[i]) launch++;
    readKey(run, i, launch, key);
    let hash = hashOf(key);
    let entry = byHash.get(hash);
    while (entry && !sameKey(entry.key, key)) entry = byHash.get(++hash);
    if (!entry) {
      const batch = { instruction: i, launch, count: 0, countByCore: [], criticalCount: 0 };
      entry = { key: key.slice(), batch };
      byHash.set(hash, entry);
      batches.push(batch);
    }
    const { batch } = entry;
    while (batch.countByCore.length <= table.core[i]) batch.countByCore.push(0);
    batch.countByCore[table.core[i]]++;
    batch.count++;
    batch.criticalCount += isCritical[i];
  }
  return { batches, isCritical };
}
