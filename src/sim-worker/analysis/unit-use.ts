// How much of the hardware one instruction puts to use.
import { CHIPS, type Chip } from '../chip/chips';
import { bytesOf, type DType } from '../chip/dtype';
import { alignUp, channelsPerLane } from '../chip/layout';
import { burstEfficiency, runBytes } from '../ppl/cost/dma';
import { cubeInputs, cubeOutputs, elementsPerCycle } from '../ppl/cost/tiu';
import { ENGINES, operandsOf, type OperandInfo, type Run, type Space } from '../run/run';

/** `fmm2`, `mm2` and full convolutions. Depthwise ones, `fmm` and `mm` run on the vector unit. */
const CUBE_OPERATION = /::f?(mm2|conv|deconv)(_|$)/;
/** A host program's copies use the GDMA too, but not at a core's rates. */
const CORE_TRANSFER = /^s?dma::/;

export interface ComputeUse {
  readonly unit: 'cube' | 'vector';
  /** The type that decides the unit's speed. */
  readonly dtype: DType;
  readonly result: OperandInfo;
  /** Of the lanes, from 0 to 1. */
  readonly laneShare: number;
  /** Of the execution units in a lane that is in use. */
  readonly euShare: number;
}

export interface TransferUse {
  /** Its operand in global memory or L2; the source, if both are there. */
  readonly far: OperandInfo;
  readonly space: Space;
  /** The bytes that it reads from global memory and writes there. */
  readonly globalBytes: number;
  readonly runBytes: number;
  /** What runs of that length get of the bandwidth. */
  readonly burstShare: number;
  readonly peakBytesPerCycle: number;
}

/** For one core. A multiply-add counts two. */
export function peakOpsPerCycle(chip: Chip, unit: ComputeUse['unit'], dtype: DType): number {
  const perLane =
    unit === 'cube'
      ? cubeInputs(chip, dtype) * cubeOutputs(chip, dtype)
      : elementsPerCycle(chip, dtype);
  return 2 * chip.laneCount * perLane;
}

export function computeUseOf(run: Run, index: number): ComputeUse | undefined {
  const { engine, op, cycles, arithmeticOps } = run.instructions;
  if (ENGINES[engine[index]] !== 'TIU') return undefined;
  const operands = operandsOf(run, index);
  const result = operands.at(0);
  if (!result) return undefined;
  const chip = CHIPS[run.chip];
  const { c, h, w } = result.shape;
  const laneShare = c / (chip.laneCount * channelsPerLane(chip, c, result.lane));

  const input = operands.find(({ isWrite }) => !isWrite) ?? result;
  const isProduct = CUBE_OPERATION.test(run.opNames[op[index]]);
  if (isProduct && bytesOf(input.dtype) < 4) {
    const possible = cycles[index] * laneShare * peakOpsPerCycle(chip, 'cube', input.dtype);
    const euShare = Math.min(arithmeticOps[index] / possible, 1);
    return { unit: 'cube', dtype: input.dtype, result, laneShare, euShare };
  }
  const { dtype } = operands.reduce((a, b) => (bytesOf(b.dtype) > bytesOf(a.dtype) ? b : a));
  const euShare = (h * w) / alignUp(h * w, elementsPerCycle(chip, dtype));
  return { unit: 'vector', dtype, result, laneShare, euShare };
}

/** Undefined unless the instruction is a core's transfer that reaches outside LMEM. */
export function transferUseOf(run: Run, index: number): TransferUse | undefined {
  const { op, movedBytes } = run.instructions;
  if (!CORE_TRANSFER.test(run.opNames[op[index]])) return undefined;
  const operands = operandsOf(run, index);
  const spaceOf = ({ storage }: OperandInfo): Space => run.storages[storage].space;
  const ends = [false, true].flatMap(
    (writes) => operands.find(({ isWrite }) => isWrite === writes) ?? [],
  );
  const outside = ends.filter((operand) => spaceOf(operand) !== 'lmem');
  if (outside.length === 0) return undefined;

  const [far] = outside;
  const rates = CHIPS[run.chip].bytesPerCycle;
  const globalEnds = outside.filter((operand) => spaceOf(operand) === 'global').length;
  const oneWayRate = outside.length === 1 && far.isWrite ? rates.store : rates.load;
  const shortestRun = Math.min(...outside.map(runBytes));
  return {
    far,
    space: spaceOf(far),
    globalBytes: globalEnds * movedBytes[index],
    runBytes: shortestRun,
    burstShare: burstEfficiency(shortestRun),
    peakBytesPerCycle: [rates.l2, oneWayRate, rates.move][globalEnds],
  };
}
