// One block's shared memory, and the checks that make it safe to share.
import { Fault, type SourceLocation } from '../../run/diagnostic';
import type { Thread } from '../model/intrinsic';
import { describeBytes, type Extent } from './extent';

export const SHARED_BYTES = 512 * 1024;
export const MAX_BLOCK_THREADS = 2;

/** A store or a copy into shared memory that no wait has covered yet. */
export interface Transfer {
  readonly kind: 'stores' | 'copies';
  readonly address: number;
  readonly byteCount: number;
  readonly thread: number;
  readonly location: SourceLocation;
  /** Its instruction, and the cycle at which that ends. */
  readonly row: number;
  readonly end: number;
  /** It is the thread's n-th store, or belongs to its n-th group of copies; from 0. */
  readonly turn: number;
}

/** `writers` and `readers` hold, for each byte, the stamp of its latest access; 0 for none. */
interface Variable {
  readonly bytes: Uint8Array;
  readonly writers: Uint32Array;
  readonly readers: Uint32Array;
}

export interface Accessor extends Pick<Thread, 'report'> {
  /** Within its block. */
  readonly index: number;
}

export class SharedMemory {
  private readonly variables = new Map<Extent, Variable>();
  private usedBytes = 0;
  private pending: Transfer[] = [];
  private barriersPassed = 0;

  access(
    extent: Extent,
    address: number,
    byteCount: number,
    isWrite: boolean,
    by: Accessor,
  ): Uint8Array {
    const variable = this.variableOf(extent);
    const what = (): string =>
      `${isWrite ? 'writes' : 'reads'} ${describeBytes(extent, address, byteCount)}`;
    this.checkPending(address, byteCount, isWrite, by, what);

    const offset = address - extent.start;
    const writers = variable.writers.subarray(offset, offset + byteCount);
    const readers = variable.readers.subarray(offset, offset + byteCount);
    const other = this.stampOf(1 - by.index);
    const clash = writers.includes(other)
      ? 'writes'
      : isWrite && readers.includes(other) && 'reads';
    if (clash) {
      const message = `thread ${by.index} ${what()}, which thread ${1 - by.index} ${clash} with no __syncthreads() between them`;
      by.report('error', 'race', message);
    } else if (!isWrite && writers.includes(0)) {
      by.report(
        'warning',
        'uninitialized-read',
        `this ${what()}, some of which this block has not written`,
      );
    }
    (isWrite ? writers : readers).fill(this.stampOf(by.index));
    return variable.bytes.subarray(offset, offset + byteCount);
  }

  passBarrier(): void {
    this.barriersPassed++;
  }

  begin(transfer: Transfer): void {
    // A loop may store to one place without ever waiting; only its last store matters.
    this.pending = this.pending.filter(
      ({ address, byteCount }) => address !== transfer.address || byteCount > transfer.byteCount,
    );
    this.pending.push(transfer);
  }

  /** Ends a thread's transfers of one kind from before `turn`, and returns them. */
  finish(thread: number, kind: Transfer['kind'], turn: number): Transfer[] {
    const isDue = (each: Transfer): boolean =>
      each.thread === thread && each.kind === kind && each.turn < turn;
    const finished = this.pending.filter(isDue);
    this.pending = this.pending.filter((each) => !isDue(each));
    // The bytes count as written now, so the other thread needs a barrier after this wait.
    for (const { address, byteCount } of finished) {
      for (const [{ start }, { writers }] of this.variables) {
        if (address >= start)
          writers.fill(this.stampOf(thread), address - start, address - start + byteCount);
      }
    }
    return finished;
  }

  private checkPending(
    address: number,
    byteCount: number,
    isWrite: boolean,
    by: Accessor,
    what: () => string,
  ): void {
    for (const transfer of this.pending) {
      if (
        transfer.address >= address + byteCount ||
        transfer.address + transfer.byteCount <= address
      )
        continue;
      const { kind, location, thread } = transfer;
      const who = thread === by.index ? '' : ` in thread ${thread}, then __syncthreads()`;
      if (kind === 'copies') {
        throw new Fault(
          'race',
          `this ${what()} while the asynchronous copy of line ${location.line} may still be ` +
            `writing them. First close its group with tacp_commit_group(), and wait for it with twait_tacp_cg(n)${who}; ` +
            'the n newest groups stay pending',
        );
      }
      if (isWrite) continue;
      const message = `this ${what()} while the store of line ${location.line} may be pending; first call twait_store_share(0)${who}`;
      by.report('warning', 'race', message);
    }
  }

  private stampOf(thread: number): number {
    return this.barriersPassed * MAX_BLOCK_THREADS + thread + 1;
  }

  private variableOf(extent: Extent): Variable {
    let variable = this.variables.get(extent);
    if (variable) return variable;
    const { byteCount, name } = extent;
    this.usedBytes += byteCount;
    if (this.usedBytes > SHARED_BYTES) {
      throw new Fault(
        'lmem-overflow',
        `with ${name} this block uses ${this.usedBytes} bytes of shared memory, and it has ${SHARED_BYTES}`,
      );
    }
    // All ones is a NaN in every float format, so what was never written stands out.
    const bytes = new Uint8Array(byteCount).fill(0xff);
    variable = { bytes, writers: new Uint32Array(byteCount), readers: new Uint32Array(byteCount) };
    this.variables.set(extent, variable);
    return variable;
  }
}
