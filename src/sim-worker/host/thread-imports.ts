// The POSIX calls on threads, mutexes, condition variables and semaphores.
import { wasi, WASIProcExit } from '@bjorn3/browser_wasi_shim';
import { Fault } from '../run/diagnostic';
import { i32, i64, struct, viewOf, type CType } from './c-types';
import type { HostProcess } from './process';

const TIMESPEC = struct({ seconds: i64, nanoseconds: i32 });

export function threadImports(process: HostProcess): WebAssembly.ModuleImports {
  const { threads } = process;
  const { locks } = threads;
  const signalCounts = new Map<number, number>();
  const at = (address: number, type: CType<unknown>): DataView =>
    viewOf(process.instance.read(address >>> 0, type.bytes));
  const load = (address: number): number => i32.get(at(address, i32), 0);
  const store = (address: number, value: number): number => {
    i32.set(at(address, i32), 0, value);
    return 0;
  };

  const isFree = (mutex: number): boolean =>
    (locks.get(mutex)?.owner ?? threads.current) === threads.current;

  function lock(mutex: number): number {
    threads.poll();
    if (!isFree(mutex))
      threads.waitUntil(() => !locks.has(mutex), 'a mutex that is never unlocked');
    locks.set(mutex, { owner: threads.current, count: (locks.get(mutex)?.count ?? 0) + 1 });
    return 0;
  }

  function unlock(mutex: number): number {
    const held = locks.get(mutex);
    if (held && --held.count === 0) locks.delete(mutex);
    return 0;
  }

  /** Unlocks the mutex, and returns the test for a later signal. */
  function listen(condition: number, mutex: number): () => boolean {
    const count = signalCounts.get(condition);
    unlock(mutex);
    return () => signalCounts.get(condition) !== count;
  }

  return {
    pthread_create: (id: number, _attributes: number, start: number, argument: number) =>
      store(id, threads.create(start, argument)),
    pthread_join(id: number, resultAddress: number): number {
      const result = threads.join(id);
      if (result === undefined) return wasi.ERRNO_SRCH;
      return resultAddress === 0 ? 0 : store(resultAddress, result);
    },
    pthread_self: () => threads.current.id,
    pthread_exit(result: number): never {
      threads.exit(result);
      throw new WASIProcExit(0);
    },
    pthread_mutex_lock: lock,
    pthread_mutex_trylock(mutex: number): number {
      if (isFree(mutex)) return lock(mutex);
      threads.poll();
      return wasi.ERRNO_BUSY;
    },
    pthread_mutex_unlock: unlock,
    pthread_cond_wait(condition: number, mutex: number): number {
      threads.waitUntil(listen(condition, mutex), 'a condition that no thread signals');
      return lock(mutex);
    },
    pthread_cond_timedwait(condition: number, mutex: number, time: number): number {
      const { seconds, nanoseconds } = TIMESPEC.get(at(time, TIMESPEC), 0);
      const isSignalled = threads.tryUntil(listen(condition, mutex));
      if (!isSignalled) {
        process.clock.sleep(seconds * 1e9 + nanoseconds - Number(process.clock.read(true)));
        threads.yield();
      }
      lock(mutex);
      return isSignalled ? 0 : wasi.ERRNO_TIMEDOUT;
    },
    pthread_cond_broadcast(condition: number): number {
      signalCounts.set(condition, (signalCounts.get(condition) ?? 0) + 1);
      return 0;
    },
    pthread_barrier_wait(): never {
      throw new Fault(
        'not-modelled',
        'threads run one at a time here, so none can wait at a barrier',
      );
    },
    sem_wait(semaphore: number): number {
      threads.waitUntil(() => load(semaphore) > 0, 'a semaphore that no thread posts');
      return store(semaphore, load(semaphore) - 1);
    },
    sem_post: (semaphore: number) => store(semaphore, load(semaphore) + 1),
  };
}
