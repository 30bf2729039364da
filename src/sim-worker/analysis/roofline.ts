// The roofline model: what global memory and the arithmetic units allow, and what each kernel got.
import { CHIPS } from '../chip/chips';
import type { DType } from '../chip/dtype';
import type { Run } from '../run/run';
import { groupBy, sum } from './collections';
import { peakOpsPerCycle, type ComputeUse } from './unit-use';
import type { Work } from './work';

export interface Roof {
  readonly unit: ComputeUse['unit'];
  readonly dtype: DType;
  readonly opsPerCycle: number;
}

/** All the launches of one kernel. */
export interface KernelPoint {
  readonly kernel: string;
  /** Operations for each byte to or from global memory. */
  readonly opsPerByte: number;
  readonly opsPerCycle: number;
}

/** Rates are those of the cores that the run used, together. */
export interface Roofline {
  readonly bytesPerCycle: number;
  /** For the units that do the arithmetic, highest first. */
  readonly roofs: readonly Roof[];
  readonly points: readonly KernelPoint[];
}

function opsOf(work: readonly Work[]): number {
  return sum(work, ({ compute, arithmeticOps, count }) => (compute ? arithmeticOps * count : 0));
}

/** The fastest way in which the run uses each unit. */
function roofsOf(run: Run, work: readonly Work[], coreCount: number): Roof[] {
  const roofs = new Map<Roof['unit'], Roof>();
  for (const { compute, arithmeticOps } of work) {
    if (!compute || arithmeticOps === 0) continue;
    const { unit, dtype } = compute;
    const opsPerCycle = coreCount * peakOpsPerCycle(CHIPS[run.chip], unit, dtype);
    if (opsPerCycle > (roofs.get(unit)?.opsPerCycle ?? 0)) {
      roofs.set(unit, { unit, dtype, opsPerCycle });
    }
  }
  return [...roofs.values()].sort((a, b) => b.opsPerCycle - a.opsPerCycle);
}

/** Undefined unless some kernel both computes and uses global memory. */
export function rooflineOf(
  run: Run,
  work: readonly Work[],
  coreCount: number,
): Roofline | undefined {
  const workByKernel = groupBy(work, ({ launch }) => run.launches[launch]?.kernel);
  const points: KernelPoint[] = [];
  for (const [kernel, launches] of groupBy(run.launches, (launch) => launch.kernel)) {
    const own = workByKernel.get(kernel) ?? [];
    const ops = opsOf(own);
    const bytes = sum(own, ({ transfer, count }) => (transfer?.globalBytes ?? 0) * count);
    const cycles = sum(launches, ({ start, end }) => end - start);
    if (ops > 0 && bytes > 0) {
      points.push({ kernel, opsPerByte: ops / bytes, opsPerCycle: ops / cycles });
    }
  }
  const roofs = roofsOf(run, work, coreCount);
  if (points.length === 0 || roofs.length === 0) return undefined;
  return { bytesPerCycle: coreCount * CHIPS[run.chip].bytesPerCycle.load, roofs, points };
}
