// A process on the device's ARM processor. Each library that it loads is a source file of the
// project, compiled on its own, with memory of its own: a pointer of the host's means nothing there.
import { alignUp } from '../../chip/layout';
import { HostProcess } from '../../host/process';
import type { DeviceBus } from '../../program/instance';
import { Fault, NOWHERE } from '../../run/diagnostic';
import type { BuiltProgram } from '../../target';
import { DEVICE_BASE_ADDRESS } from '../../toolchain/wasm/probes';
import { PAGE_BYTES } from '../device/board';
import type { DeviceRange } from '../device/descriptor';
import type { Block } from '../device/device';
import type { Call } from '../runtime/call';
import { lineOf } from '../runtime/objects';
import { hex, Refusal, STATUS } from '../status';

export interface CpuLog {
  level: number;
  toConsole: boolean;
}

export interface Window extends DeviceRange {
  readonly block: Block;
  /** Where the process sees it. */
  readonly pointer: number;
}

export class CpuProcess implements DeviceBus {
  readonly libraries = new Map<BuiltProgram, HostProcess>();
  readonly windows = new Set<Window>();
  logText = '';
  private nextPointer = DEVICE_BASE_ADDRESS;

  constructor(private readonly log: CpuLog) {}

  load(call: Call, built: BuiltProgram): void {
    const { project, recorder } = call.runtime;
    const log = (level: number, address: number): void => {
      if (level < this.log.level) return;
      const text = library.instance.readString(address);
      this.logText += text;
      if (this.log.toConsole) library.output.write(new TextEncoder().encode(text));
    };
    const library: HostProcess = new HostProcess({
      project,
      built,
      recorder,
      imports: { bmcpu: { log }, ...call.runtime.refusingImports() },
      deviceNanoseconds: () => 0,
      parent: call.process,
      bus: this,
    });
    library.instance.loadNow();
    library.invoke('_initialize');
    this.libraries.set(built, library);
  }

  /** Calls `int name(void *parameters, int size)` with a copy of the parameters. */
  execute(name: string, parameters: Uint8Array): number {
    const library = [...this.libraries.values()].find(({ instance }) => instance.hasExport(name));
    if (!library) {
      const message = `no loaded library has a function '${name}'; in C++ it needs extern "C"`;
      throw new Refusal(STATUS.failure, 'invalid-argument', message);
    }
    const address = library.malloc(parameters.length + 1);
    library.instance.write(address, parameters);
    const result = Number(library.invoke(name, address, parameters.length) ?? 0);
    library.free(address);
    return result;
  }

  map(block: Block, range: DeviceRange): number {
    const pointer = this.nextPointer;
    if (pointer + range.size > 2 ** 32) {
      throw new Refusal(STATUS.noMemory, 'limit', 'the process has no addresses left to map to');
    }
    // The empty page makes an overrun an error.
    this.nextPointer += alignUp(range.size, PAGE_BYTES) + PAGE_BYTES;
    this.windows.add({ ...range, block, pointer });
    return pointer;
  }

  read(address: number, byteCount: number): Uint8Array {
    for (const { pointer, size, block, address: deviceAddress } of this.windows) {
      if (address < pointer || address + byteCount > pointer + size) continue;
      if (block.freed) {
        const line = lineOf(block.freed.location, NOWHERE);
        throw new Fault('use-after-free', `the host freed '${block.fields.name}' on ${line}`);
      }
      const start = deviceAddress - block.address + address - pointer;
      return block.memory.bytes.subarray(start, start + byteCount);
    }
    throw new Fault(
      'out-of-bounds',
      `${hex(address)} is in nothing that bmcpu_map_phys_addr mapped`,
    );
  }

  write(address: number, bytes: Uint8Array): void {
    this.read(address, bytes.length).set(bytes);
  }
}
