import { i32, viewOf } from '../../host/c-types';
import type { FunctionDefinition } from '../definition';
import { CHIPS } from '../../chip/chips';
import { CALL_MICROSECONDS, HOST_LINK_BYTES_PER_MICROSECOND } from '../device/board';
import { sliceOf, type DeviceMem } from '../device/descriptor';
import type { Call } from '../runtime/call';
import { Refusal, STATUS } from '../status';
import { bufferOf, checkCore, deviceArgument, partOf, rowCopyOf } from './copy-support';
import { withU64 } from './widths';

/** No figure is published for the BM1684's GDMA, so both chips use these. */
const RATES = CHIPS.bm1684x.bytesPerCycle;

function recordMove(call: Call, target: DeviceMem, source: DeviceMem): void {
  call.recordStage({
    engine: 'GDMA',
    cycles: call.cyclesIn(CALL_MICROSECONDS) + Math.max(source.size, target.size) / RATES.move,
    inputs: [bufferOf(call, 'src', source)],
    outputs: [bufferOf(call, 'dst', target)],
  });
}

/** The vendor checks no bounds here, so the copy happens if the block is long enough. */
function uncheckedPart(call: Call, name: string, size: number): DeviceMem {
  const mem = deviceArgument(call, name);
  const offsetBytes = call.uint(`${name}_offset`);
  if (offsetBytes + size > mem.size) {
    const message = `${size} bytes at offset ${offsetBytes} pass the end of ${name}, which has ${mem.size} bytes`;
    call.warn('out-of-bounds', `${message}; the library does not check`);
  }
  return sliceOf(mem, offsetBytes, size);
}

function move(call: Call): void {
  checkCore(call);
  const size = call.has('len') ? 4 * call.uint('len') : call.uint('size');
  const [target, source] = [uncheckedPart(call, 'dst', size), uncheckedPart(call, 'src', size)];
  call.deviceBytes(target).set(call.deviceBytes(source));
  recordMove(call, target, source);
}

function moveStrided(call: Call): void {
  checkCore(call);
  const [to, from, count, width] = ['dst_stride', 'src_stride', 'count', 'format_size'].map(
    (name) => call.int(name),
  );
  const refuse = (message: string): Refusal =>
    new Refusal(STATUS.param, 'invalid-argument', message);
  if (![1, 2, 4].includes(width)) throw refuse(`format_size is ${width}, not 1, 2 or 4`);
  if (from < 1 || count < 1) throw refuse(`src_stride is ${from} and count is ${count}`);
  if (to !== 1 && !(to === 4 && from === 1 && width === 1)) {
    throw refuse(`dst_stride is ${to}; it must be 1, or 4 with src_stride 1 and format_size 1`);
  }
  const target = partOf(call, 'dst', 0, count * to * width);
  const source = partOf(call, 'src', 0, count * from * width);
  const [output, input] = [call.deviceBytes(target), call.deviceBytes(source).slice()];
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < width; k++) output[i * to * width + k] = input[i * from * width + k];
  }
  recordMove(call, target, source);
}

function fill(call: Call, pattern: Uint8Array): void {
  checkCore(call);
  const mem = deviceArgument(call, 'mem');
  if (mem.size % pattern.length !== 0) {
    const message = `${mem.size} bytes are no multiple of the ${pattern.length}-byte pattern`;
    throw new Refusal(STATUS.param, 'misaligned', message);
  }
  const bytes = call.deviceBytes(mem);
  bytes.set(pattern.subarray(0, mem.size));
  for (let done = pattern.length; done < mem.size; done *= 2) bytes.copyWithin(done, 0, done);
  call.recordStage({
    engine: 'GDMA',
    cycles: call.cyclesIn(CALL_MICROSECONDS) + mem.size / RATES.load,
    inputs: [],
    outputs: [bufferOf(call, 'mem', mem)],
  });
}

function fillWithWord(call: Call): void {
  const pattern = new Uint8Array(4);
  i32.set(viewOf(pattern), 0, call.int('value'));
  fill(call, pattern);
}

function fillWithPattern(call: Call): void {
  const mode = call.int('mode');
  if (mode < 1 || mode > 4) {
    throw new Refusal(STATUS.param, 'invalid-argument', `mode is ${mode}, not 1 to 4 bytes`);
  }
  fill(call, call.hostBytes(call.nonNull('value'), mode));
}

function betweenChips(call: Call): void {
  const [from, to] = [call.deviceOf('src_handle'), call.deviceOf('dst_handle')];
  const { size } = deviceArgument(call, 'src');
  const rows = call.has('stride') ? rowCopyOf(call) : undefined;
  const source = partOf(call, 'src', 0, rows?.sourceBytes ?? size);
  const target = partOf(call, 'dst', 0, rows?.targetBytes ?? size);
  const [output, input] = [call.deviceBytes(target, to), call.deviceBytes(source, from)];
  if (rows) rows.copy(output, input);
  else output.set(input);
  call.device = to;
  call.recordStage({
    engine: 'CDMA',
    cycles: call.cyclesIn(target.size / HOST_LINK_BYTES_PER_MICROSECOND),
    note: `device ${from.id} → ${to.id}`,
    inputs: [],
    outputs: [bufferOf(call, 'dst', target)],
  });
}

/** A function, and its twin that names the core whose GDMA does the work. */
function onCore(definition: FunctionDefinition, suffix: string): FunctionDefinition {
  return {
    ...definition,
    signature: definition.signature.replace(/\((.*)\)/, `${suffix}($1, int core_id)`),
    summary: `${definition.summary.slice(0, -1)}, on one core.`,
    modelled: 'These chips have only core 0.',
  };
}

const MOVES: FunctionDefinition[] = [
  {
    signature:
      'bm_status_t bm_memcpy_d2d(bm_handle_t handle, bm_device_mem_t dst, int dst_offset, bm_device_mem_t src, int src_offset, int len)',
    summary: 'Copies 4-byte words within the device, between offsets in bytes.',
    modelled: "As the library checks no bounds, passing a descriptor's end only warns.",
    run: move,
  },
  {
    signature:
      'bm_status_t bm_memcpy_d2d_byte(bm_handle_t handle, bm_device_mem_t dst, size_t dst_offset, bm_device_mem_t src, size_t src_offset, size_t size)',
    summary: 'Copies bytes within the device.',
    run: move,
  },
  {
    signature:
      'bm_status_t bm_memcpy_d2d_stride(bm_handle_t handle, bm_device_mem_t dst, int dst_stride, bm_device_mem_t src, int src_stride, int count, int format_size)',
    summary: 'Copies elements within the device, with strides that count elements.',
    run: moveStrided,
  },
];

const MEMSET: FunctionDefinition = {
  signature:
    'bm_status_t bm_memset_device(bm_handle_t handle, const int value, bm_device_mem_t mem)',
  summary: 'Fills device memory with a 4-byte word.',
  run: fillWithWord,
};

const MEMSET_EXT: FunctionDefinition = {
  signature:
    'bm_status_t bm_memset_device_ext(bm_handle_t handle, void *value, int mode, bm_device_mem_t mem)',
  summary: 'Fills device memory with a pattern of 1 to 4 bytes.',
  run: fillWithPattern,
};

export const functions: FunctionDefinition[] = [
  ...MOVES.flatMap((each) => [...withU64(each), onCore(each, '_with_core')]),
  ...[MEMSET, onCore(MEMSET, '_to_core'), ...withU64(MEMSET_EXT), onCore(MEMSET_EXT, '_to_core')],
  {
    signature:
      'bm_status_t bm_memcpy_c2c(bm_handle_t src_handle, bm_handle_t dst_handle, bm_device_mem_t src, bm_device_mem_t dst, bool force_dst_cdma)',
    summary: 'Copies a whole descriptor from one chip of a card to another.',
    modelled: "At 3 GB/s, whichever chip's CDMA does it.",
    run: betweenChips,
  },
  {
    signature:
      'bm_status_t bm_memcpy_c2c_stride(bm_handle_t src_handle, bm_handle_t dst_handle, bm_device_mem_t src, bm_device_mem_t dst, struct stride_cfg *stride, bool force_use_dst_cdma)',
    summary: 'Copies rows from one chip of a card to another, changing their stride.',
    run: betweenChips,
  },
  {
    signature:
      'bm_status_t bm_memcpy_p2p(bm_handle_t src_handle, bm_device_mem_t src, bm_handle_t dst_handle, bm_device_mem_t dst)',
    summary: 'Copies a whole descriptor from one device to another.',
    run: betweenChips,
  },
];
