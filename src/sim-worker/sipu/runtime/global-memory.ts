// The buffers of `sipuMalloc`.
import { alignUp } from '../../chip/layout';
import { Fault, type SourceLocation } from '../../run/diagnostic';
import { LIMITS } from '../../run/limits';
import { ExtentList, GAP_BYTES, GLOBAL_ADDRESS, type Extent } from './extent';

const ADDRESS_LIMIT = 2 ** 32 - GAP_BYTES;
const BUFFER_GAP_BYTES = 16 * GAP_BYTES;

export interface GlobalBuffer extends Extent {
  /** Undefined once it is freed. */
  bytes: Uint8Array | undefined;
  freedAt?: SourceLocation;
}

export class GlobalMemory {
  private buffers = new ExtentList<GlobalBuffer>();
  private usedBytes = 0;

  allocate(name: string, byteCount: number): number {
    const start =
      this.usedBytes + byteCount <= LIMITS.globalMemoryBytes && this.findRoom(byteCount);
    if (!start) {
      throw new Fault(
        'limit',
        `there is no room for ${byteCount} more bytes of device memory: ${this.usedBytes} are in ` +
          `use, of the simulator's limit of ${LIMITS.globalMemoryBytes}`,
      );
    }
    this.buffers.add({ name, start, byteCount, space: 'global', bytes: new Uint8Array(byteCount) });
    this.usedBytes += byteCount;
    return start;
  }

  free(address: number, location: SourceLocation): void {
    const buffer = this.find(address);
    if (buffer?.start !== address) {
      throw new Fault(
        'invalid-argument',
        'sipuFree takes a pointer that sipuMalloc gave, and this is none',
      );
    }
    if (buffer.freedAt) {
      throw new Fault(
        'double-free',
        `${buffer.name} was already freed on line ${buffer.freedAt.line}`,
      );
    }
    this.usedBytes -= buffer.byteCount;
    buffer.bytes = undefined;
    buffer.freedAt = location;
  }

  find(address: number): GlobalBuffer | undefined {
    return this.buffers.nearest(address);
  }

  contentOf({ start }: Extent): Uint8Array {
    const buffer = this.find(start);
    if (buffer?.bytes) return buffer.bytes;
    throw new Fault('use-after-free', `${buffer?.name} was freed on line ${buffer?.freedAt?.line}`);
  }

  /** Freed addresses are used again only when there are no others, so that a stale pointer shows. */
  private findRoom(byteCount: number): number | undefined {
    const after = (buffer?: Extent): number =>
      buffer
        ? alignUp(buffer.start + buffer.byteCount + BUFFER_GAP_BYTES, GAP_BYTES)
        : GLOBAL_ADDRESS;
    const fresh = after(this.buffers.items.at(-1));
    if (fresh + byteCount <= ADDRESS_LIMIT) return fresh;
    const live = this.buffers.items.filter(({ bytes }) => bytes);
    this.buffers = new ExtentList(live);
    return [undefined, ...live]
      .map(after)
      .find((start, i) => start + byteCount + GAP_BYTES <= (live[i]?.start ?? ADDRESS_LIMIT));
  }
}
