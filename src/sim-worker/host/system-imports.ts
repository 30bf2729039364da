// What `runtime.c`, our headers and the C library ask of the simulator, beyond files.
import { wasi } from '@bjorn3/browser_wasi_shim';
import { Fault } from '../run/diagnostic';
import { describeException } from './exceptions';
import { fitFormat } from './formats';
import type { HostProcess } from './process';
import { threadImports } from './thread-imports';

/** Serves `__host_format`. Formats are bytes in any encoding, so they are handled as Latin-1. */
function formatImport(process: HostProcess): (at: number, wide: bigint, count: number) => number {
  const copies = new Map<string, number>();
  return (address, wideArguments, count) => {
    const { instance } = process;
    instance.read(address >>> 0, 1);
    const bytes = instance.bytes.subarray(address, instance.bytes.indexOf(0, address));
    const format = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
    const fitted = fitFormat(format, wideArguments, count);
    if (fitted === format) return address;
    const copy = copies.get(fitted) ?? process.malloc(fitted.length + 1);
    copies.set(fitted, copy);
    instance.write(
      copy,
      Uint8Array.from(`${fitted}\0`, (character) => character.charCodeAt(0)),
    );
    return copy;
  };
}

export function systemImports(process: HostProcess): WebAssembly.Imports {
  function sleep(nanoseconds: bigint): void {
    process.deadline.check();
    process.clock.sleep(Number(nanoseconds));
    process.threads.yield();
  }

  return {
    wasi_snapshot_preview1: {
      clock_time_get(id: number, _precision: bigint, result: number): number {
        const time = process.clock.read(id === wasi.CLOCKID_REALTIME);
        process.instance.data.setBigUint64(result, time, true);
        return wasi.ERRNO_SUCCESS;
      },
      // `select` and `poll`, which programs use as a sleep. There is nothing else to wait for.
      poll_oneoff(request: number, event: number, count: number, eventCount: number): number {
        const { userdata, eventtype, timeout } = wasi.Subscription.read_bytes(
          process.instance.data,
          request,
        );
        if (count !== 1 || eventtype !== wasi.EVENTTYPE_CLOCK) return wasi.ERRNO_NOTSUP;
        sleep(timeout);
        new wasi.Event(userdata, wasi.ERRNO_SUCCESS, eventtype).write_bytes(
          process.instance.data,
          event,
        );
        process.instance.data.setUint32(eventCount, 1, true);
        return wasi.ERRNO_SUCCESS;
      },
      sched_yield(): number {
        sleep(0n);
        return wasi.ERRNO_SUCCESS;
      },
    },
    host: {
      ...threadImports(process),
      format: formatImport(process),
      now: (isCalendar: number) => process.clock.read(isCalendar !== 0),
      sleep,
      system(): number {
        process.report('warning', 'not-modelled', 'there is no shell here: system returns -1');
        return -1;
      },
      assert(condition: number): never {
        throw new Fault('assert', `assertion failed: ${process.instance.readString(condition)}`);
      },
      throw(exception: number, type: number): never {
        const thrown = describeException(process.instance, exception, type);
        const message = `the program throws ${thrown}. No catch runs here: a throw ends the program`;
        throw new Fault('crash', message);
      },
    },
  };
}
