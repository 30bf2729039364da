import { pointer, struct, u64 } from '../../host/c-types';
import type { FunctionDefinition } from '../definition';
import type { DeviceMem } from '../device/descriptor';
import type { Call } from '../runtime/call';
import { bufferOf, deviceArgument, partOf, rowCopyOf } from './copy-support';
import { withU64 } from './widths';

/** The bytes that a whole or partial copy moves. */
function rangeOf(call: Call, name: string): DeviceMem {
  if (!call.has('size')) return deviceArgument(call, name);
  return partOf(call, name, call.has('offset') ? call.uint('offset') : 0, call.uint('size'));
}

function toDevice(call: Call, mem = rangeOf(call, 'dst'), from = call.nonNull('src')): void {
  call.deviceBytes(mem).set(call.hostBytes(from, mem.size));
  call.recordHostCopy('in', bufferOf(call, 'dst', mem));
}

function fromDevice(call: Call, mem = rangeOf(call, 'src'), to = call.nonNull('dst')): void {
  call.hostBytes(to, mem.size).set(call.deviceBytes(mem));
  call.recordHostCopy('out', bufferOf(call, 'src', mem));
}

const PIECE = struct({ address: pointer, size: u64 });

/** Copies the `argc / 2` pairs of pointer and size to or from consecutive device bytes. */
function copyPieces(call: Call, name: string, copy: typeof toDevice): void {
  let offsetBytes = 0;
  for (const { address, size } of call.values('...', PIECE, call.int('argc') >> 1)) {
    copy(call, partOf(call, name, offsetBytes, size), address);
    offsetBytes += size;
  }
}

const WITH_TWINS: FunctionDefinition[] = [
  {
    signature: 'bm_status_t bm_memcpy_s2d(bm_handle_t handle, bm_device_mem_t dst, void *src)',
    summary: 'Copies from the program to the device, as many bytes as the descriptor has.',
    modelled: 'Every host copy takes its bytes at 3 GB/s on the CDMA engine.',
    run: toDevice,
  },
  {
    signature:
      'bm_status_t bm_memcpy_s2d_partial(bm_handle_t handle, bm_device_mem_t dst, void *src, unsigned int size)',
    summary: 'Copies bytes from the program to the start of a descriptor.',
    run: toDevice,
  },
  {
    signature:
      'bm_status_t bm_memcpy_s2d_partial_offset(bm_handle_t handle, bm_device_mem_t dst, void *src, unsigned int size, unsigned int offset)',
    summary: 'Copies bytes from the program to a byte offset in a descriptor.',
    run: toDevice,
  },
  {
    signature: 'bm_status_t bm_memcpy_d2s(bm_handle_t handle, void *dst, bm_device_mem_t src)',
    summary: 'Copies from the device to the program, as many bytes as the descriptor has.',
    run: fromDevice,
  },
  {
    signature:
      'bm_status_t bm_memcpy_d2s_partial(bm_handle_t handle, void *dst, bm_device_mem_t src, unsigned int size)',
    summary: 'Copies bytes from the start of a descriptor to the program.',
    run: fromDevice,
  },
  {
    signature:
      'bm_status_t bm_memcpy_d2s_partial_offset(bm_handle_t handle, void *dst, bm_device_mem_t src, unsigned int size, unsigned int offset)',
    summary: 'Copies bytes from a byte offset in a descriptor to the program.',
    run: fromDevice,
  },
];

export const functions: FunctionDefinition[] = [
  ...WITH_TWINS.flatMap(withU64),
  {
    signature:
      'bm_status_t bm_memcpy_s2d_stride(bm_handle_t handle, bm_device_mem_t dst, void *src, struct stride_cfg *stride)',
    summary: 'Copies rows from the program to the device, changing their stride.',
    modelled: 'Format 2 means 2-byte elements. With flush, fixed_data fills the rest of each row.',
    run(call) {
      const { sourceBytes, targetBytes, copy } = rowCopyOf(call);
      const mem = partOf(call, 'dst', 0, targetBytes);
      copy(call.deviceBytes(mem), call.hostBytes(call.nonNull('src'), sourceBytes));
      call.recordHostCopy('in', bufferOf(call, 'dst', mem));
    },
  },
  {
    signature:
      'bm_status_t bm_memcpy_d2s_stride(bm_handle_t handle, void *dst, bm_device_mem_t src, struct stride_cfg *stride)',
    summary: 'Copies rows from the device to the program, changing their stride.',
    run(call) {
      const { sourceBytes, targetBytes, copy } = rowCopyOf(call);
      const mem = partOf(call, 'src', 0, sourceBytes);
      copy(call.hostBytes(call.nonNull('dst'), targetBytes), call.deviceBytes(mem));
      call.recordHostCopy('out', bufferOf(call, 'src', mem));
    },
  },
  {
    signature:
      'bm_status_t bm_memcpy_s2d_gather(bm_handle_t handle, bm_device_mem_t dst, int argc, ...)',
    summary:
      'Copies several buffers, each a pointer and a 64-bit size, to consecutive device bytes.',
    run: (call) => copyPieces(call, 'dst', toDevice),
  },
  {
    signature:
      'bm_status_t bm_memcpy_d2s_scatter(bm_handle_t handle, bm_device_mem_t src, int argc, ...)',
    summary:
      'Copies consecutive device bytes to several buffers, each a pointer and a 64-bit size.',
    run: (call) => copyPieces(call, 'src', fromDevice),
  },
];
