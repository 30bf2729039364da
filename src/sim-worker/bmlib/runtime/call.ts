// All that the implementation of a function may use. Its arguments are in arguments.ts.
import type { Chip } from '../../chip/chips';
import { dim4 } from '../../chip/layout';
import { Fault, type DiagnosticCode } from '../../run/diagnostic';
import { LIMITS } from '../../run/limits';
import type { Engine } from '../../run/run';
import { HOST_LINK_BYTES_PER_MICROSECOND } from '../device/board';
import { MEM_TYPE, type DeviceMem, type DeviceRange } from '../device/descriptor';
import type { Device } from '../device/device';
import { Refusal, STATUS } from '../status';
import { Arguments } from './arguments';
import type { AllocateOptions, Located } from './blocks';
import { rangesOf, type StageData, type StageRecord } from './stages';

export interface Work {
  readonly engine: Engine;
  /** At the chip's nominal clock. Work on the TPU is stretched if the program has slowed it. */
  readonly cycles: number;
  readonly reads?: readonly DeviceRange[];
  readonly writes?: readonly DeviceRange[];
  /** By default the bytes read and written. */
  readonly movedBytes?: number;
  readonly arithmeticOps?: number;
}

export class Call extends Arguments {
  private chosenDevice: Device | undefined;

  get chip(): Chip {
    return this.runtime.chip;
  }

  /** The device of the first `bm_handle_t` argument. A function without one sets it. */
  get device(): Device {
    if (this.chosenDevice) return this.chosenDevice;
    const { parameters } = this.definition;
    const handle = parameters.find(({ declaration }) => /^bm_handle_t \w/.test(declaration));
    return (this.chosenDevice = handle ? this.deviceOf(handle.name) : this.runtime.devices[0]);
  }

  set device(device: Device) {
    this.chosenDevice = device;
  }

  /** The device of a handle argument. A bad handle is refused with `BM_ERR_DEVNOTREADY`. */
  deviceOf(name: string): Device {
    const pointer = this.pointer(name);
    const device = this.runtime.handles.get(this, pointer);
    if (device) return device;
    const message = `${name} ${pointer === 0 ? 'is NULL' : 'does not come from bm_dev_request'}`;
    throw new Refusal(STATUS.deviceNotReady, 'invalid-argument', message);
  }

  /** The run's one instance of a class. */
  state<State extends object>(type: new () => State): State {
    return this.runtime.state(type);
  }

  /** The function's name is put before the message. */
  warn(code: DiagnosticCode, message: string): void {
    this.process.report('warning', code, `${this.name}: ${message}`);
  }

  /** The program goes on, but the run has failed. */
  error(code: DiagnosticCode, message: string): void {
    this.process.report('error', code, `${this.name}: ${message}`);
  }

  /** Refused with `BM_ERR_NOMEM` if there is no room. */
  allocate(size: number, options: AllocateOptions = {}): DeviceMem {
    return this.runtime.blocks.allocate(this, size, options);
  }

  /** Reports a second free, and an address that is not the start of a block. */
  free(mem: Located): void {
    this.runtime.blocks.free(this, mem);
  }

  /**
   * The device's own bytes, to read or write. An unknown address is refused; freed memory, or a
   * range past the block's last page, ends the program.
   */
  deviceBytes(range: Located, device = this.device): Uint8Array {
    const block = this.runtime.blocks.resolve(this, range, device);
    this.runtime.mappings.checkFlushed(this, block, range);
    const start = range.address - block.address;
    return block.memory.bytes.subarray(start, start + range.size);
  }

  /** The first bytes of a descriptor, whether it names device memory or the program's. */
  bytesOf(mem: DeviceMem, byteCount = mem.size): Uint8Array {
    if (mem.type === MEM_TYPE.system) return this.hostBytes(mem.address, byteCount);
    return this.deviceBytes({ ...mem, size: byteCount });
  }

  cyclesIn(microseconds: number): number {
    return microseconds * this.runtime.clockMhz;
  }

  /** Puts an instruction on the timeline, after all before it. */
  emit({ engine, cycles, reads = [], writes = [], movedBytes, arithmeticOps }: Work): void {
    const { recorder, clockMhz } = this.runtime;
    const { device } = this;
    if (recorder.instructionCount >= LIMITS.instructions) {
      throw new Fault('limit', `the run passed the limit of ${LIMITS.instructions} instructions`);
    }
    const stretched = Math.ceil(
      engine === 'TPU' ? (cycles * clockMhz) / device.tpuClockMhz : cycles,
    );
    const previous = recorder.instructionCount - 1;
    recorder.addInstruction({
      engine,
      core: 0,
      op: this.name,
      location: this.location,
      start: recorder.cycles,
      cycles: Math.max(stretched, 1),
      waitReason: previous < 0 ? 'launch' : 'order',
      waitedFor: previous,
      movedBytes: movedBytes ?? [...reads, ...writes].reduce((sum, { size }) => sum + size, 0),
      arithmeticOps,
    });
    for (const range of writes) this.addOperand(range, true);
    for (const range of reads) this.addOperand(range, false);
    this.runtime.stepCount++;
    device.countWork(engine, stretched / clockMhz);
  }

  /**
   * Emits a call's instruction and records it for the pipeline view. The inputs are remembered
   * before `work` runs and the outputs, which must have their memory by now, after it.
   */
  recordStage(stage: StageRecord, work?: () => void): void {
    this.runtime.stages.record(this, stage, () => {
      work?.();
      const [reads, writes] = [stage.inputs.flatMap(rangesOf), stage.outputs.flatMap(rangesOf)];
      this.emit({ ...stage, reads, writes });
    });
  }

  /** As `recordStage`, for a copy between the program's memory and the device. */
  recordHostCopy(direction: 'in' | 'out', data: StageData, work?: () => void): void {
    const byteCount = rangesOf(data).reduce((sum, { size }) => sum + size, 0);
    const microseconds = byteCount / HOST_LINK_BYTES_PER_MICROSECOND;
    const [inputs, outputs] = direction === 'in' ? [[], [data]] : [[data], []];
    this.recordStage(
      { engine: 'CDMA', cycles: this.cyclesIn(microseconds), inputs, outputs },
      work,
    );
    this.device.profile[`${direction}Time`] += microseconds;
    this.device.profile[`${direction}Count`]++;
  }

  private addOperand({ address, size }: DeviceRange, isWrite: boolean): void {
    const block = this.device.blockAt(address);
    if (!block) return;
    this.runtime.recorder.addOperand(block.fields.storage, 0, isWrite, {
      dtype: 'uint8',
      shape: dim4(1, 1, 1, Math.min(size, 2 ** 31 - 1)),
      stride: dim4(0, 0, 0, 1),
      offsetBytes: address - block.address,
      lane: 0,
      repeatsChannel: false,
    });
  }
}
