import type { Memory } from '../../chip/memory';
import { explainError } from '../../program/traps';
import type { Deadline } from '../../run/limits';
import { findingAt, type Finding } from '../model/instruction';
import { contentOf, writableContentOf, type Storage } from '../model/storage';
import type { Plan } from '../plan/plan';
import { PlacedMachine } from './placed-machine';
import { RaceDetector } from './races';
import { SerialMachine } from './serial-machine';

/**
 * Computes a launch's values into the global buffers, and returns how many instructions took effect.
 * It takes its LMEM from `spare` if it can, and leaves it there for the next launch.
 */
export function executePlan(
  plan: Plan,
  deadline: Deadline,
  spare: Memory[],
  report: (finding: Finding) => void,
): number {
  const machine = new PlacedMachine(
    plan,
    (buffer, isWrite) => (isWrite ? writableContentOf(buffer) : contentOf(buffer)),
    spare,
  );
  const races = new RaceDetector(plan, machine, report);
  for (const [position, instruction] of plan.inEndOrder.entries()) {
    try {
      deadline.check();
      races.execute(instruction);
    } catch (error) {
      const { code, message } = explainError(error);
      report(findingAt(instruction, { severity: 'error', code, message }));
      return position;
    }
  }
  spare.splice(0, spare.length, ...machine.onChip.values());
  return plan.inEndOrder.length;
}

/**
 * Runs the launch serially, before `executePlan` changes the buffers. The function that it
 * returns gives, afterwards, the first difference between the two runs.
 */
export function runReference(plan: Plan): () => { buffer: Storage; byte: number } | undefined {
  const reference = new SerialMachine(plan.chip);
  reference.catchUp(plan.streams, plan.order);
  return () => {
    for (const buffer of plan.buffers) {
      const expected = reference.sharedMemory(buffer, false).bytes;
      const byte = contentOf(buffer).bytes.findIndex((value, index) => value !== expected[index]);
      if (byte >= 0) return { buffer, byte };
    }
    return undefined;
  };
}
