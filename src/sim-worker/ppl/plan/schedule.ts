// Gives every instruction its start, and the reason that it started no earlier.
import type { Engine, WaitReason } from '../../run/run';
import { endOf, type Instruction } from '../model/instruction';
import type { Segment, SegmentOrder } from '../model/segments';
import type { Step } from './steps';

/** A moment that something waits for, and why. */
interface Gate {
  readonly cycle: number;
  readonly reason: WaitReason;
  readonly after: Instruction | undefined;
}

function gateAfter(instruction: Instruction, reason: WaitReason): Gate {
  return { cycle: endOf(instruction), reason, after: instruction };
}

function later(gate: Gate, instruction: Instruction | undefined, reason: WaitReason): Gate {
  return instruction && endOf(instruction) > gate.cycle ? gateAfter(instruction, reason) : gate;
}

/** Returns the gate that the core's next step waits at. */
function scheduleStep({ kind, instructions }: Step, opening: Gate): Gate {
  const lastOnEngine = new Map<Engine, Instruction>();
  let lastInOrder: Instruction | undefined;
  let closing = opening;
  for (const instruction of instructions) {
    const keepsOrder = kind === 'serial' || instruction.stage === 'compute';
    let gate = later(opening, lastOnEngine.get(instruction.engine), 'engine');
    if (keepsOrder) gate = later(gate, lastInOrder, 'order');
    // An engine that never paused was simply busy, whatever else ended at that moment.
    const neverPaused =
      gate.after?.engine === instruction.engine && gate.after.core === instruction.core;
    instruction.start = gate.cycle;
    instruction.waitReason = neverPaused && gate.reason !== 'sync' ? 'engine' : gate.reason;
    instruction.waitedFor = gate.after;

    lastOnEngine.set(instruction.engine, instruction);
    if (keepsOrder) lastInOrder = instruction;
    closing = later(closing, instruction, kind === 'serial' ? 'order' : kind);
  }
  return closing;
}

/** `stepsByCore` has a list for each core. Returns the cycle at which the launch ends. */
export function schedule(
  stepsByCore: readonly (readonly Step[])[],
  order: SegmentOrder,
  startCycle: number,
): number {
  const positions = stepsByCore.map(() => 0);
  const ends = new Map<Segment, Gate>();
  let endCycle = startCycle;
  for (const segment of order.segments) {
    const { core, epoch } = segment;
    let gate = ends.get(order.byCore[core][epoch - 1]) ?? {
      cycle: startCycle,
      reason: 'launch',
      after: undefined,
    };
    for (const other of segment.after) gate = later(gate, ends.get(other)?.after, 'sync');
    while (stepsByCore[core].at(positions[core])?.instructions[0].epoch === epoch) {
      gate = scheduleStep(stepsByCore[core][positions[core]++], gate);
    }
    ends.set(segment, gate);
    endCycle = Math.max(endCycle, gate.cycle);
  }
  return endCycle;
}
