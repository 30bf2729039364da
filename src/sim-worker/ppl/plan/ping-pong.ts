// Decides which tensors of a pipelined loop get two copies, and finds those that two copies break.
import type { Chip } from '../../chip/chips';
import type { Severity } from '../../run/diagnostic';
import {
  copyUsed,
  findingAt,
  type CoreStream,
  type Finding,
  type Instruction,
  type Operand,
} from '../model/instruction';
import type { Storage } from '../model/storage';
import { sameRegion } from '../model/view';
import type { Pipeline } from './pipeline-loops';
import { assignStages, stagesByTensor } from './stages';

interface Hazard {
  readonly severity: Severity;
  readonly problem: string;
}

const AFTER_LOOP: Hazard = {
  severity: 'error',
  problem:
    'is read after the loop, where there is no single copy to read. Move its last value into ' +
    'another tensor inside the loop, or remove enable_pipeline()',
};
const BEFORE_LOOP =
  'needs a value from before the loop, which only one copy holds. Write it in every turn, or ' +
  'remove enable_pipeline()';
const OTHER_COPY: Hazard = {
  severity: 'warning',
  problem:
    'is read in a turn that did not write it, and that value is in the other copy. It keeps one ' +
    'copy here; for the chip, load it before the loop, or in two turns running',
};

/** Whether two instructions put the same data in a tensor, as a load repeated for each copy does. */
function writesSameData(a: Instruction, b: Instruction): boolean {
  return (
    a.frame === b.frame &&
    a.stage === 'load' &&
    a.operands.length === b.operands.length &&
    a.operands.every(({ view }, index) => sameRegion(view, b.operands[index].view))
  );
}

function hazardOf(
  reader: Instruction,
  read: Operand,
  stream: CoreStream,
  lastWriteOfCopy: Instruction | undefined,
): Hazard | undefined {
  if (read.newestWriter < 0) return undefined;
  const { storage } = read.view;
  const newest = stream.instructions[read.newestWriter];
  if (newest.doubled !== reader.doubled) {
    if (newest.doubled?.has(storage)) return AFTER_LOOP;
    return reader.doubled?.has(storage) ? { severity: 'error', problem: BEFORE_LOOP } : undefined;
  }
  if (!reader.doubled?.has(storage)) return undefined;
  if (copyUsed(newest, storage) !== copyUsed(reader, storage)) {
    return lastWriteOfCopy && writesSameData(lastWriteOfCopy, newest) ? undefined : OTHER_COPY;
  }
  const partlyOlder = stream.instructions[read.oldestWriter].doubled === undefined;
  return partlyOlder ? { severity: 'warning', problem: BEFORE_LOOP } : undefined;
}

function findHazards(stream: CoreStream, found: Map<Storage, Finding>): void {
  const lastWrites = [new Map<Storage, Instruction>(), new Map<Storage, Instruction>()];
  for (const instruction of stream.instructions) {
    for (const operand of instruction.operands.toReversed()) {
      const { view } = operand;
      const ofCopy = lastWrites[copyUsed(instruction, view.storage)];
      if (operand.isWrite) {
        ofCopy.set(view.storage, instruction);
        continue;
      }
      const hazard = hazardOf(instruction, operand, stream, ofCopy.get(view.storage));
      if (!hazard || found.has(view.storage)) continue;
      const message = `'${view.storage.name}' has two ping-pong copies in a pipelined loop, but ${hazard.problem}`;
      const { severity } = hazard;
      found.set(
        view.storage,
        findingAt(instruction, { severity, code: 'pipeline-hazard', message, view }),
      );
    }
  }
}

function threeStageFinding(pipeline: Pipeline, storage: Storage): Finding[] {
  const touches = ({ stage, operands }: Instruction): boolean =>
    stage === 'store' && operands.some(({ view }) => view.storage === storage);
  const store = pipeline.passes.flat(2).find(touches);
  const message =
    `'${storage.name}' is loaded, computed on and stored in one pipelined loop, but PPL lets at ` +
    'most two stages use a tensor. Put the result in a second tensor';
  return store ? [findingAt(store, { severity: 'warning', code: 'pipeline-hazard', message })] : [];
}

/**
 * Sets the stages and doubled tensors of every pipeline. A tensor that two copies would break is
 * reported and keeps one, so the values stay those of the serial run.
 */
export function planPipelines(
  pipelines: readonly Pipeline[],
  streams: readonly CoreStream[],
  chip: Chip,
): Finding[] {
  if (pipelines.length === 0) return [];
  const pinned = new Set<Storage>();
  const hazards = new Map<Storage, Finding>();
  for (;;) {
    const pinnedBefore = pinned.size;
    const findings: Finding[] = [];
    for (const pipeline of pipelines) {
      findings.push(...assignStages(pipeline, pinned, chip));
      pipeline.doubled.clear();
      for (const [storage, stages] of stagesByTensor(pipeline)) {
        if (stages.size === 3) findings.push(...threeStageFinding(pipeline, storage));
        if (stages.size < 2) continue;
        // Loads and stores share an engine, so a second copy would gain them nothing.
        (stages.has('compute') ? pipeline.doubled : pinned).add(storage);
      }
    }
    for (const stream of streams) findHazards(stream, hazards);
    for (const storage of hazards.keys()) pinned.add(storage);
    if (pinned.size === pinnedBefore) return [...hazards.values(), ...findings];
  }
}
