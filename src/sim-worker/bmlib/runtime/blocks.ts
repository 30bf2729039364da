// Device memory as calls see it: allocation, and the search by address that explains a bad one.
import { dim4 } from '../../chip/layout';
import { Fault } from '../../run/diagnostic';
import { NONE } from '../../run/run';
import type { BlockInfo } from '../details';
import { ANY_HEAP } from '../device/board';
import { MEM_TYPE, NULL_ADDRESS, type DeviceMem, type DeviceRange } from '../device/descriptor';
import type { Block, Device } from '../device/device';
import { hex, Refusal, STATUS } from '../status';
import type { Call } from './call';
import { lineOf, type Leak } from './objects';

const MAX_BLOCKS = 500_000;

export interface AllocateOptions {
  /** A bit a heap; by default all three, tried in order. */
  readonly heapMask?: number;
  /** As the source calls it. */
  readonly name?: string;
  /** The function that a leak's warning names; by default `bm_free_device`. */
  readonly freedBy?: string;
  /** It belongs to an object of an `ObjectTable`, whose leak is reported in its place. */
  readonly isOwned?: boolean;
  /** By default that of the call's handle. */
  readonly device?: Device;
}

/** A range, which may remember the allocation that it came from. */
export type Located = DeviceRange & { readonly blockId?: number };

function describe(block: Block, call: Call): string {
  const { name, allocated } = block.fields;
  const freed = block.freed ? ` and freed on ${lineOf(block.freed.location, call.location)}` : '';
  const line = lineOf(allocated.location, call.location);
  return `'${name}' (${block.size} bytes, allocated on ${line}${freed})`;
}

function noRoom(device: Device, size: number, heapMask: number): Refusal {
  const heaps = device.heaps.flatMap(({ info, usedBytes, blocks }, id) =>
    heapMask & (1 << id)
      ? [`heap ${id} has ${info.bytes - usedBytes} bytes free beside ${blocks.length} blocks`]
      : [],
  );
  const message = `there is no room for ${size} bytes in one piece: ${heaps.join(', ')}`;
  return new Refusal(STATUS.noMemory, 'limit', message);
}

/** Every block of a run, freed ones too. */
export class Blocks {
  private readonly byId = new Map<number, Block>();

  allocate(call: Call, size: number, options: AllocateOptions): DeviceMem {
    const { heapMask = ANY_HEAP, name = 'memory', freedBy = 'bm_free_device' } = options;
    const { device = call.device } = options;
    if (!(size > 0)) {
      throw new Refusal(STATUS.noMemory, 'invalid-argument', `the size is ${size} bytes`);
    }
    if (this.byId.size >= MAX_BLOCKS) {
      throw new Fault('limit', `the run passed the limit of ${MAX_BLOCKS} allocations`);
    }
    const { storages } = call.runtime.recorder;
    const allocated = call.runtime.moment(call.location);
    const fields = { storage: storages.length, name, allocatedBy: call.name, freedBy, allocated };
    const block = device.allocate(size, heapMask, fields);
    if (!block) throw noRoom(device, size, heapMask);
    block.isOwned = options.isOwned ?? false;
    this.byId.set(block.id, block);
    storages.push({
      name,
      space: 'global',
      dtype: 'uint8',
      shape: dim4(1, 1, 1, size),
      layout: 'continuous',
      bytes: size,
      addresses: [block.address],
      declaredAt: call.location,
      launch: NONE,
      lifetimes: [],
    });
    const { address, heap, id: blockId } = block;
    return { address, size, type: MEM_TYPE.device, heap, blockId };
  }

  free(call: Call, range: Located): void {
    const block = this.find(range, call.device);
    if (block?.freed) {
      call.error('double-free', `this frees again ${describe(block, call)}`);
    } else if (block?.address === range.address) {
      block.device.free(block, call.runtime.moment(call.location));
    } else {
      const offset = range.address - (block?.address ?? 0);
      const place = block ? `${offset} bytes into ${describe(block, call)}` : 'in no allocation';
      call.warn('invalid-argument', `nothing is freed: address ${hex(range.address)} is ${place}`);
    }
  }

  /** The block that a range starts in, or started in before it was freed. */
  find({ address, blockId = 0 }: Located, device: Device): Block | undefined {
    const holds = (block: Block): boolean => block.address <= address && address < block.end;
    const named = this.byId.get(blockId);
    if (named && holds(named)) return named;
    return (
      device.blockAt(address) ??
      [...this.byId.values()].findLast((block) => block.device === device && holds(block))
    );
  }

  /** The live block that holds a whole range. */
  resolve(call: Call, range: Located, device: Device): Block {
    const block = this.find(range, device);
    if (!block) {
      const reason =
        range.address === NULL_ADDRESS
          ? 'is BM_MEM_ADDR_NULL, which a failed allocation leaves'
          : `is in no allocation${range.address < 2 ** 32 ? '; was it cut to 32 bits, as a long cuts it here?' : ''}`;
      const message = `device address ${hex(range.address)} ${reason}`;
      throw new Refusal(STATUS.param, 'invalid-argument', message);
    }
    if (block.freed)
      throw new Fault('use-after-free', `${call.name} uses ${describe(block, call)}`);
    if (block.device !== device) {
      const message = `${describe(block, call)} is on device ${block.device.id}, but the handle is for device ${device.id}`;
      throw new Refusal(STATUS.param, 'invalid-argument', message);
    }
    const start = range.address - block.address;
    if (start + range.size <= block.size) return block;
    const message = `bytes ${start} to ${start + range.size - 1} pass the end of ${describe(block, call)}`;
    if (range.address + range.size > block.end) {
      throw new Fault('out-of-bounds', `${call.name}: ${message}, into memory that is not its own`);
    }
    call.warn('out-of-bounds', `${message}; only the slack of its last page saves it`);
    return block;
  }

  leaks(): Leak[] {
    const leaked = [...this.byId.values()].filter((block) => !block.freed && !block.isOwned);
    return leaked.map(({ size, fields }) => ({
      location: fields.allocated.location,
      kind: { noun: 'block', freedBy: fields.freedBy },
      bytes: size,
    }));
  }

  infos(): BlockInfo[] {
    return [...this.byId.values()].map(({ device, heap, address, size, freed, fields }) => {
      const { storage, allocatedBy, allocated } = fields;
      return {
        storage,
        device: device.id,
        heap,
        address,
        bytes: size,
        allocatedBy,
        allocated,
        freed,
      };
    });
  }
}
