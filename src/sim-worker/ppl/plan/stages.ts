// Splits a pipelined loop into stages. Everything is in the compute stage, in program order,
// unless it is a transfer that can safely run a step earlier (load) or a step later (store).
import type { Chip } from '../../chip/chips';
import type { Stage } from '../../run/run';
import { findingAt, type Finding, type Instruction, type Operand } from '../model/instruction';
import { overlaps } from '../model/overlap';
import type { Storage } from '../model/storage';
import { isLocal } from '../model/view';
import type { Pipeline } from './pipeline-loops';

function naturalStage({ engine, operands }: Instruction, pinned: ReadonlySet<Storage>): Stage {
  const local = operands.filter(({ view }) => isLocal(view));
  const hasOneCopy = ({ view: { storage } }: Operand): boolean =>
    pinned.has(storage) || storage.keepsOneCopy === true || storage.fixedOffset !== undefined;
  if (engine !== 'GDMA' || local.length === 0 || local.some(hasOneCopy)) return 'compute';
  const writes = operands.filter(({ isWrite }) => isWrite);
  if (writes.every(({ view }) => isLocal(view))) return 'load';
  return writes.some(({ view }) => isLocal(view)) ? 'compute' : 'store';
}

class StageSplitter {
  readonly findings: Finding[] = [];
  private changed = false;

  constructor(
    private readonly pipeline: Pipeline,
    private readonly chip: Chip,
  ) {}

  /** Moves transfers back to the compute stage until no dependence is out of order. */
  settle(): void {
    do {
      this.changed = false;
      for (const pass of this.pipeline.passes) {
        pass.forEach((turn, index) => {
          this.checkTurn(turn, 'load', pass[index - 1] ?? []);
          this.checkTurn(turn.toReversed(), 'store', pass[index + 1] ?? []);
        });
      }
    } while (this.changed);
  }

  private stageOf(instruction: Instruction): Stage | undefined {
    return this.pipeline.stages.get(instruction.frame);
  }

  /** A transfer of `stage` overtakes what precedes it in `turn`, and all of `neighbour`. */
  private checkTurn(turn: Instruction[], stage: Stage, neighbour: Instruction[]): void {
    const overtaken = new OperandIndex(this.chip);
    // A store overtakes the next turn's loads too, but that is judged from the loads' side.
    const others = neighbour.filter((each) =>
      stage === 'load' ? this.stageOf(each) !== 'load' : this.stageOf(each) === 'compute',
    );
    const inNeighbour = new OperandIndex(this.chip);
    for (const other of others) inNeighbour.add(other, false);

    for (const instruction of turn) {
      if (this.stageOf(instruction) === stage) {
        const sameTurn = overtaken.conflictWith(instruction);
        const acrossTurns = sameTurn ? undefined : inNeighbour.conflictWith(instruction);
        if (acrossTurns && stage === 'load') this.reportCarried(instruction, acrossTurns);
        if (sameTurn ?? acrossTurns) {
          this.pipeline.stages.set(instruction.frame, 'compute');
          this.changed = true;
        }
      }
      if (this.stageOf(instruction) !== stage) overtaken.add(instruction, true);
    }
  }

  private reportCarried(load: Instruction, { view }: Operand): void {
    const message =
      `${load.op} reads bytes of '${view.storage.name}' that the turn before writes, but in a ` +
      'pipelined loop it would start before that write. It is kept in order here; on the chip, ' +
      'remove enable_pipeline() or carry the value in LMEM';
    this.findings.push(
      findingAt(load, { severity: 'warning', code: 'pipeline-hazard', message, view }),
    );
  }
}

class OperandIndex {
  private readonly reads = new Map<Storage, Operand[]>();
  private readonly writes = new Map<Storage, Operand[]>();

  constructor(private readonly chip: Chip) {}

  /** Across turns LMEM needs no check, since a tensor of two stages has two copies. */
  add(instruction: Instruction, withLocal: boolean): void {
    for (const operand of instruction.operands) {
      if (!withLocal && isLocal(operand.view)) continue;
      const table = operand.isWrite ? this.writes : this.reads;
      const list = table.get(operand.view.storage);
      if (list) list.push(operand);
      else table.set(operand.view.storage, [operand]);
    }
  }

  /** The instruction's operand that depends on one in the index. LMEM counts by whole tensors. */
  conflictWith(instruction: Instruction): Operand | undefined {
    return instruction.operands.find(({ view, isWrite }) => {
      const clashes = (other: Operand): boolean =>
        isLocal(view) || overlaps(view, other.view, this.chip);
      return (
        this.writes.get(view.storage)?.some(clashes) === true ||
        (isWrite && this.reads.get(view.storage)?.some(clashes) === true)
      );
    });
  }
}

/** The stages that use each LMEM tensor which the loop writes. */
export function stagesByTensor(pipeline: Pipeline): Map<Storage, Set<Stage>> {
  const stages = new Map<Storage, Set<Stage>>();
  const written = new Set<Storage>();
  for (const instruction of pipeline.passes.flat(2)) {
    for (const { view, isWrite } of instruction.operands) {
      if (!isLocal(view)) continue;
      stages.set(
        view.storage,
        (stages.get(view.storage) ?? new Set()).add(instruction.stage ?? 'compute'),
      );
      if (isWrite) written.add(view.storage);
    }
  }
  return new Map([...stages].filter(([storage]) => written.has(storage)));
}

/** Sets the stage of each instruction. Transfers of `pinned` tensors stay in program order. */
export function assignStages(
  pipeline: Pipeline,
  pinned: ReadonlySet<Storage>,
  chip: Chip,
): Finding[] {
  const instructions = pipeline.passes.flat(2);
  pipeline.stages.clear();
  for (const instruction of instructions) {
    const stage = naturalStage(instruction, pinned);
    const agreed = (pipeline.stages.get(instruction.frame) ?? stage) === stage;
    pipeline.stages.set(instruction.frame, agreed ? stage : 'compute');
  }
  const splitter = new StageSplitter(pipeline, chip);
  splitter.settle();
  for (const instruction of instructions)
    instruction.stage = pipeline.stages.get(instruction.frame);
  return splitter.findings;
}
