// `bm_device_mem_t` and its 64-bit twin, as `bmlib_runtime.h` lays them out.
import { i32, struct, u32, u64, type CType } from '../../host/c-types';

export const MEM_TYPE = { device: 0, host: 1, system: 2, int8Device: 3, invalid: 4 } as const;
export const NULL_ADDRESS = 0xf_ffff_ffff;

/** Some bytes of a device's memory. */
export interface DeviceRange {
  readonly address: number;
  readonly size: number;
}

export interface DeviceMem extends DeviceRange {
  /** One of `MEM_TYPE`. For system memory `address` is the program's pointer, and `size` is unset. */
  readonly type: number;
  readonly heap: number;
  /** Its `dmabuf_fd`: names the allocation even after the address is reused. 0 in a view. */
  readonly blockId: number;
}

/** Copies of the id that programs can set by accident do not pass this check. */
const checkOf = (blockId: number): number => (blockId ^ 0x5a17c0de) >>> 0;

function descriptor(size: CType<number>): CType<DeviceMem> {
  const layout = struct({ address: u64, check: u32, blockId: i32, flags: u32, size });
  return {
    ...layout,
    get(view, offset) {
      const { address, check, blockId, flags, size } = layout.get(view, offset);
      const type = flags & 7;
      return {
        address: type === MEM_TYPE.system ? view.getUint32(offset, true) : address,
        size,
        type,
        heap: (flags >> 3) & 7,
        blockId: check === checkOf(blockId) ? blockId : 0,
      };
    },
    set(view, offset, { address, size, type, heap, blockId }) {
      const flags = type | (heap << 3);
      layout.set(view, offset, { address, check: checkOf(blockId), blockId, flags, size });
    },
  };
}

export const DEVICE_MEM = descriptor(u32);
export const DEVICE_MEM_U64 = descriptor(u64);

export function deviceMem(address: number, size: number): DeviceMem {
  return { address, size, type: MEM_TYPE.device, heap: 0, blockId: 0 };
}

/** Part of `mem`, still tied to its allocation. */
export function sliceOf(mem: DeviceMem, offsetBytes: number, size: number): DeviceMem {
  return { ...mem, address: mem.address + offsetBytes, size };
}
