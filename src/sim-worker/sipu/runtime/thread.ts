// One PE's state between instructions, and when each of its instructions starts.
//
// Nominally a thread does one instruction at a time. Only its asynchronous copies run beside it.
import type { CallTracker } from '../../program/call-tracker';
import type { DiagnosticCode, Severity } from '../../run/diagnostic';
import { NONE, type WaitReason } from '../../run/run';
import { DEVICE_BASE_ADDRESS } from '../../toolchain/wasm/probes';
import type { Access, Thread, Work } from '../model/intrinsic';
import type { AddressSpace, Block, BlockMember } from './address-space';
import type { Timeline } from './timeline';

export type Dim3 = readonly [number, number, number];

/** What all threads of a run share. */
export interface Machine {
  readonly vlen: number;
  readonly memory: AddressSpace;
  readonly timeline: Timeline;
  readonly tracker: CallTracker;
  report(severity: Severity, code: DiagnosticCode, message: string): void;
}

export interface Place {
  readonly block: Block;
  /** Within its block. */
  readonly index: number;
  /** Its row in the timeline. */
  readonly core: number;
  /** `threadIdx`, `blockIdx`, `blockDim` and `gridDim`; undefined for `main`. */
  readonly coordinates?: readonly Dim3[];
}

/** When something is free, and the instruction after which it is. */
export interface Moment {
  readonly cycle: number;
  readonly row: number;
}

export function latest(moments: readonly Moment[]): Moment {
  return moments.reduce((last, moment) => (moment.cycle > last.cycle ? moment : last));
}

export class SipuThread implements Thread, BlockMember {
  halfIsBf16 = false;
  tileMask: Thread['tileMask'] = () => true;
  /** When its next instruction can start. */
  now: Moment;
  private waitReason: WaitReason = 'launch';
  private copyUnit: Moment;
  private readonly turns = { stores: 0, copies: 0 };

  constructor(
    private readonly machine: Machine,
    readonly place: Place,
    start: number,
  ) {
    this.now = this.copyUnit = { cycle: start, row: NONE };
  }

  get vlen(): number {
    return this.machine.vlen;
  }

  get block(): Block {
    return this.place.block;
  }

  get index(): number {
    return this.place.index;
  }

  get isInKernel(): boolean {
    return this.place.coordinates !== undefined;
  }

  /** When all that it has started is done. */
  get endCycle(): number {
    return Math.max(this.now.cycle, this.copyUnit.cycle);
  }

  access(access: Access): Uint8Array {
    const { memory } = this.machine;
    if (this.isInKernel && access.address < DEVICE_BASE_ADDRESS) this.checkReachable(access.base);
    return memory.access(access, this);
  }

  peek(address: number, byteCount: number): Uint8Array {
    return this.machine.memory.peek(address, byteCount, this);
  }

  report(severity: Severity, code: DiagnosticCode, message: string): void {
    this.machine.report(severity, code, message);
  }

  holdUntil(moment: Moment, reason: WaitReason): void {
    if (moment.cycle <= this.now.cycle) return;
    this.now = moment;
    this.waitReason = reason;
  }

  /** Puts an instruction on the timeline, and returns its row. */
  issue(op: string, work: Work): number {
    const { shared } = this.block;
    if (work.waits) {
      const { on, mayRemain } = work.waits;
      const finished = shared.finish(this.index, on, this.turns[on] - mayRemain);
      for (const { end, row } of finished) this.holdUntil({ cycle: end, row }, 'order');
    }
    const isCopy = work.engine === 'Copy';
    const isQueued = isCopy && this.copyUnit.cycle > this.now.cycle;
    const { cycle: start, row: waitedFor } = isQueued ? this.copyUnit : this.now;
    const waitReason = isQueued ? 'engine' : this.waitReason;
    const { tracker, timeline } = this.machine;
    const frame = tracker.currentFrame();
    const timing = { core: this.place.core, start, waitReason, waitedFor };
    const row = timeline.add(op, work, timing, frame.location, tracker.currentTurn(frame));

    const end = start + work.cycles;
    if (isCopy) this.copyUnit = { cycle: end, row };
    else this.now = { cycle: end, row };
    if (!isCopy) this.waitReason = 'order';
    if (work.commits) this.turns.copies++;
    if (work.pending) {
      const kind = isCopy ? 'copies' : 'stores';
      const turn = isCopy ? this.turns.copies : this.turns.stores++;
      shared.begin({
        ...work.pending,
        kind,
        thread: this.index,
        location: frame.location,
        row,
        end,
        turn,
      });
    }
    return row;
  }

  private checkReachable(address: number): void {
    if (!this.machine.memory.host.heap.nearest(address, 0)) return;
    const message =
      "a kernel uses the host's heap, which a real SIPU cannot reach; use sipuMalloc and sipuMemcpy";
    this.report('warning', 'invalid-argument', message);
  }
}
