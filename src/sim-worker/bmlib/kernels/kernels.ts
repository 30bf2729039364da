// Runs the project's `.pl` kernels on the host program's device memory and timeline.
import { dim4 } from '../../chip/layout';
import { Stopped } from '../../host/process';
import { createDispatcher } from '../../ppl/issue/dispatch';
import { functionName } from '../../ppl/issue/kernel-names';
import { Session } from '../../ppl/issue/session';
import { contentOf, type Storage } from '../../ppl/model/storage';
import { OPERATIONS } from '../../ppl/ops';
import { launchSymbol } from '../../program/instance';
import { NOWHERE } from '../../run/diagnostic';
import { inProject } from '../../toolchain/build-request';
import { instrument, type MarkedFunction } from '../../toolchain/wasm/instrument';
import type { BufferDescription } from '../details';
import type { Block } from '../device/device';
import { kernelProgram } from '../programs';
import type { Call } from '../runtime/call';
import { Refusal, STATUS } from '../status';
import { isPointer, readArguments } from './parameters';

interface Mapped {
  readonly block: Block;
  readonly storage: Storage;
  readonly buffer: BufferDescription;
}

function startSession({ runtime, chip }: Call): Session {
  const { project, recorder, programs, options } = runtime;
  const built = kernelProgram(programs);
  if (!chip.apis.includes('ppl')) {
    const message = `PPL kernels do not run on ${chip.name}; choose BM1684X (bm1684x)`;
    throw new Refusal(STATUS.noFeature, 'unsupported-on-chip', message);
  }
  if (!built) {
    const message =
      "a module here is the project's .pl files, and there are none among its sources";
    throw new Refusal(STATUS.failure, 'missing-file', message);
  }
  const program = instrument(built.wasm, { guardMemory: true });
  for (const { signature, location } of program.kernels) {
    recorder.kernels.push({
      name: functionName(signature),
      location: inProject(location) ?? NOWHERE,
    });
  }
  const session = new Session({
    project,
    program,
    recorder,
    sourceFiles: built.request.files,
    // The host may read any result at any time.
    options: { ...options, values: true },
    dispatch: createDispatcher(OPERATIONS),
  });
  session.instance.loadNow();
  if (!session.run('_initialize')) throw new Stopped();
  runtime.inspectors.push(session.history);
  return session;
}

export class Kernels {
  private started: Session | undefined;

  session(call: Call): Session {
    return (this.started ??= startSession(call));
  }

  /** Counts from 1. The vendor's generated code adds `_entry` to a kernel's name. */
  idOf(call: Call, name: string): number {
    const names = this.all(call).map(({ signature }) => functionName(signature));
    const index = [name, name.replace(/_entry$/, '')]
      .map((each) => names.indexOf(each))
      .find((at) => at >= 0);
    if (index !== undefined) return index + 1;
    const message = `there is no kernel '${name}'; the kernels are: ${names.join(', ') || 'none'}`;
    throw new Refusal(STATUS.failure, 'invalid-argument', message);
  }

  launch(call: Call, id: number, argumentBytes: Uint8Array): void {
    const kernel = this.all(call)[id - 1] as MarkedFunction | undefined;
    if (!kernel) {
      const message = `${id} does not come from tpu_kernel_get_function`;
      throw new Refusal(STATUS.param, 'invalid-argument', message);
    }
    const mapped = new Map<Block, Mapped>();
    const values = readArguments(kernel.signature, argumentBytes).map(({ type, value }) => {
      if (isPointer(type)) return value === 0 ? 0 : this.pointerTo(call, value, mapped);
      return type.endsWith('long long') ? BigInt(value) : value;
    });
    call.runtime.stages.recordKernel(call, functionName(kernel.signature), () =>
      this.run(call, kernel, values, [...mapped.values()]),
    );
  }

  private all(call: Call): readonly MarkedFunction[] {
    return this.session(call).instance.program.kernels;
  }

  /** The kernel's own 32-bit pointer for a device address. */
  private pointerTo(call: Call, address: number, mapped: Map<Block, Mapped>): number {
    const session = this.session(call);
    const { blocks, mappings } = call.runtime;
    const block = blocks.resolve(call, { address, size: 1 }, call.device);
    const { storage: id, name } = block.fields;
    mappings.checkFlushed(call, block, block);
    const storage = (session.storages[id] ??= {
      id,
      name,
      space: 'global',
      dtype: 'uint8',
      layout: 'continuous',
      declaredAt: session.instance.tracker.currentFrame(),
      shape: dim4(1, 1, 1, block.size),
      bytes: block.size,
    });
    // The history keeps each launch's inputs, so the kernel works on a copy.
    storage.content = block.memory.clone();
    storage.contentIsShared = false;
    mapped.set(block, {
      block,
      storage,
      buffer: { name, address: block.address, size: block.size },
    });
    return session.addresses.addressOf(storage) + address - block.address;
  }

  /** Returns the buffers that the kernel read, and those that it wrote. */
  private run(
    call: Call,
    kernel: MarkedFunction,
    values: readonly unknown[],
    mapped: readonly Mapped[],
  ): Record<'inputs' | 'outputs', BufferDescription[]> {
    const session = this.session(call);
    const { recorder, clockMhz } = call.runtime;
    const { cycles: start } = recorder;
    const succeeded = session.run(launchSymbol(kernel), ...values);
    const launch = recorder.launches.pop();
    if (launch) recorder.launches.push({ ...launch, location: call.location });
    call.process.output.write(new TextEncoder().encode(session.output.text));
    session.output.text = '';
    if (!succeeded) throw new Stopped();
    call.device.countWork('TPU', (recorder.cycles - start) / clockMhz);

    const written = mapped.filter(({ block, storage }) => {
      const [before, after] = [block.memory.words, contentOf(storage).words];
      const isChanged = after.some((word, i) => word !== before[i]);
      before.set(after);
      return isChanged;
    });
    return {
      inputs: mapped.filter((each) => !written.includes(each)).map(({ buffer }) => buffer),
      outputs: written.map(({ buffer }) => buffer),
    };
  }
}
