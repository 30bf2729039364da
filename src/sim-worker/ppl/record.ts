// Writes a planned launch into the Run.
import type { Loop } from '../program/call-tracker';
import type { Diagnostic, SourceLocation } from '../run/diagnostic';
import type { Recorder } from '../run/recorder';
import { NONE, type Lifetime, type StorageInfo } from '../run/run';
import { copyUsed, endOf, type Finding, type Instruction } from './model/instruction';
import type { Storage } from './model/storage';
import type { LiveRange } from './plan/liveness';
import type { Plan } from './plan/plan';

export function storageInfo(storage: Storage, launch: number): StorageInfo {
  const { name, space, dtype, shape, layout, bytes, address } = storage;
  const addresses = space === 'global' && address !== undefined ? [address] : [];
  const declaredAt = storage.declaredAt.location;
  return { name, space, dtype, shape, layout, bytes, addresses, declaredAt, launch, lifetimes: [] };
}

export function diagnosticOf({
  severity,
  code,
  message,
  frame,
  instruction,
  view,
}: Finding): Diagnostic {
  const diagnostic = { ...frame.location, severity, code, message, cycle: instruction?.start };
  if (!view) return diagnostic;
  const { dtype, shape, stride, offsetBytes, lane, repeatsChannel } = view;
  const region = { dtype, shape, stride, offsetBytes, lane, repeatsChannel };
  return {
    ...diagnostic,
    evidence: { storage: view.storage.id, region, core: instruction?.core ?? 0 },
  };
}

/** Each live range in cycles: from the start of its first access to the end of its last. */
function lifetimesOf(plan: Plan): Map<Storage, Lifetime[]> {
  const lifetimes = new Map<Storage, Lifetime[]>();
  for (const { core, instructions } of plan.streams) {
    const ranges = plan.liveRanges[core];
    const spans = new Map<Storage, { core: number; start: number; end: number }>();
    const open = ({ storage }: LiveRange): void => {
      const span = { core, start: Infinity, end: 0 };
      spans.set(storage, span);
      const list = lifetimes.get(storage);
      if (list) list.push(span);
      else lifetimes.set(storage, [span]);
    };
    let next = 0;
    for (const instruction of instructions) {
      while (ranges[next]?.from === instruction.index) open(ranges[next++]);
      for (const { view } of instruction.operands) {
        const span = spans.get(view.storage);
        if (!span) continue;
        span.start = Math.min(span.start, instruction.start);
        span.end = Math.max(span.end, endOf(instruction));
      }
    }
  }
  return lifetimes;
}

function recordInstructions(recorder: Recorder, plan: Plan): void {
  const pipelined = new Set(plan.inEndOrder.map(({ pipelinedTurn }) => pipelinedTurn?.loop));
  const loopIndexes = new Map<Loop, number>();
  const indexOfLoop = (loop: Loop | undefined, core: number): number => {
    if (!loop) return NONE;
    let index = loopIndexes.get(loop);
    if (index === undefined) {
      const { location, turnCount } = loop;
      const parent = indexOfLoop(loop.parent?.loop, core);
      const parentTurn = loop.parent?.index ?? NONE;
      const info = {
        location,
        core,
        pipelined: pipelined.has(loop),
        turnCount,
        parent,
        parentTurn,
      };
      index = recorder.loops.push(info) - 1;
      loopIndexes.set(loop, index);
    }
    return index;
  };

  const rows = new Map<Instruction | undefined, number>();
  for (const instruction of plan.inEndOrder.toSorted((a, b) => a.start - b.start)) {
    const { engine, core, op, start, cycles, waitReason, stage, movedBytes, arithmeticOps } =
      instruction;
    const turn = instruction.pipelinedTurn ?? instruction.turn;
    rows.set(instruction, recorder.instructionCount);
    recorder.addInstruction({
      engine,
      core,
      op,
      location: instruction.frame.location,
      start,
      cycles,
      waitReason,
      waitedFor: rows.get(instruction.waitedFor),
      loop: indexOfLoop(turn?.loop, core),
      turn: turn?.index,
      stage,
      movedBytes,
      arithmeticOps,
    });
    for (const { view, isWrite } of instruction.operands) {
      recorder.addOperand(view.storage.id, copyUsed(instruction, view.storage), isWrite, view);
    }
  }
}

export function recordLaunch(
  recorder: Recorder,
  plan: Plan,
  kernel: string,
  location: SourceLocation,
): void {
  const { coreCount, start, end, peakLmemBytes } = plan;
  const launch =
    recorder.launches.push({ kernel, location, coreCount, start, end, peakLmemBytes }) - 1;
  for (const [storage, lifetimes] of lifetimesOf(plan)) {
    const addresses = plan.addresses.get(storage) ?? [];
    recorder.storages[storage.id] = { ...storageInfo(storage, launch), addresses, lifetimes };
  }
  recordInstructions(recorder, plan);
  for (const finding of plan.findings) recorder.report(diagnosticOf(finding));
}
