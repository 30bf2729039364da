import type { FunctionDefinition } from '../../bmlib/definition';
import { ANY_HEAP } from '../../bmlib/device/board';
import { DEVICE_MEM, MEM_TYPE } from '../../bmlib/device/descriptor';
import type { Call } from '../../bmlib/runtime/call';
import { hex, STATUS } from '../../bmlib/status';
import { pointer } from '../../host/c-types';
import { intIn, needOneOf, refuse } from '../calls/checks';
import {
  allocate,
  anyOperand,
  attach,
  describe,
  ensureMemory,
  needMemory,
  operand,
  planesIn,
  release,
  type Operand,
} from '../calls/images';
import { runStage } from '../calls/stage';

const BMCV_HEAP_ANY = 2;

function heapMaskOf(call: Call): number {
  if (call.has('heap_id')) {
    const id = needOneOf('heap_id', call.int('heap_id'), [0, 1, BMCV_HEAP_ANY], STATUS.noMemory);
    return id === BMCV_HEAP_ANY ? ANY_HEAP : 1 << id;
  }
  const mask = call.int('heap_mask');
  return (
    mask & ANY_HEAP ||
    refuse(STATUS.noMemory, `heap_mask ${mask} names none of the heaps, whose bits are 1, 2 and 4`)
  );
}

function uncompressed(call: Call): Operand {
  const found = anyOperand(call, 'image');
  if (found.layout.family !== 'compressed') return found;
  return refuse(
    STATUS.data,
    `${found.label} is FORMAT_COMPRESSED, whose content only the vendor's video decoder can make`,
  );
}

function allocateOwn(call: Call): void {
  const found = uncompressed(call);
  if (!found.image.owned) allocate(call, found, heapMaskOf(call));
}

function attachGiven(call: Call): void {
  const { image, layout, label } = anyOperand(call, 'image');
  const mems = call.values('device_memory', DEVICE_MEM, layout.planes.length);
  layout.planes.forEach(({ strideBytes, rows, rowBytes }, plane) => {
    const { type, size } = mems[plane];
    if (type === MEM_TYPE.system)
      refuse(STATUS.param, `device_memory[${plane}] is system memory, which the chip cannot reach`);
    const needed = strideBytes * (rows - 1) + rowBytes;
    if (size < needed)
      call.warn(
        'out-of-bounds',
        `plane ${plane} of ${label} takes ${needed} bytes, but its memory has ${size}`,
      );
  });
  attach(call, image, mems);
}

/** Moves whole descriptors, as the library does, whatever the image needs of them. */
function copyPlanes(call: Call, found: Operand, direction: 'in' | 'out'): void {
  const { mems } = found.image;
  const buffers = call.values('buffers', pointer, mems.length);
  if (buffers.includes(0)) {
    refuse(
      STATUS.noMemory,
      `buffers[${buffers.indexOf(0)}] is NULL, but ${found.layout.format} takes ${mems.length} pointers, one a plane`,
    );
  }
  call.recordHostCopy(direction, describe(found), () => {
    mems.forEach((mem, plane) => {
      const [host, device] = [call.hostBytes(buffers[plane], mem.size), call.deviceBytes(mem)];
      if (direction === 'in') device.set(host);
      else host.set(device);
    });
  });
}

function batchOf(call: Call): Operand[] {
  const batch = Array.from({ length: intIn(call, 'image_num', 1) }, (_, index) =>
    anyOperand(call, 'images', index),
  );
  const [first] = batch;
  const other = batch.find(({ image }) => image.layout.bytes !== first.image.layout.bytes);
  if (!other) return batch;
  return refuse(
    STATUS.data,
    `${first.label} takes ${first.layout.bytes} bytes and ${other.label} ${other.layout.bytes}, but they must be alike`,
  );
}

function attachBatch(call: Call, batch: readonly Operand[], block = call.mem('dmem')): void {
  batch.forEach(({ image }, index) =>
    attach(call, image, planesIn(block, image.layout, index * image.layout.bytes)),
  );
}

function allocateBatch(call: Call): void {
  const batch = batchOf(call);
  // The library overlooks the last image.
  const attached = batch.slice(0, -1).find(({ image }) => image.isAttached);
  if (attached) refuse(STATUS.data, `${attached.label} already has memory; detach it first`);
  const options = {
    heapMask: heapMaskOf(call),
    name: call.sourceName('images'),
    freedBy: 'bm_image_free_contiguous_mem',
  };
  attachBatch(call, batch, call.allocate(batch.length * batch[0].image.layout.bytes, options));
}

function detachBatch(call: Call): Operand[] {
  const batch = batchOf(call);
  for (const { image, label } of batch) {
    if (image.owned)
      refuse(STATUS.data, `${label} allocated its own memory, which bm_image_destroy frees`);
    release(call, image);
  }
  return batch;
}

function freeBatch(call: Call): void {
  const [first] = detachBatch(call);
  if (first.image.mems.length === 0) needMemory([first], STATUS.success);
  call.free(first.image.mems[0]);
}

function storeBatchMemory(call: Call): void {
  const batch = batchOf(call);
  needMemory(batch);
  const { mems, layout } = batch[0].image;
  batch.forEach(({ image, label }, index) => {
    const [found, expected] = [image.mems[0].address, mems[0].address + index * layout.bytes];
    if (found === expected) return;
    refuse(
      STATUS.data,
      `${label} is at ${hex(found)}, not at ${hex(expected)}; give the images memory with bm_image_alloc_contiguous_mem`,
    );
  });
  call.storeMem('mem', { ...mems[0], size: batch.length * layout.bytes });
}

export const functions: FunctionDefinition[] = [
  ...['bm_image_alloc_dev_mem', 'bm_image_dev_mem_alloc'].map((name) => ({
    signature: `bm_status_t ${name}(bm_image image, int heap_id = BMCV_HEAP_ANY)`,
    summary: 'Gives an image memory of its own, with its planes end to end.',
    run: allocateOwn,
  })),
  {
    signature: 'bm_status_t bm_image_alloc_dev_mem_heap_mask(bm_image image, int heap_mask)',
    summary: 'Gives an image memory of its own, on the first heap of a bit mask that has room.',
    run: allocateOwn,
  },
  {
    signature: 'bm_status_t bm_image_attach(bm_image image, bm_device_mem_t *device_memory)',
    summary: 'Lends an image memory, one descriptor a plane, which the program still owns.',
    modelled: 'Memory that is too small is accepted, with a warning.',
    run: attachGiven,
  },
  {
    signature: 'bm_status_t bm_image_detach(bm_image image)',
    summary: 'Takes the memory from an image, and frees it if the image owns it.',
    run: (call) => release(call, anyOperand(call, 'image').image),
  },
  {
    signature: 'bm_status_t bm_image_copy_host_to_device(bm_image image, void *buffers[])',
    summary:
      'Copies whole planes, padding included, to an image, which gets memory if it has none.',
    run(call) {
      const found = uncompressed(call);
      ensureMemory(call, [found]);
      copyPlanes(call, found, 'in');
    },
  },
  {
    signature: 'bm_status_t bm_image_copy_device_to_host(bm_image image, void *buffers[])',
    summary: 'Copies whole planes, padding included, from an image.',
    run(call) {
      const found = operand(call, 'image');
      needMemory([found]);
      copyPlanes(call, found, 'out');
    },
  },
  {
    signature: 'bm_status_t bm_image_zeros(bm_image image)',
    summary: 'Sets every byte of an image to 0.',
    run(call) {
      const found = operand(call, 'image');
      needMemory([found]);
      runStage(call, { inputs: [], outputs: [found] }, () =>
        found.image.mems.forEach((mem) => call.deviceBytes(mem).fill(0)),
      );
    },
  },
  {
    signature:
      'bm_status_t bm_image_alloc_contiguous_mem(int image_num, bm_image *images, int heap_id = BMCV_HEAP_ANY)',
    summary: 'Gives images of one size a single block, as the input of a batched network needs.',
    modelled: 'Destroying the images does not free the block; that is reported as a leak.',
    run: allocateBatch,
  },
  {
    signature:
      'bm_status_t bm_image_alloc_contiguous_mem_heap_mask(int image_num, bm_image *images, int heap_mask)',
    summary:
      'Gives images of one size a single block, on the first heap of a bit mask that has room.',
    run: allocateBatch,
  },
  {
    signature: 'bm_status_t bm_image_free_contiguous_mem(int image_num, bm_image *images)',
    summary: 'Frees the block of a batch of images.',
    run: freeBatch,
  },
  {
    signature:
      'bm_status_t bm_image_attach_contiguous_mem(int image_num, bm_image *images, bm_device_mem_t dmem)',
    summary: 'Lays images of one size end to end over memory that the program owns.',
    run(call) {
      const batch = batchOf(call);
      const [needed, { size }] = [batch.length * batch[0].image.layout.bytes, call.mem('dmem')];
      if (size < needed)
        call.warn('out-of-bounds', `the images take ${needed} bytes, but dmem has ${size}`);
      attachBatch(call, batch);
    },
  },
  ...['dettach', 'detach'].map((spelling) => ({
    signature: `bm_status_t bm_image_${spelling}_contiguous_mem(int image_num, bm_image *images)`,
    summary: 'Takes borrowed memory from a batch of images, without freeing it.',
    run: (call: Call) => void detachBatch(call),
  })),
  {
    signature:
      'bm_status_t bm_image_get_contiguous_device_mem(int image_num, bm_image *images, bm_device_mem_t *mem)',
    summary: 'Gives one descriptor for images that lie end to end.',
    run: storeBatchMemory,
  },
];
