import { u64 } from '../../host/c-types';
import type { FunctionDefinition } from '../definition';
import type { Call } from '../runtime/call';
import { Mapping } from '../runtime/mappings';
import { hex, Refusal, STATUS } from '../status';
import { deviceArgument, partOf } from './copy-support';
import { withU64 } from './widths';

function requireSoc(call: Call): void {
  call.deviceOf('handle');
  if (call.runtime.isSoc) return;
  const message =
    'device memory can be mapped only in SoC mode; over PCIe, copy it, or change the host mode';
  throw new Refusal(STATUS.failure, 'invalid-argument', message);
}

function map(call: Call, isCached: boolean): void {
  requireSoc(call);
  const { blocks, mappings } = call.runtime;
  const mem = deviceArgument(call, 'dmem');
  const mapping = new Mapping(call, blocks.resolve(call, mem, call.device), mem, isCached);
  mappings.all.add(mapping);
  call.store('vmem', u64, mapping.pointer);
}

function maintain(call: Call, action: 'flush' | 'invalidate'): void {
  requireSoc(call);
  const { blocks, mappings } = call.runtime;
  const part = call.has('len')
    ? partOf(call, 'dmem', call.uint('offset'), call.uint('len'))
    : deviceArgument(call, 'dmem');
  for (const mapping of mappings.of(blocks.resolve(call, part, call.device))) {
    mapping[action](call, part);
  }
}

function mappingAt(call: Call, address: number): Mapping {
  requireSoc(call);
  for (const mapping of call.runtime.mappings.all) {
    if (address >= mapping.pointer && address < mapping.pointer + mapping.range.size)
      return mapping;
  }
  throw new Refusal(STATUS.failure, 'invalid-argument', `${hex(address)} is in no mapping`);
}

function unmap(call: Call): void {
  const mapping = mappingAt(call, call.pointer('vmem'));
  if (mapping.isStale(call)) {
    const message =
      `the device has changed '${mapping.block.fields.name}' since the last ` +
      'bm_mem_invalidate_device_mem; whatever the program read through this mapping was the old data';
    call.process.report('note', 'race', message);
  }
  mapping.flush(call, mapping.range);
  mapping.release(call);
  call.runtime.mappings.all.delete(mapping);
}

const WITH_TWINS: FunctionDefinition[] = [
  {
    signature:
      'bm_status_t bm_mem_mmap_device_mem(bm_handle_t handle, bm_device_mem_t *dmem, unsigned long long *vmem)',
    summary: 'Maps device memory into the program, through the cache.',
    modelled:
      'SoC mode only. The cache never evicts, so each side sees the writes of the other only after a flush or an invalidate.',
    run: (call) => map(call, true),
  },
  {
    signature:
      'bm_status_t bm_mem_mmap_device_mem_no_cache(bm_handle_t handle, bm_device_mem_t *dmem, unsigned long long *vmem)',
    summary: 'Maps device memory into the program, without the cache.',
    modelled: 'SoC mode only.',
    run: (call) => map(call, false),
  },
  {
    signature: 'bm_status_t bm_mem_flush_device_mem(bm_handle_t handle, bm_device_mem_t *dmem)',
    summary: 'Lets the device see what the program wrote to mapped memory.',
    run: (call) => maintain(call, 'flush'),
  },
  {
    signature:
      'bm_status_t bm_mem_flush_partial_device_mem(bm_handle_t handle, bm_device_mem_t *dmem, unsigned int offset, unsigned int len)',
    summary: 'Flushes part of mapped memory.',
    run: (call) => maintain(call, 'flush'),
  },
  {
    signature:
      'bm_status_t bm_mem_invalidate_device_mem(bm_handle_t handle, bm_device_mem_t *dmem)',
    summary: 'Lets the program see what the device wrote to mapped memory.',
    run: (call) => maintain(call, 'invalidate'),
  },
  {
    signature:
      'bm_status_t bm_mem_invalidate_partial_device_mem(bm_handle_t handle, bm_device_mem_t *dmem, unsigned int offset, unsigned int len)',
    summary: 'Invalidates part of mapped memory.',
    run: (call) => maintain(call, 'invalidate'),
  },
  {
    signature: 'bm_status_t bm_mem_unmap_device_mem(bm_handle_t handle, void *vmem, int size)',
    summary: 'Ends a mapping.',
    modelled: 'The whole mapping ends, whatever the size.',
    run: unmap,
  },
];

export const functions: FunctionDefinition[] = [
  ...WITH_TWINS.flatMap(withU64),
  {
    signature:
      'bm_status_t bm_mem_vir_to_phy(bm_handle_t handle, unsigned long long vmem, unsigned long long *device_mem)',
    summary: 'Gives the device address behind an address in a mapping.',
    run(call) {
      const address = call.uint('vmem');
      const { pointer, range } = mappingAt(call, address);
      call.store('device_mem', u64, range.address + address - pointer);
    },
  },
];
