// Barriers and messages cut each core's instructions into segments, and order those segments.
import type { CoreStream, SyncEvent } from './instruction';

/** The instructions of one core that have the same `epoch`. */
export interface Segment {
  readonly core: number;
  readonly epoch: number;
  /** The segments that must end before it starts. */
  readonly after: readonly Segment[];
  /** For each core, how many of its segments are sure to have ended when this one starts. */
  readonly ended: readonly number[];
  /** How many barriers its core has passed. */
  readonly barrierCount: number;
}

export interface SegmentOrder {
  /** Each comes after all that it waits for. */
  readonly segments: readonly Segment[];
  /** By core and epoch. A core's list stops short where it waits for something that has not come. */
  readonly byCore: readonly (readonly Segment[])[];
}

/** The sends of one message index that are waiting to be used up. */
interface Mailbox {
  readonly sends: { readonly segment: Segment; readonly waitCount: number }[];
  /** The cores that the oldest sends have let through. */
  readonly served: Set<number>;
}

class Orderer implements SegmentOrder {
  readonly segments: Segment[] = [];
  readonly byCore: Segment[][];
  private readonly mailboxes = new Map<number, Mailbox>();

  constructor(private readonly streams: readonly CoreStream[]) {
    this.byCore = streams.map(() => []);
    for (const { core } of streams) this.open(core, [], 0);
    for (let count = 0; count < this.segments.length;) {
      count = this.segments.length;
      for (const { core } of streams) while (this.passMessage(core));
      this.passBarrier();
    }
  }

  private current(core: number): Segment {
    return this.byCore[core][this.byCore[core].length - 1];
  }

  private nextEvent(core: number): SyncEvent | undefined {
    return this.streams[core].syncs[this.current(core).epoch];
  }

  private open(core: number, after: readonly Segment[], barrierCount: number): void {
    const ended = this.streams.map((_, other) =>
      Math.max(
        0,
        ...after.map((each) => (each.core === other ? each.epoch + 1 : each.ended[other])),
      ),
    );
    const segment = { core, epoch: this.byCore[core].length, after, ended, barrierCount };
    this.byCore[core].push(segment);
    this.segments.push(segment);
  }

  private passBarrier(): void {
    if (this.streams.some(({ core }) => this.nextEvent(core)?.kind !== 'barrier')) return;
    const arrivals = this.streams.map(({ core }) => this.current(core));
    for (const { core, barrierCount } of arrivals) this.open(core, arrivals, barrierCount + 1);
  }

  private passMessage(core: number): boolean {
    const event = this.nextEvent(core);
    if (!event || event.kind === 'barrier') return false;
    const mailbox: Mailbox = this.mailboxes.get(event.index) ?? { sends: [], served: new Set() };
    this.mailboxes.set(event.index, mailbox);
    const own = this.current(core);
    if (event.kind === 'send') {
      mailbox.sends.push({ segment: own, waitCount: event.count });
      this.open(core, [own], own.barrierCount);
      return true;
    }
    if (mailbox.sends.length < event.count || mailbox.served.has(core)) return false;
    const used = mailbox.sends.slice(0, event.count);
    if (mailbox.served.add(core).size >= used[0].waitCount) {
      mailbox.sends.splice(0, event.count);
      mailbox.served.clear();
    }
    this.open(core, [own, ...used.map(({ segment }) => segment)], own.barrierCount);
    return true;
  }
}

/** `streams` is indexed by core. */
export function orderSegments(streams: readonly CoreStream[]): SegmentOrder {
  return new Orderer(streams);
}

/** The streams without what follows a wait that is never answered. */
export function reachableStreams(streams: readonly CoreStream[]): CoreStream[] {
  const { byCore } = orderSegments(streams);
  return streams.map((stream) => ({
    ...stream,
    instructions: stream.instructions.filter(({ epoch }) => epoch < byCore[stream.core].length),
  }));
}
