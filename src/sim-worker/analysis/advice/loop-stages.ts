// Predicts the stages that `enable_pipeline()` would give a serial loop, from its first turns.
// The rules are those of ppl/plan/stages.ts, applied to the Run's record instead of to a launch.
import { bytesOf } from '../../chip/dtype';
import { forEachRun } from '../../chip/layout';
import { ENGINES, operandsOf, type OperandInfo, type Run, type Stage } from '../../run/run';

export interface LoopStages {
  /** By `callOf`. A call that is not here is in the compute stage. */
  readonly stages: ReadonlyMap<number, Stage>;
  /** Bytes a lane for the second copies. */
  readonly extraLmemBytes: number;
}

interface Step {
  readonly call: number;
  readonly isGdma: boolean;
  readonly operands: readonly OperandInfo[];
}

/** Stands for the call that issued an instruction, in every turn. */
export function callOf({ instructions, opNames }: Run, index: number): number {
  return instructions.site[index] * opNames.length + instructions.op[index];
}

function byteRanges(region: OperandInfo): [number, number][] {
  const size = bytesOf(region.dtype);
  const ranges: [number, number][] = [];
  forEachRun(region, 1, (_lane, start, count, step) => {
    ranges.push([start * size, (start + (count - 1) * step + 1) * size]);
  });
  return ranges.sort((a, b) => a[0] - b[0]);
}

function shareBytes(a: OperandInfo, b: OperandInfo): boolean {
  const [first, second] = [byteRanges(a), byteRanges(b)];
  for (let i = 0, j = 0; i < first.length && j < second.length;) {
    if (first[i][1] <= second[j][0]) i++;
    else if (second[j][1] <= first[i][0]) j++;
    else return true;
  }
  return false;
}

class Predictor {
  private readonly stages = new Map<number, Stage>();
  /** Tensors that keep one copy, so that their transfers stay in order. */
  private readonly pinned = new Set<number>();

  constructor(
    private readonly run: Run,
    private readonly turns: readonly (readonly Step[])[],
  ) {}

  predict(): LoopStages | undefined {
    this.pinCarriedTensors();
    for (;;) {
      for (const step of this.turns.flat()) this.stages.set(step.call, this.naturalStage(step));
      if (this.loadsWhatTheTurnBeforeStores()) return undefined;
      while (this.keepOneInOrder());
      const shared = [...this.stagesByTensor()].filter(([, stages]) => stages.size > 1);
      const onlyMoved = shared.find(([, stages]) => !stages.has('compute'));
      if (!onlyMoved) {
        const bytes = shared.map(([storage]) => this.run.storages[storage].bytes);
        return { stages: this.stages, extraLmemBytes: bytes.reduce((a, b) => a + b, 0) };
      }
      this.pinned.add(onlyMoved[0]);
    }
  }

  private readonly isLocal = ({ storage }: OperandInfo): boolean =>
    this.run.storages[storage].space === 'lmem';

  private stageOf({ call }: Step): Stage {
    return this.stages.get(call) ?? 'compute';
  }

  /** A value that a turn takes over from an earlier one would lie in the wrong copy. */
  private pinCarriedTensors(): void {
    for (const turn of this.turns) {
      const written = new Set<number>();
      for (const { operands } of turn) {
        for (const { storage, isWrite } of operands.filter(this.isLocal).toReversed()) {
          if (isWrite) written.add(storage);
          else if (!written.has(storage) && this.isWritten(storage)) this.pinned.add(storage);
        }
      }
    }
  }

  private isWritten(storage: number): boolean {
    const writes = (operand: OperandInfo): boolean =>
      operand.isWrite && operand.storage === storage;
    return this.turns.some((turn) => turn.some(({ operands }) => operands.some(writes)));
  }

  private naturalStage({ isGdma, operands }: Step): Stage {
    const local = operands.filter(this.isLocal);
    const isPinned = local.some(({ storage }) => this.pinned.has(storage));
    if (!isGdma || local.length === 0 || isPinned) return 'compute';
    return local.some(({ isWrite }) => isWrite) ? 'load' : 'store';
  }

  private depends(a: Step, b: Step, withLocal: boolean): boolean {
    return a.operands.some((x) =>
      b.operands.some(
        (y) =>
          x.storage === y.storage &&
          (x.isWrite || y.isWrite) &&
          (this.isLocal(x) ? withLocal : shareBytes(x, y)),
      ),
    );
  }

  /** On the chip, overlap would break such a loop. */
  private loadsWhatTheTurnBeforeStores(): boolean {
    return this.turns.slice(1).some((turn, before) => {
      const loads = turn.filter((step) => this.stageOf(step) === 'load');
      return loads.some((load) => this.turns[before].some((b) => this.depends(load, b, false)));
    });
  }

  /** Moves to the compute stage one transfer that would overtake something that it depends on. */
  private keepOneInOrder(): boolean {
    for (const turn of this.turns) {
      for (const [index, step] of turn.entries()) {
        const stage = this.stageOf(step);
        if (stage === 'compute') continue;
        const overtaken = stage === 'load' ? turn.slice(0, index) : turn.slice(index + 1);
        if (overtaken.some((b) => this.stageOf(b) !== stage && this.depends(step, b, true))) {
          this.stages.set(step.call, 'compute');
          return true;
        }
      }
    }
    return false;
  }

  private stagesByTensor(): Map<number, Set<Stage>> {
    const stages = new Map<number, Set<Stage>>();
    for (const step of this.turns.flat()) {
      for (const { storage } of step.operands.filter(this.isLocal)) {
        stages.set(storage, (stages.get(storage) ?? new Set<Stage>()).add(this.stageOf(step)));
      }
    }
    return new Map([...stages].filter(([storage]) => this.isWritten(storage)));
  }
}

/** `turns` holds instructions in program order. Undefined if the loop cannot safely overlap. */
export function predictStages(
  run: Run,
  turns: readonly (readonly number[])[],
): LoopStages | undefined {
  const stepOf = (index: number): Step => ({
    call: callOf(run, index),
    isGdma: ENGINES[run.instructions.engine[index]] === 'GDMA',
    operands: operandsOf(run, index),
  });
  const steps = turns.map((turn) => turn.map(stepOf));
  return new Predictor(run, steps).predict();
}
