// The calls of `sipu_runtime.h` that manage memory, and those of `runtime.c`.
import { Fault } from '../../run/diagnostic';
import { DEVICE_BASE_ADDRESS } from '../../toolchain/wasm/probes';
import { ExtentList } from './extent';
import type { Session } from './session';

const SUCCESS = 0;
const COPY_KINDS = ['HostToHost', 'HostToDevice', 'DeviceToHost', 'DeviceToDevice', 'Default'];

/** The arguments are unsigned. */
export type Import = (...args: number[]) => number | void;

function checkDirection(to: number, from: number, kind: number): void {
  const side = (address: number): string => (address < DEVICE_BASE_ADDRESS ? 'Host' : 'Device');
  const [given, actual] = [COPY_KINDS[kind], `${side(from)}To${side(to)}`];
  if (given === 'Default' || given === actual) return;
  throw new Fault(
    'invalid-argument',
    `the copy's kind is ${given ? `sipuMemcpy${given}` : kind}, but its pointers make it ` +
      `sipuMemcpy${actual}. The destination comes first`,
  );
}

export function hostCalls(session: Session): Record<string, Import> {
  const { global, host } = session.memory;
  const bytesAt = (address: number, byteCount: number, isWrite: boolean): Uint8Array =>
    session.memory.access({ address, byteCount, isWrite, base: address }, session.thread);
  return {
    malloc(pointer, byteCount) {
      const variable = /&\s*([A-Za-z_][\w.]*)/.exec(session.currentLine)?.[1];
      const name = variable
        ? `'${variable}'`
        : `the buffer from line ${session.process.location.line}`;
      const address = global.allocate(name, byteCount);
      session.process.instance.write(pointer, new Uint8Array(Uint32Array.of(address).buffer));
      return SUCCESS;
    },
    free(address) {
      if (address !== 0) global.free(address, session.process.location);
      return SUCCESS;
    },
    memcpy(to, from, byteCount, kind) {
      if (byteCount === 0) return SUCCESS;
      const [source, destination] = [bytesAt(from, byteCount, false), bytesAt(to, byteCount, true)];
      checkDirection(to, from, kind);
      destination.set(source);
      return SUCCESS;
    },
    memset(to, value, byteCount) {
      if (byteCount > 0) bytesAt(to, byteCount, true).fill(value);
      return SUCCESS;
    },

    no_main() {
      throw new Fault(
        'no-test',
        'there is nothing to run: write a main() that calls intrinsics or launches a kernel',
      );
    },
    allocated: (start, byteCount) =>
      host.heap.add({ name: 'an array on the heap', start, byteCount, space: 'host' }),
    freed: (start) => host.heap.remove(start),
    pushed(start, byteCount) {
      host.variableLength.add({
        name: 'an array of variable length',
        start,
        byteCount,
        space: 'host',
      });
    },
    popped(end) {
      host.variableLength = new ExtentList(
        host.variableLength.items.filter(({ start }) => start >= end),
      );
    },
  };
}
