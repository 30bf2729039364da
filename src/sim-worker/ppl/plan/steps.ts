// Orders a core's instructions into steps. A step starts when the one before it has ended.
import type { Chip } from '../../chip/chips';
import type { Stage } from '../../run/run';
import { findingAt, type CoreStream, type Finding, type Instruction } from '../model/instruction';
import { overlaps } from '../model/overlap';
import type { Pass, Pipeline } from './pipeline-loops';

export interface Step {
  readonly kind: 'serial' | 'pipeline-step' | 'parallel-region';
  /** In the order in which their engines take them. */
  readonly instructions: readonly Instruction[];
}

function pipelineSteps(pass: Pass): Step[] {
  const part = (turn: number, stage: Stage): Instruction[] =>
    (pass[turn] ?? []).filter((instruction) => instruction.stage === stage);
  const steps: Step[] = [];
  for (let step = 0; step < pass.length + 2; step++) {
    // The store goes first: it frees the copy that the load may be about to fill.
    const instructions = [
      ...part(step - 2, 'store'),
      ...part(step, 'load'),
      ...part(step - 1, 'compute'),
    ];
    if (instructions.length > 0) steps.push({ kind: 'pipeline-step', instructions });
  }
  return steps;
}

export function stepsOf(stream: CoreStream, pipelines: readonly Pipeline[]): Step[] {
  const passes = new Map(
    pipelines.flatMap(({ passes }) => passes.map((pass) => [pass[0][0], pass])),
  );
  const { instructions } = stream;
  const steps: Step[] = [];
  for (let index = 0; index < instructions.length;) {
    const first = instructions[index];
    const pass = passes.get(first);
    if (pass) {
      for (const step of pipelineSteps(pass)) steps.push(step);
      index += pass.reduce((count, turn) => count + turn.length, 0);
      continue;
    }
    const continues = (next: Instruction | undefined): boolean =>
      next?.region === first.region && next.epoch === first.epoch && !passes.has(next);
    let end = index + 1;
    while (continues(instructions[end])) end++;
    const kind = first.region === 0 ? 'serial' : 'parallel-region';
    steps.push({ kind, instructions: instructions.slice(index, end) });
    index = end;
  }
  return steps;
}

/** In a region by hand nothing orders two engines, so they must not share bytes that one writes. */
export function findRegionRaces(step: Step, chip: Chip): Finding[] {
  if (step.kind !== 'parallel-region') return [];
  const tiu = step.instructions.filter(({ engine }) => engine === 'TIU');
  const gdma = step.instructions.filter(({ engine }) => engine === 'GDMA');
  for (const transfer of gdma) {
    for (const compute of tiu) {
      const shared = transfer.operands.find((a) =>
        compute.operands.some((b) => (a.isWrite || b.isWrite) && overlaps(a.view, b.view, chip)),
      );
      if (!shared) continue;
      const [earlier, later] =
        transfer.index < compute.index ? [transfer, compute] : [compute, transfer];
      const message =
        `${later.op} and ${earlier.op} (line ${earlier.frame.location.line}) use the same bytes of ` +
        `'${shared.view.storage.name}' between parallel_start() and parallel_end(), where GDMA and ` +
        'TIU do not wait for each other. Give each its own copy, or end the region between them';
      return [findingAt(later, { severity: 'warning', code: 'race', message, view: shared.view })];
    }
  }
  return [];
}
