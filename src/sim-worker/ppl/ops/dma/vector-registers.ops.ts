// SG2380's vector registers, and the transfers between them, global memory, LMEM and SMEM.
import { bytesOf, type DType } from '../../../chip/dtype';
import { dim4, elementCount } from '../../../chip/layout';
import { Memory } from '../../../chip/memory';
import { cyclesAtRate, regionBytes } from '../../cost/dma';
import type { Call } from '../../issue/call';
import type { Launch } from '../../issue/launch';
import type { Operation } from '../../issue/operation';
import type { Storage } from '../../model/storage';
import { describe, reshaped, subView, viewOf, type View } from '../../model/view';
import { requireLaneZero, requireRange } from '../support/checks';
import { flattened } from '../support/transfer';

const REGISTER_COUNT = 32;
/** The manual gives no width. This one is generous, so that no real kernel is refused. */
const REGISTER_BYTES = 1024;
const TRANSFER_UNIT_BYTES = 8;
const ELEMENT_TYPES: Readonly<Record<number, DType | undefined>> = {
  8: 'uint8',
  16: 'uint16',
  32: 'uint32',
};

/** What `vset` chose. */
class VectorSetting {
  constructor(
    readonly dtype: DType,
    readonly groupSize: number,
    readonly perRegister: number,
  ) {}
}

const privateMemories = new WeakMap<Launch, Map<string, Storage>>();

/** Bytes that one core keeps to itself for a launch, outside LMEM. */
function privateMemory(call: Call, what: string, bytes: number): Storage {
  const { launch } = call;
  const name = `${what} of core ${launch.stream.core}`;
  const memories = privateMemories.get(launch) ?? new Map<string, Storage>();
  const storage =
    memories.get(name) ??
    call.session.addStorage({
      name,
      space: 'global',
      dtype: 'uint8',
      layout: 'continuous',
      shape: dim4(1, 1, bytes / REGISTER_BYTES, REGISTER_BYTES),
      bytes,
      content: new Memory(1, bytes),
      declaredAt: call.frame,
    });
  privateMemories.set(launch, memories.set(name, storage));
  return storage;
}

function settingOf(call: Call): VectorSetting {
  const setting = call.launch.coreState.get('vset');
  if (setting instanceof VectorSetting) return setting;
  return call.fail('invalid-argument', 'needs a vset(ew, lmul, v_len) before it, on each core');
}

function vset(call: Call): void {
  const [width, groupSize, perRegister] = ['ew', 'lmul', 'v_len'].map((name) => call.int(name));
  const dtype =
    ELEMENT_TYPES[width] ?? call.fail('invalid-argument', `takes 8, 16 or 32 for ew, not ${width}`);
  if (![1, 2, 4, 8].includes(groupSize)) {
    call.fail('invalid-argument', `takes 1, 2, 4 or 8 for lmul, not ${groupSize}`);
  }
  requireRange(call, 'v_len', perRegister, 1, REGISTER_BYTES / bytesOf(dtype));
  call.launch.coreState.set('vset', new VectorSetting(dtype, groupSize, perRegister));
}

/** The register group that a parameter names, with a row for each register. */
function groupOf(call: Call, name: string, isWrite: boolean): View {
  const { dtype, groupSize, perRegister } = settingOf(call);
  const first = call.int(name);
  requireRange(call, name, first, 0, REGISTER_COUNT - 1);
  if (first % groupSize !== 0) {
    call.fail(
      'invalid-argument',
      `needs ${name} to be a multiple of lmul = ${groupSize}, not ${first}`,
    );
  }
  const { coreState } = call.launch;
  for (let index = first; index < first + groupSize; index++) {
    if (isWrite) coreState.set(`wrote v${index}`, true);
  }
  if (!coreState.has(`wrote v${first}`)) {
    const problem = `reads vector register ${first} before anything has written it`;
    call.warn('uninitialized-read', `${problem}. Fill it with dma::vload or dma::move_vt`);
  }
  return viewOf(privateMemory(call, 'vector registers', REGISTER_COUNT * REGISTER_BYTES), {
    dtype,
    shape: dim4(1, 1, groupSize, perRegister),
    stride: dim4(0, 0, REGISTER_BYTES / bytesOf(dtype), 1),
    offsetBytes: first * REGISTER_BYTES,
  });
}

/** How elements lie in a tensor: side by side from its start, or in equal shares on all lanes. */
type Spread = 'together' | 'over-lanes';

/** The memory side of a transfer of up to `capacity` elements. A smaller tensor moves fewer. */
function memorySide(call: Call, name: string, capacity: number, spread: Spread): View {
  const { chip } = call;
  const { dtype } = settingOf(call);
  if (!call.has(name)) {
    const offsetBytes = call.int('smem_offset');
    const room = chip.smemBytes - capacity * bytesOf(dtype);
    requireRange(call, `smem_offset, to move ${capacity} elements`, offsetBytes, 0, room);
    const smem = viewOf(privateMemory(call, 'SMEM', chip.smemBytes), { dtype, offsetBytes });
    return flattened(smem, capacity);
  }
  const lanes = spread === 'over-lanes' ? chip.laneCount : 1;
  const view =
    name === 'dst'
      ? call.result(name, () => dim4(1, lanes, 1, Math.ceil(capacity / lanes)))
      : call.tensor(name);
  if (bytesOf(view.dtype) !== bytesOf(dtype)) {
    const problem = `moves ${8 * bytesOf(dtype)}-bit elements, as vset chose, but '${view.storage.name}' is ${view.dtype}`;
    call.fail('unsupported-dtype', `${problem}. Call vset with ew = ${8 * bytesOf(view.dtype)}`);
  }
  const count = Math.min(capacity, elementCount(view.shape));
  if (spread === 'together')
    return count === elementCount(view.shape) ? view : flattened(view, count);
  requireLaneZero(call, view);
  if (count % lanes !== 0) {
    const problem = `cannot share ${count} elements of ${describe(view)} equally among ${lanes} lanes`;
    call.fail('shape-mismatch', `${problem}. Make lmul * v_len a multiple of ${lanes}`, view);
  }
  return reshaped(view, dim4(1, lanes, 1, count / lanes), chip);
}

/** The first `count` elements of the groups, a register at a time. */
function registersFor(call: Call, groups: readonly View[], count: number): View[] {
  const { groupSize, perRegister } = settingOf(call);
  return Array.from({ length: Math.ceil(count / perRegister) }, (_, index) => {
    const shape = dim4(1, 1, 1, Math.min(perRegister, count - index * perRegister));
    const group = groups[Math.floor(index / groupSize)];
    return subView(group, shape, dim4(0, 0, index % groupSize, 0), call.chip);
  });
}

function transfer(call: Call, registerNames: readonly string[], spread: Spread): void {
  const fillsRegisters = registerNames[0] === 'dst_v_idx';
  const groups = registerNames.map((name) => groupOf(call, name, fillsRegisters));
  const capacity = groups.length * elementCount(groups[0].shape);
  const memory = memorySide(call, fillsRegisters ? 'src' : 'dst', capacity, spread);
  const count = elementCount(memory.shape);
  const bytes = regionBytes(memory);
  if (call.op.includes('move_') && bytes % TRANSFER_UNIT_BYTES !== 0) {
    const problem = `moves whole units of ${TRANSFER_UNIT_BYTES} bytes, but is given ${bytes}`;
    call.fail('misaligned', `${problem}. Round v_len up in vset`, memory);
  }
  const registers = registersFor(call, groups, count);
  const { perRegister } = settingOf(call);
  call.emit({
    engine: 'GDMA',
    writes: fillsRegisters ? registers : [memory],
    reads: fillsRegisters ? [memory] : registers,
    cycles: cyclesAtRate(bytes, call.chip.bytesPerCycle.load),
    movedBytes: bytes,
    effect(machine) {
      const bits = fillsRegisters ? machine.readBits(memory) : machine.bits(count);
      registers.forEach((register, index) => {
        if (fillsRegisters) machine.writeBits(register, bits.subarray(index * perRegister));
        else bits.set(machine.readBits(register), index * perRegister);
      });
      if (!fillsRegisters) machine.writeBits(memory, bits);
    },
  });
}

function vectorTransfer(
  name: string,
  summary: string,
  spread: Spread,
  ...forms: string[]
): Operation {
  const registerNames = forms[0].match(/\w*v_idx\d?/g) ?? [];
  return {
    name: `dma::${name}`,
    summary,
    forms,
    chips: ['sg2380'],
    issue: (call) => transfer(call, registerNames, spread),
  };
}

export const operations: Operation[] = [
  {
    name: 'vset',
    summary: 'Sets vector registers to groups of `lmul`, each with `v_len` elements of `ew` bits.',
    forms: ['int ew, int lmul, int v_len'],
    chips: ['sg2380'],
    issue: vset,
  },
  vectorTransfer(
    'vload',
    'Loads a group of vector registers.',
    'together',
    'int dst_v_idx, gtensor src',
  ),
  vectorTransfer(
    'vstore',
    'Stores a group of vector registers.',
    'together',
    'gtensor dst, int v_idx',
  ),
  vectorTransfer(
    'move_tv',
    'Copies a group of vector registers to LMEM or SMEM.',
    'together',
    'tensor dst, int v_idx',
    'int smem_offset, int v_idx',
  ),
  vectorTransfer(
    'move_vv',
    'Copies two groups of vector registers, one after the other, to LMEM or SMEM.',
    'together',
    'tensor dst, int v_idx0, int v_idx1',
    'int smem_offset, int v_idx0, int v_idx1',
  ),
  vectorTransfer(
    'move_vt',
    'Copies from LMEM or SMEM to a group of vector registers.',
    'together',
    'int dst_v_idx, tensor src',
    'int dst_v_idx, int smem_offset',
  ),
  vectorTransfer(
    'move_distv',
    'Shares a group of vector registers equally among the lanes.',
    'over-lanes',
    'tensor dst, int v_idx',
  ),
  vectorTransfer(
    'move_distvv',
    'Shares two groups of vector registers equally among the lanes.',
    'over-lanes',
    'tensor dst, int v_idx0, int v_idx1',
  ),
  vectorTransfer(
    'move_vcoll',
    'Collects an equal share from each lane into a group of vector registers.',
    'over-lanes',
    'int dst_v_idx, tensor src',
  ),
];
