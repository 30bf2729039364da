// Runs a kernel's grid: a block at a time, its threads taking turns from barrier to barrier.
import { Fault } from '../../run/diagnostic';
import type { Block } from './address-space';
import { DYNAMIC_SHARED_ADDRESS, type Extent } from './extent';
import type { KernelStack, ThreadContext } from './kernel-stack';
import { MAX_BLOCK_THREADS, SHARED_BYTES, SharedMemory } from './shared-memory';
import { latest, SipuThread, type Dim3, type Machine } from './thread';

const MAX_RESIDENT_BLOCKS = 16;
const MAX_BLOCKS = 2 ** 20;

export type Barrier = '__syncthreads' | '__syncblocks';

export interface Configuration {
  readonly grid: Dim3;
  readonly block: Dim3;
  readonly sharedBytes: number;
}

/** The program, as a launch drives it. */
export interface KernelRunner {
  readonly stack: KernelStack;
  /** Runs the kernel as `thread` until it ends, or reaches the barrier that is returned. */
  run(thread: SipuThread, isResuming: boolean): Barrier | undefined;
}

interface Running {
  readonly thread: SipuThread;
  context?: ThreadContext;
  state: Barrier | 'ready' | 'done';
}

interface Resident {
  readonly slot: number;
  readonly threads: readonly Running[];
}

export function volumeOf([x, y, z]: Dim3): number {
  return x * y * z;
}

function coordinatesOf(index: number, [x, y]: Dim3): Dim3 {
  return [index % x, Math.floor(index / x) % y, Math.floor(index / (x * y))];
}

export function createBlock(sharedBytes: number): Block {
  const name = "the dynamic shared memory (the launch's fourth argument)";
  const dynamicShared: Extent = {
    name,
    start: DYNAMIC_SHARED_ADDRESS,
    byteCount: sharedBytes,
    space: 'shared',
  };
  return { shared: new SharedMemory(), dynamicShared };
}

export function checkConfiguration({ grid, block, sharedBytes }: Configuration): void {
  const [blocks, threads] = [volumeOf(grid), volumeOf(block)];
  if (threads < 1 || threads > MAX_BLOCK_THREADS) {
    throw new Fault(
      'invalid-argument',
      `a block has 1 or ${MAX_BLOCK_THREADS} threads, and this launch asks for ${threads}. ` +
        'The arguments are <<<grid, cluster, block, shared_bytes, stream>>>',
    );
  }
  if (blocks < 1) throw new Fault('invalid-argument', `the grid (${grid.join(', ')}) has no block`);
  if (blocks > MAX_BLOCKS)
    throw new Fault('limit', `the grid's ${blocks} blocks pass the limit of ${MAX_BLOCKS}`);
  if (sharedBytes > SHARED_BYTES) {
    throw new Fault(
      'lmem-overflow',
      `the launch asks for ${sharedBytes} bytes of shared memory, and a block has ${SHARED_BYTES}`,
    );
  }
}

/** Lets every thread that waits go on, from the moment at which the last one came. */
function release(threads: readonly Running[]): void {
  const waiting = threads.filter(({ state }) => state !== 'done');
  const moment = latest(waiting.map(({ thread }) => thread.now));
  for (const each of waiting) {
    each.state = 'ready';
    each.thread.holdUntil(moment, 'sync');
    each.thread.block.shared.passBarrier();
  }
}

export class Launch {
  /** The cycle from which each place for a block is free; Infinity while one waits there. */
  private readonly slots: number[];
  private waiting: Resident[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly configuration: Configuration,
    private readonly runner: KernelRunner,
    start: number,
  ) {
    this.slots = Array<number>(Math.min(volumeOf(configuration.grid), MAX_RESIDENT_BLOCKS)).fill(
      start,
    );
  }

  get coreCount(): number {
    return this.slots.length * volumeOf(this.configuration.block);
  }

  /** Returns the cycle at which the last block ends. */
  run(): number {
    for (let i = 0; i < volumeOf(this.configuration.grid); i++) this.advance(this.admit(i));
    while (this.waiting.length > 0) {
      const blocks = this.waiting;
      this.waiting = [];
      release(blocks.flatMap(({ threads }) => threads));
      blocks.forEach((block) => this.advance(block));
    }
    return Math.max(...this.slots);
  }

  private admit(blockIndex: number): Resident {
    const { grid, block: size, sharedBytes } = this.configuration;
    const start = Math.min(...this.slots);
    if (start === Infinity) {
      throw new Fault(
        'deadlock',
        `__syncblocks() waits for all ${volumeOf(grid)} blocks, but only ${MAX_RESIDENT_BLOCKS} can run at once`,
      );
    }
    const slot = this.slots.indexOf(start);
    this.slots[slot] = Infinity;
    const block = createBlock(sharedBytes);
    const length = volumeOf(size);
    const threads = Array.from({ length }, (_, index): Running => {
      const coordinates = [coordinatesOf(index, size), coordinatesOf(blockIndex, grid), size, grid];
      const place = { block, index, core: slot * length + index, coordinates };
      return { thread: new SipuThread(this.machine, place, start), state: 'ready' };
    });
    return { slot, threads };
  }

  /** Runs a block until it ends or waits for the other blocks. A thread that has ended holds nobody up. */
  private advance(block: Resident): void {
    const { threads } = block;
    const isAnyAt = (barrier: Barrier): boolean => threads.some(({ state }) => state === barrier);
    for (;;) {
      for (const each of threads) if (each.state === 'ready') this.step(each);
      if (!isAnyAt('__syncthreads')) break;
      if (isAnyAt('__syncblocks')) {
        throw new Fault(
          'deadlock',
          'one thread of a block waits at __syncthreads(), and the other at __syncblocks()',
        );
      }
      release(threads);
    }
    if (isAnyAt('__syncblocks')) this.waiting.push(block);
    else this.slots[block.slot] = Math.max(...threads.map(({ thread }) => thread.endCycle));
  }

  private step(running: Running): void {
    const { stack } = this.runner;
    stack.restore(running.context ?? stack.atLaunch);
    running.state = this.runner.run(running.thread, running.context !== undefined) ?? 'done';
    if (running.state !== 'done') running.context = stack.save();
    stack.restore(stack.atLaunch);
  }
}
