// Gathers the instructions of each loop that `enable_pipeline` marks.
import type { Frame, Loop, Turn } from '../../program/call-tracker';
import type { Stage } from '../../run/run';
import type { CoreStream, Instruction } from '../model/instruction';
import type { Storage } from '../model/storage';

/** One execution of a pipelined loop on one core, between two barriers: its instructions by turn. */
export type Pass = Instruction[][];

/** A loop of the source. As in compiled code, one schedule serves all its passes on all cores. */
export interface Pipeline {
  readonly passes: Pass[];
  /** The stage of each call in the loop. */
  readonly stages: Map<Frame, Stage>;
  /** The tensors that have two copies. */
  readonly doubled: Set<Storage>;
}

function markedTurn(instruction: Instruction, stream: CoreStream): Turn | undefined {
  let turn = instruction.turn;
  while (turn && !stream.pipelinedLoops.has(turn.loop)) turn = turn.loop.parent;
  return turn;
}

/** Of marked loops inside one another only the innermost overlaps; nor does one with regions by hand. */
function excludedLoops(stream: CoreStream): Set<Loop> {
  const excluded = new Set<Loop>();
  for (const loop of stream.pipelinedLoops.keys()) {
    for (let outer = loop.parent; outer; outer = outer.loop.parent) excluded.add(outer.loop);
  }
  for (const instruction of stream.instructions) {
    const turn = instruction.region === 0 ? undefined : markedTurn(instruction, stream);
    if (turn) excluded.add(turn.loop);
  }
  return excluded;
}

/** Also sets each instruction's `pipelinedTurn`. */
export function findPipelines(streams: readonly CoreStream[]): Pipeline[] {
  const pipelines = new Map<Frame | undefined, Pipeline>();
  for (const stream of streams) {
    const excluded = excludedLoops(stream);
    let previous: Instruction | undefined;
    for (const instruction of stream.instructions) {
      const turn = markedTurn(instruction, stream);
      if (turn && !excluded.has(turn.loop)) {
        const mark = stream.pipelinedLoops.get(turn.loop);
        const pipeline: Pipeline = pipelines.get(mark) ?? {
          passes: [],
          stages: new Map(),
          doubled: new Set(),
        };
        pipelines.set(mark, pipeline);
        const before = previous?.epoch === instruction.epoch ? previous.pipelinedTurn : undefined;
        // A turn that issues nothing breaks the alternation of copies, so a new pass starts there.
        if (before?.loop !== turn.loop || turn.index > before.index + 1) pipeline.passes.push([]);
        const pass = pipeline.passes[pipeline.passes.length - 1];
        if (pass.length === 0 || before !== turn) pass.push([]);
        pass[pass.length - 1].push(instruction);
        instruction.pipelinedTurn = turn;
        instruction.doubled = pipeline.doubled;
      }
      previous = instruction;
    }
  }
  return [...pipelines.values()];
}
