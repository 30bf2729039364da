// Collects the instructions of every thread, and gives them to the Recorder in order of their start.
import type { Loop, Turn } from '../../program/call-tracker';
import { Column, toArrays } from '../../run/column';
import { Fault, type SourceLocation } from '../../run/diagnostic';
import { LIMITS } from '../../run/limits';
import type { Recorder } from '../../run/recorder';
import { NONE, WAIT_REASONS, type WaitReason } from '../../run/run';
import type { Work } from '../model/intrinsic';

export interface Timing {
  readonly core: number;
  readonly start: number;
  readonly waitReason: WaitReason;
  /** A row that `add` gave, or `NONE`. */
  readonly waitedFor: number;
}

interface LoopOnCore {
  readonly loop: Loop;
  readonly core: number;
  readonly parent: number;
}

export class Timeline {
  private readonly ops: string[] = [];
  private readonly engines: Work['engine'][] = [];
  private readonly locations: SourceLocation[] = [];
  private readonly columns = {
    core: new Column(Uint8Array),
    start: new Column(Float64Array),
    cycles: new Column(Uint32Array),
    waitReason: new Column(Uint8Array),
    waitedFor: new Column(Int32Array),
    loop: new Column(Int32Array),
    turn: new Column(Int32Array),
    movedBytes: new Column(Uint32Array),
    arithmeticOps: new Column(Uint32Array),
  };
  private readonly loops: LoopOnCore[] = [];
  private readonly loopIndexes: Map<Loop, number>[] = [];

  /** Returns the new row. */
  add(
    op: string,
    work: Work,
    timing: Timing,
    location: SourceLocation,
    turn: Turn | undefined,
  ): number {
    if (this.ops.length >= LIMITS.instructions) {
      throw new Fault(
        'limit',
        `the program passed the limit of ${LIMITS.instructions} vector and tile instructions`,
      );
    }
    const { columns } = this;
    columns.core.push(timing.core);
    columns.start.push(timing.start);
    columns.cycles.push(work.cycles);
    columns.waitReason.push(WAIT_REASONS.indexOf(timing.waitReason));
    columns.waitedFor.push(timing.waitedFor);
    columns.loop.push(this.indexOf(turn?.loop, timing.core));
    columns.turn.push(turn?.index ?? NONE);
    columns.movedBytes.push(work.movedBytes ?? 0);
    columns.arithmeticOps.push(work.arithmeticOps ?? 0);
    this.engines.push(work.engine);
    this.locations.push(location);
    return this.ops.push(op) - 1;
  }

  /** Returns the row of each of the Run's instructions. */
  record(recorder: Recorder): Uint32Array {
    const table = toArrays(this.columns);
    const rows = Uint32Array.from(this.ops, (_, row) => row).sort(
      (a, b) => table.start[a] - table.start[b] || a - b,
    );
    const places = new Int32Array(rows.length);
    rows.forEach((row, place) => (places[row] = place));
    for (const row of rows) {
      recorder.addInstruction({
        engine: this.engines[row],
        core: table.core[row],
        op: this.ops[row],
        location: this.locations[row],
        start: table.start[row],
        cycles: table.cycles[row],
        waitReason: WAIT_REASONS[table.waitReason[row]],
        waitedFor: places[table.waitedFor[row]] ?? NONE,
        loop: table.loop[row],
        turn: table.turn[row],
        movedBytes: table.movedBytes[row],
        arithmeticOps: table.arithmeticOps[row],
      });
    }
    for (const { loop, core, parent } of this.loops) {
      const { location, turnCount } = loop;
      recorder.loops.push({
        location,
        core,
        pipelined: false,
        turnCount,
        parent,
        parentTurn: loop.parent?.index ?? NONE,
      });
    }
    return rows;
  }

  private indexOf(loop: Loop | undefined, core: number): number {
    if (!loop) return NONE;
    const indexes = (this.loopIndexes[core] ??= new Map());
    let index = indexes.get(loop);
    if (index === undefined) {
      const parent = this.indexOf(loop.parent?.loop, core);
      index = this.loops.push({ loop, core, parent }) - 1;
      indexes.set(loop, index);
    }
    return index;
  }
}
