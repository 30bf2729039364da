// What `runtime.c` and the C library ask of the simulator, beyond files.
import { wasi } from '@bjorn3/browser_wasi_shim';
import { Fault } from '../run/diagnostic';
import type { HostProcess } from './process';

export function systemImports(process: HostProcess): WebAssembly.Imports {
  return {
    wasi_snapshot_preview1: {
      clock_time_get(id: number, _precision: bigint, result: number): number {
        const time = process.clock.read(id === wasi.CLOCKID_REALTIME);
        process.instance.data.setBigUint64(result, time, true);
        return wasi.ERRNO_SUCCESS;
      },
    },
    host: {
      throw(type: number): never {
        throw new Fault('crash', `the program threw ${process.instance.readString(type)}`);
      },
    },
  };
}
