// Threads without parallelism or a second stack. A new thread waits until the running one joins,
// sleeps, yields or blocks; it then runs on top of that one, to its end. A thread that itself
// must wait for one beneath it cannot be suspended: it is dropped, and later starts again from
// the top. That is right for the workers of a pool, and anything else gets a warning.
import { Fault, type SourceLocation } from '../run/diagnostic';
import type { HostProcess } from './process';

/** A thread that polls this often while memory stays the same is waiting for another. */
const POLLS_PER_CHECK = 2 ** 16;
const TICKS_PER_CHECK = 64;
const MAX_THREADS = 100_000;

export interface Thread {
  readonly id: number;
  readonly start: number;
  readonly argument: number;
  readonly createdAt: SourceLocation | undefined;
  state: 'new' | 'running' | 'dropped' | 'ended';
  /** For a dropped thread: whether starting again could get it further. */
  mayGoOn: () => boolean;
  result: number;
}

/** Unwinds the running thread. */
class Unwind extends Error {}

function newThread(id: number, start: number, argument: number, at?: SourceLocation): Thread {
  return { id, start, argument, createdAt: at, state: 'new', mayGoOn: () => true, result: 0 };
}

export class Threads {
  /** By the mutex's address. */
  readonly locks = new Map<number, { owner: Thread; count: number }>();
  private readonly main: Thread = { ...newThread(1, 0, 0), state: 'running' };
  private readonly all = [this.main];
  private readonly waiting = new Set<Thread>();
  private running = this.main;
  private pollCount = 0;
  private tickCount = 0;
  private memoryAtCheck: Uint32Array | undefined;

  constructor(private readonly process: HostProcess) {}

  get current(): Thread {
    return this.running;
  }

  create(start: number, argument: number): number {
    if (this.all.length > MAX_THREADS) {
      throw new Fault('limit', `the program passed the limit of ${MAX_THREADS} threads`);
    }
    const thread = newThread(this.all.length + 1, start, argument, this.process.location);
    this.all.push(thread);
    this.waiting.add(thread);
    return thread.id;
  }

  /** The thread's result; undefined if there is no such thread. */
  join(id: number): number | undefined {
    const thread = this.all[id - 1] as Thread | undefined;
    if (!thread) return undefined;
    if (this.waiting.has(thread)) this.run(thread);
    this.waitUntil(() => thread.state === 'ended', 'a thread that cannot end');
    return thread.result;
  }

  /** Ends the running thread. In the main thread it returns, once the others have run. */
  exit(result: number): void {
    if (this.running === this.main) return this.yield();
    this.running.state = 'ended';
    this.running.result = result;
    throw new Unwind();
  }

  /** Runs other threads until a condition holds, or none can run. */
  tryUntil(isMet: () => boolean): boolean {
    for (const thread of this.waiting) {
      if (isMet()) break;
      if (thread.mayGoOn()) this.run(thread);
    }
    return isMet();
  }

  /** `subject` says, for the error, what is waited for. */
  waitUntil(isMet: () => boolean, subject: string): void {
    if (this.tryUntil(isMet)) return;
    if (this.running !== this.main) this.drop(isMet);
    const message = `the program waits for ${subject}. Threads run one at a time here, each to its end`;
    throw new Fault('deadlock', message);
  }

  /** Gives each waiting thread one turn. Only the main thread does, so that the others finish in order. */
  yield(): void {
    if (this.running === this.main) this.giveTurns();
    this.poll(POLLS_PER_CHECK / 256);
  }

  /** Counts a call that a thread makes again and again while it waits. */
  poll(weight = 1): void {
    if (this.all.length === 1 || (this.pollCount += weight) < POLLS_PER_CHECK) return;
    this.pollCount = 0;
    if (this.running === this.main) return this.giveTurns();
    if (!this.isMemoryUnchanged()) return;
    if ([...this.waiting].some(({ state }) => state === 'new')) this.giveTurns();
    else this.drop(() => true);
  }

  /** A main thread that loops without changing memory may be spinning on another thread's flag. */
  tick(): void {
    if (this.running !== this.main || this.waiting.size === 0) return;
    if (++this.tickCount % TICKS_PER_CHECK === 0 && this.isMemoryUnchanged()) this.giveTurns();
  }

  reportUnstarted(): void {
    for (const { state, createdAt } of this.waiting) {
      if (state !== 'new') continue;
      const message =
        'this thread never ran: a thread starts here when another joins, sleeps or waits';
      this.process.report('warning', 'not-modelled', message, createdAt);
    }
  }

  private giveTurns(): void {
    for (const thread of [...this.waiting]) {
      if (this.waiting.has(thread) && thread.mayGoOn()) this.run(thread);
    }
  }

  private isMemoryUnchanged(): boolean {
    const { bytes, program } = this.process.instance;
    const now = new Uint32Array(bytes.slice().buffer);
    // The simulator's own counters always move.
    now.fill(0, program.probeAddress / 4, program.probeEnd / 4);
    const before = this.memoryAtCheck;
    this.memoryAtCheck = now;
    return before?.length === now.length && now.every((word, i) => word === before[i]);
  }

  private drop(mayGoOn: () => boolean): never {
    this.running.state = 'dropped';
    this.running.mayGoOn = mayGoOn;
    throw new Unwind();
  }

  private run(thread: Thread): void {
    if (thread.state === 'dropped') {
      const message =
        'this thread had to wait for another, and cannot be suspended here: it starts again from ' +
        'the top of its function. That suits a worker that takes tasks from a queue; otherwise its results may differ';
      this.process.report('warning', 'not-modelled', message, thread.createdAt);
    }
    const { instance } = this.process;
    const [beneath, unwind] = [this.running, instance.markStack()];
    this.waiting.delete(thread);
    this.running = thread;
    this.memoryAtCheck = undefined;
    thread.state = 'running';
    try {
      thread.result = Number(instance.invoke('host_run_thread', thread.start, thread.argument));
      thread.state = 'ended';
    } catch (error) {
      if (!(error instanceof Unwind)) throw error;
      unwind();
    }
    this.running = beneath;
    if (thread.state === 'ended') return;
    this.waiting.add(thread);
    for (const [mutex, { owner }] of this.locks) if (owner === thread) this.locks.delete(mutex);
  }
}
