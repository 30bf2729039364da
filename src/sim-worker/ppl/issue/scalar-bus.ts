import { dim4 } from '../../chip/layout';
import type { DeviceBus } from '../../program/instance';
import { contentOf, writableContentOf } from '../model/storage';
import { viewOf } from '../model/view';
import type { Session } from './session';

/**
 * Serves the program's own loads and stores through global pointers. A test reaches the buffers
 * directly. In a kernel a load first runs what is pending, and a store is an instruction.
 */
export class ScalarBus implements DeviceBus {
  constructor(private readonly session: Session) {}

  read(address: number, byteCount: number): Uint8Array {
    const { storage, offsetBytes } = this.session.addresses.resolve(address, byteCount);
    const end = offsetBytes + byteCount;
    const { launch } = this.session;
    if (!launch) {
      this.session.settle();
      return contentOf(storage).bytes.subarray(offsetBytes, end);
    }
    return launch.readValue(
      (machine) => machine.sharedMemory(storage, false).bytes.slice(offsetBytes, end),
      storage,
    );
  }

  write(address: number, bytes: Uint8Array): void {
    const { storage, offsetBytes } = this.session.addresses.resolve(address, bytes.length);
    const { launch, instance } = this.session;
    if (!launch) {
      this.session.settle();
      writableContentOf(storage).bytes.set(bytes, offsetBytes);
      return;
    }
    const view = viewOf(storage, {
      dtype: 'uint8',
      shape: dim4(1, 1, 1, bytes.length),
      stride: dim4(0, 0, 0, 1),
      offsetBytes,
    });
    launch.emit('scalar store', instance.tracker.currentFrame(), {
      engine: 'Scalar',
      writes: [view],
      cycles: Math.ceil(bytes.length / 8),
      movedBytes: bytes.length,
      allowsLongAxes: true,
      effect: (machine) => machine.write(view, bytes),
    });
  }
}
