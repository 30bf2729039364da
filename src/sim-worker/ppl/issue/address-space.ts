import { alignUp } from '../../chip/layout';
import { Fault } from '../../run/diagnostic';
import { LIMITS } from '../../run/limits';
import { DEVICE_BASE_ADDRESS } from '../../toolchain/wasm/probes';
import type { Storage } from '../model/storage';

/** Left empty on both sides of a buffer, so that a pointer that strays still names its buffer. */
const GUARD_BYTES = 2 ** 18;
const TOP_ADDRESS = 2 ** 32;

/** Gives buffers the addresses that the program's pointers hold. */
export class AddressSpace {
  private readonly mapped: { readonly address: number; readonly storage: Storage }[] = [];
  private nextAddress = DEVICE_BASE_ADDRESS;
  private totalBytes = 0;

  /** Fails, before anything is allocated, if so many bytes do not fit. */
  checkRoom(byteCount: number): void {
    const fitsAddresses = this.nextAddress + byteCount + 3 * GUARD_BYTES <= TOP_ADDRESS;
    if (this.totalBytes + byteCount <= LIMITS.globalMemoryBytes && fitsAddresses) return;
    throw new Fault(
      'limit',
      `a buffer of ${byteCount} bytes, after ${this.mapped.length} others of ${this.totalBytes} ` +
        `bytes in all, passes the global memory limit of ${LIMITS.globalMemoryBytes} bytes`,
    );
  }

  addressOf(storage: Storage): number {
    if (storage.address === undefined) {
      this.checkRoom(storage.bytes);
      storage.address = this.nextAddress + GUARD_BYTES;
      this.nextAddress = alignUp(storage.address + storage.bytes + GUARD_BYTES, GUARD_BYTES);
      this.totalBytes += storage.bytes;
      this.mapped.push({ address: storage.address, storage });
    }
    return storage.address;
  }

  /** The buffer that an address is in or near, and the offset from its start. */
  find(address: number): { storage: Storage; offsetBytes: number } | undefined {
    const entry = this.mapped.findLast((each) => each.address - GUARD_BYTES <= address);
    return entry && { storage: entry.storage, offsetBytes: address - entry.address };
  }

  /** As `find`, for bytes that must lie inside one buffer. */
  resolve(address: number, byteCount: number): { storage: Storage; offsetBytes: number } {
    const found = this.find(address);
    if (!found) throw new Fault('out-of-bounds', notABuffer(address));
    const { storage, offsetBytes } = found;
    if (offsetBytes >= 0 && offsetBytes + byteCount <= storage.bytes) return found;
    throw new Fault(
      'out-of-bounds',
      `bytes ${offsetBytes} to ${offsetBytes + byteCount - 1} lie outside '${storage.name}', ` +
        `which has ${storage.bytes} bytes`,
    );
  }
}

export function notABuffer(address: number): string {
  if (address === 0) return 'the pointer is null';
  return `address 0x${address.toString(16)} is in no buffer; get global memory from ppl::malloc or ppl::rand`;
}
