// Finds what an address leads to, and checks each access against it.
import type { ProgramInstance } from '../../program/instance';
import { Fault } from '../../run/diagnostic';
import { DEVICE_BASE_ADDRESS } from '../../toolchain/wasm/probes';
import type { Relocated } from '../link/relocate';
import type { Access } from '../model/intrinsic';
import {
  checkInside,
  distanceTo,
  ExtentList,
  GLOBAL_ADDRESS,
  SHARED_ADDRESS,
  GAP_BYTES,
  type Extent,
} from './extent';
import { GlobalMemory } from './global-memory';
import { HostArrays } from './host-arrays';
import type { Accessor, SharedMemory } from './shared-memory';

export interface Block {
  readonly shared: SharedMemory;
  /** What `extern __shared__` arrays lead to. */
  readonly dynamicShared: Extent;
}

export interface BlockMember extends Accessor {
  readonly block: Block;
}

export class AddressSpace {
  readonly host: HostArrays;
  readonly global = new GlobalMemory();
  private readonly sharedVariables: ExtentList;

  constructor(
    { statics, shared }: Relocated,
    private readonly instance: () => ProgramInstance,
  ) {
    this.host = new HostArrays(statics, instance);
    this.sharedVariables = new ExtentList([...shared]);
  }

  /** The array that holds `address`, or lies next to it. */
  find(address: number, block: Block): Extent | undefined {
    if (address < DEVICE_BASE_ADDRESS) return address < 0 ? undefined : this.host.find(address);
    if (address < SHARED_ADDRESS - GAP_BYTES) return block.dynamicShared;
    return address < GLOBAL_ADDRESS - GAP_BYTES
      ? this.sharedVariables.nearest(address)
      : this.global.find(address);
  }

  access({ address, byteCount, isWrite, base, space }: Access, by: BlockMember): Uint8Array {
    let extent = this.find(base, by.block);
    if (!extent || distanceTo(extent, base) > 0) extent = this.find(address, by.block) ?? extent;
    if (extent) checkInside(extent, address, byteCount, isWrite);
    if (space) checkSpace(extent, space);
    if (extent?.space === 'shared')
      return by.block.shared.access(extent, address, byteCount, isWrite, by);
    if (extent?.space === 'global') {
      const offset = address - extent.start;
      return this.global.contentOf(extent).subarray(offset, offset + byteCount);
    }
    if (address < 0 || address >= DEVICE_BASE_ADDRESS) {
      throw new Fault('out-of-bounds', `address 0x${address.toString(16)} lies in no buffer`);
    }
    return this.instance().read(address, byteCount);
  }

  /** The program's own memory goes on after an array, as a process's does; a device buffer ends. */
  peek(address: number, byteCount: number, by: BlockMember): Uint8Array {
    if (address < DEVICE_BASE_ADDRESS)
      return this.instance().bytes.subarray(address, address + byteCount);
    const extent = this.find(address, by.block);
    const room = extent && address >= extent.start ? extent.start + extent.byteCount - address : 0;
    if (room <= 0) return new Uint8Array();
    return this.access(
      { address, byteCount: Math.min(byteCount, room), isWrite: false, base: address },
      by,
    );
  }
}

function checkSpace(extent: Extent | undefined, wanted: 'global' | 'shared'): void {
  const isShared = extent?.space === 'shared';
  if (isShared === (wanted === 'shared')) return;
  const name = extent?.name ?? 'its pointer';
  throw new Fault(
    'invalid-argument',
    isShared
      ? `this instruction is for global memory, but ${name} is __shared__; use the _share form`
      : `this instruction is for shared memory, but ${name} is not declared __shared__`,
  );
}
