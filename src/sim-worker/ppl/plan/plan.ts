// Turns what the cores issued into addresses and times. No values are needed.
import { bankBytes, type Chip } from '../../chip/chips';
import {
  copyUsed,
  endOf,
  type CoreStream,
  type Finding,
  type Instruction,
} from '../model/instruction';
import { orderSegments, type SegmentOrder } from '../model/segments';
import type { Storage } from '../model/storage';
import { traceDataflow } from './dataflow';
import { liveRangesOf, type LiveRange } from './liveness';
import { planPipelines } from './ping-pong';
import { findPipelines } from './pipeline-loops';
import { place } from './placement';
import { schedule } from './schedule';
import { findRegionRaces, stepsOf } from './steps';
import { findUninitializedReads } from './uninitialized';

export interface Plan {
  readonly chip: Chip;
  readonly coreCount: number;
  readonly streams: readonly CoreStream[];
  readonly order: SegmentOrder;
  /** The order in which effects land. */
  readonly inEndOrder: readonly Instruction[];
  readonly start: number;
  readonly end: number;
  /** False after an overflow: there are times then, but no addresses. */
  readonly fits: boolean;
  /** For LMEM and L2: one offset a copy. */
  readonly addresses: ReadonlyMap<Storage, readonly number[]>;
  readonly lmemExtentBytes: number;
  readonly peakLmemBytes: number;
  /** One list a core. */
  readonly liveRanges: readonly (readonly LiveRange[])[];
  /** The global buffers that the launch touches. */
  readonly buffers: readonly Storage[];
  readonly findings: readonly Finding[];
}

export interface PlanOptions {
  readonly chip: Chip;
  readonly startCycle: number;
  readonly disablePipeline: boolean;
}

function chargeBankConflict(
  instruction: Instruction,
  addresses: Plan['addresses'],
  chip: Chip,
): void {
  const [result, source] = [true, false].map((isWrite) => {
    const view = instruction.operands.find((operand) => operand.isWrite === isWrite)?.view;
    const address = view && addresses.get(view.storage)?.[copyUsed(instruction, view.storage)];
    return view && address !== undefined
      ? Math.floor((address + view.offsetBytes) / bankBytes(chip))
      : NaN;
  });
  if (result === source) instruction.cycles *= 2;
}

export function planLaunch(streams: readonly CoreStream[], options: PlanOptions): Plan {
  const { chip, startCycle } = options;
  for (const stream of streams) traceDataflow(stream, chip);
  const pipelines = options.disablePipeline ? [] : findPipelines(streams);
  const hazards = planPipelines(pipelines, streams, chip);
  const stepsByCore = streams.map((stream) => stepsOf(stream, pipelines));
  const steps = stepsByCore.flat();

  const ranges = streams.map((stream, core) => liveRangesOf(stream, stepsByCore[core], pipelines));
  const doubled = new Set(pipelines.flatMap((pipeline) => [...pipeline.doubled]));
  const problem = { ranges, steps, doubled };
  const lmem = place({ ...problem, space: 'lmem', capacityBytes: chip.lmemBytesPerLane }, chip);
  const l2Bytes = (chip.l2Bytes / chip.coreCount) * streams.length;
  const l2 = place({ ...problem, space: 'l2', capacityBytes: l2Bytes }, chip);
  const addresses = new Map([...lmem.addresses, ...l2.addresses]);
  const overflows = [lmem.overflow ?? [], l2.overflow ?? []].flat();

  const instructions = steps.flatMap((step) => step.instructions);
  const buffers = new Set<Storage>();
  for (const instruction of instructions) {
    if (instruction.slowInOneBank) chargeBankConflict(instruction, addresses, chip);
    for (const { view } of instruction.operands) {
      if (view.storage.space === 'global') buffers.add(view.storage);
    }
  }
  const order = orderSegments(streams);
  const end = schedule(stepsByCore, order, startCycle);

  const fits = overflows.length === 0;
  return {
    chip,
    coreCount: streams.length,
    streams,
    order,
    inEndOrder: instructions.sort((a, b) => endOf(a) - endOf(b)),
    start: startCycle,
    end,
    fits,
    addresses,
    lmemExtentBytes: lmem.extentBytes,
    peakLmemBytes: lmem.peakBytes,
    liveRanges: ranges,
    buffers: [...buffers],
    findings: [
      ...overflows,
      ...hazards,
      ...steps.flatMap((step) => findRegionRaces(step, chip)),
      ...(fits ? streams.flatMap((stream) => findUninitializedReads(stream, chip)) : []),
    ],
  };
}
