// Kernel launches as the program sees them: `<<<...>>>`, the indices and the barriers.
import { Fault } from '../../run/diagnostic';
import type { MarkedFunction } from '../../toolchain/wasm/instrument';
import { CONTROLS } from '../link/resumable';
import type { Import } from './host-calls';
import { KernelStack } from './kernel-stack';
import { checkConfiguration, Launch, volumeOf, type Barrier, type Configuration } from './launch';
import type { Session } from './session';
import type { Dim3, SipuThread } from './thread';
import { NONE } from '../../run/run';

const INDEX_NAMES = ['threadIdx', 'blockIdx', 'blockDim', 'gridDim'];

/** As in `scale<4>` for `void scale<4>(float*)`. */
export function kernelName({ signature }: MarkedFunction): string {
  return signature.replace(/^void |\(anonymous namespace\)::/g, '').replace(/\(.*/, '');
}

function inThread({ code, message }: Fault, { place: { coordinates = [] } }: SipuThread): Fault {
  const [thread, block] = coordinates.map((each) => each.join(', ').replace(/(, 0)+$/, ''));
  return new Fault(code, `${message} (threadIdx ${thread}; blockIdx ${block})`);
}

export class Kernels {
  /** More than one while a launch's arguments launch a kernel of their own. */
  private readonly configurations: Configuration[] = [];
  private reached: Barrier | undefined;
  private isResuming = false;

  constructor(private readonly session: Session) {}

  get imports(): Record<string, Import> {
    return {
      configure: (grid, cluster, block, sharedBytes) =>
        this.configure(grid, cluster, block, sharedBytes),
      index: (result, which) => this.writeIndex(result, which),
      syncthreads: () => this.barrier('__syncthreads'),
      syncblocks: () => this.barrier('__syncblocks'),
    };
  }

  launch(kernel: MarkedFunction, args: readonly unknown[]): void {
    const { session } = this;
    const { process, recorder, thread: caller } = session;
    const name = kernelName(kernel);
    const configuration = this.configurations.pop();
    if (caller.isInKernel)
      throw new Fault('not-modelled', `a kernel cannot call or launch the kernel ${name}`);
    if (!configuration) {
      throw new Fault(
        'invalid-argument',
        `${name} is a kernel; launch it as ${name}<<<grid, cluster, block>>>(...)`,
      );
    }
    const stack = new KernelStack(process.instance, session.memory.host, kernel, args);
    const run = (thread: SipuThread, isResuming: boolean): Barrier | undefined => {
      process.deadline.check();
      session.thread = thread;
      this.reached = undefined;
      this.isResuming = isResuming;
      process.instance.invoke(CONTROLS.setPaused, Number(isResuming));
      try {
        process.instance.invoke(kernel.symbol, ...args);
      } catch (error) {
        throw error instanceof Fault ? inThread(error, thread) : error;
      }
      process.instance.invoke(CONTROLS.setPaused, 0);
      return this.reached;
    };
    const start = caller.endCycle;
    const launch = new Launch(session, configuration, { stack, run }, start);
    const info = {
      kernel: name,
      location: process.location,
      coreCount: launch.coreCount,
      start,
      peakLmemBytes: 0,
    };
    try {
      launch.run();
    } finally {
      recorder.launches.push({ ...info, end: Math.max(recorder.cycles, start) });
    }
    session.thread = caller;
    caller.holdUntil({ cycle: recorder.cycles, row: NONE }, 'launch');
  }

  private configure(grid: number, cluster: number, block: number, sharedBytes: number): void {
    const read = (address: number): Dim3 => {
      const [x, y, z] = this.session.process.instance.readInt32s(address, 3);
      return [x >>> 0, y >>> 0, z >>> 0];
    };
    const configuration = { grid: read(grid), block: read(block), sharedBytes };
    checkConfiguration(configuration);
    if (volumeOf(read(cluster)) > 1) {
      this.session.report(
        'note',
        'convention',
        'what a cluster does is not published; here it changes nothing, and the grid counts blocks',
      );
    }
    this.configurations.push(configuration);
  }

  private writeIndex(result: number, which: number): void {
    const { coordinates } = this.session.thread.place;
    if (!coordinates)
      throw new Fault('invalid-argument', `${INDEX_NAMES[which]} exists only inside a kernel`);
    this.session.process.instance.write(
      result,
      new Uint8Array(Uint32Array.from(coordinates[which]).buffer),
    );
  }

  /** A thread calls this twice: to pause, and again when it has come back. `main` is alone. */
  private barrier(barrier: Barrier): void {
    const { thread, process } = this.session;
    if (thread.isInKernel) {
      const pauses = !this.isResuming;
      this.isResuming = false;
      process.instance.invoke(CONTROLS.setPaused, Number(pauses));
      this.reached = pauses ? barrier : undefined;
      if (pauses) return;
    }
    this.session.issue(barrier, { engine: 'Vector', cycles: 1 });
  }
}
