import { u64 } from '../../host/c-types';
import type { FunctionDefinition } from '../definition';
import { ANY_HEAP, HEAPS } from '../device/board';
import { deviceMem, MEM_TYPE, NULL_ADDRESS } from '../device/descriptor';
import type { Call } from '../runtime/call';
import { Refusal, STATUS } from '../status';
import { withU64 } from './widths';

/** Where the firmware's own memory lies, below the heaps. */
const ARM_RESERVED_ADDRESS = 0xf000_0000;

function heapMaskOf(call: Call): number {
  if (call.has('heap_id')) {
    const id = call.int('heap_id');
    if (HEAPS[id]) return 1 << id;
    throw new Refusal(
      STATUS.noMemory,
      'invalid-argument',
      `there is no heap ${id}, only 0, 1 and 2`,
    );
  }
  const mask = call.has('heap_id_mask') ? call.int('heap_id_mask') : ANY_HEAP;
  if (mask & ANY_HEAP) return mask;
  const message = `the mask ${mask} names none of the heaps, whose bits are 1, 2 and 4`;
  throw new Refusal(STATUS.deviceNotReady, 'invalid-argument', message);
}

function allocate(call: Call, size: number, target = 'pmem'): void {
  const options = {
    device: call.device,
    heapMask: heapMaskOf(call),
    name: call.sourceName(target),
  };
  // This is what a failure leaves.
  call.storeMem(target, deviceMem(NULL_ADDRESS, size));
  call.storeMem(target, call.allocate(size, options));
}

function allocateAddress(call: Call): void {
  const options = { heapMask: heapMaskOf(call), name: call.sourceName('paddr') };
  call.store('paddr', u64, NULL_ADDRESS);
  const { address } = call.allocate(call.uint('size'), {
    ...options,
    freedBy: 'bm_free_device_mem',
  });
  call.store('paddr', u64, address);
}

function elementCount(call: Call): number {
  if (call.has('coeff_count')) return call.int('coeff_count');
  return call.int('n') * call.int('c') * call.int('h') * call.int('w');
}

function converter(suffix: string, sizes: string, elementBytes: number): FunctionDefinition[] {
  const definition: FunctionDefinition = {
    signature: `bm_status_t bm_mem_convert_system_to_device_${suffix}(bm_handle_t handle, bm_device_mem_t *dev_mem, bm_device_mem_t sys_mem, bool need_copy, ${sizes})`,
    summary: `Allocates device memory for ${elementBytes}-byte elements, and fills it from system memory if asked.`,
    run(call) {
      const source = call.mem('sys_mem');
      if (source.type !== MEM_TYPE.system) {
        throw new Refusal(STATUS.param, 'invalid-argument', 'sys_mem is not system memory');
      }
      allocate(call, elementBytes * elementCount(call), 'dev_mem');
      if (!call.bool('need_copy')) return;
      const mem = call.mem('dev_mem');
      const { address, size } = mem;
      call.deviceBytes(mem).set(call.bytesOf(source, size));
      call.recordHostCopy('in', { name: call.sourceName('dev_mem') ?? 'dev_mem', address, size });
    },
  };
  // Unlike the other twins, these keep their 32-bit counts.
  const [, twin] = withU64(definition);
  return [
    definition,
    { ...twin, signature: twin.signature.replaceAll('unsigned long long', 'int') },
  ];
}

const WITH_TWINS: FunctionDefinition[] = [
  {
    signature:
      'bm_status_t bm_malloc_device_byte(bm_handle_t handle, bm_device_mem_t *pmem, unsigned int size)',
    summary: 'Allocates bytes on the first heap that has room.',
    modelled:
      'First fit, in pages of 4096 bytes. New memory reads as zeros; a board leaves it undefined.',
    run: (call) => allocate(call, call.uint('size')),
  },
  {
    signature:
      'bm_status_t bm_malloc_device_byte_heap(bm_handle_t handle, bm_device_mem_t *pmem, int heap_id, unsigned int size)',
    summary: 'Allocates bytes on one heap.',
    run: (call) => allocate(call, call.uint('size')),
  },
  {
    signature:
      'bm_status_t bm_malloc_device_byte_heap_mask(bm_handle_t handle, bm_device_mem_t *pmem, int heap_id_mask, unsigned int size)',
    summary: 'Allocates bytes on the first heap of a bit mask that has room.',
    run: (call) => allocate(call, call.uint('size')),
  },
  {
    signature:
      'bm_status_t bm_malloc_device_dword(bm_handle_t handle, bm_device_mem_t *pmem, int count)',
    summary: 'Allocates 4-byte words.',
    run: (call) => allocate(call, 4 * call.int('count')),
  },
  {
    signature:
      'bm_status_t bm_malloc_neuron_device(bm_handle_t handle, bm_device_mem_t *pmem, int n, int c, int h, int w)',
    summary: 'Allocates an fp32 tensor of a shape.',
    run: (call) => allocate(call, 4 * elementCount(call)),
  },
  {
    signature: 'void bm_free_device(bm_handle_t handle, bm_device_mem_t mem)',
    summary: 'Frees device memory.',
    modelled: 'A second free is an error, and so is any later use.',
    run(call) {
      const mem = call.mem('mem');
      if (mem.type === MEM_TYPE.device && mem.address !== NULL_ADDRESS) call.free(mem);
    },
  },
];

export const functions: FunctionDefinition[] = [
  ...WITH_TWINS.flatMap(withU64),
  {
    signature:
      'bm_status_t bm_malloc_device_mem(bm_handle_t handle, unsigned long long *paddr, int heap_id, unsigned long long size)',
    summary: 'Allocates bytes on one heap and gives their bare address.',
    run: allocateAddress,
  },
  {
    signature:
      'bm_status_t bm_malloc_device_mem_mask(bm_handle_t handle, unsigned long long *paddr, int heap_id_mask, unsigned long long size)',
    summary: 'Allocates bytes on a heap of a bit mask and gives their bare address.',
    run: allocateAddress,
  },
  {
    signature: 'void bm_free_device_mem(bm_handle_t handle, unsigned long long paddr)',
    summary: 'Frees device memory by its bare address.',
    run: (call) => call.free({ address: call.uint('paddr'), size: 0 }),
  },
  ...converter('neuron', 'int n, int c, int h, int w', 4),
  ...converter('neuron_byte', 'int n, int c, int h, int w', 1),
  ...converter('coeff', 'int coeff_count', 4),
  ...converter('coeff_byte', 'int coeff_count', 1),
  {
    signature: 'unsigned long long bm_gmem_arm_reserved_request(bm_handle_t handle)',
    summary: "Gives the address of the memory that is kept for the TPU's firmware.",
    modelled:
      'The address only: the memory behind it is not modelled, and copies to it are refused.',
    run: () => ARM_RESERVED_ADDRESS,
  },
  {
    signature: 'void bm_gmem_arm_reserved_release(bm_handle_t handle)',
    summary: "Gives back the firmware's memory.",
    modelled: 'There is nothing to give back.',
    run: () => undefined,
  },
];
