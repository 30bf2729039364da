import type { FunctionDefinition } from '../definition';
import { withU64 } from './widths';

const EMPTY = 'bm_device_mem_t mem; __builtin_memset(&mem, 0, sizeof mem);';

export const functions: FunctionDefinition[] = [
  ...[
    {
      signature: 'bm_mem_type_t bm_mem_get_type(bm_device_mem_t mem)',
      summary: 'Tells whether a descriptor names device memory or system memory.',
      body: 'return mem.flags.u.mem_type;',
    },
    {
      signature: 'unsigned long long bm_mem_get_device_addr(bm_device_mem_t mem)',
      summary: "Gives a descriptor's device address.",
      body: 'return mem.u.device.device_addr;',
    },
    {
      signature: 'void bm_mem_set_device_addr(bm_device_mem_t *pmem, unsigned long long addr)',
      summary: "Sets a descriptor's device address.",
      body: 'pmem->u.device.device_addr = addr; pmem->u.device.reserved = 0;',
    },
    {
      signature: 'void bm_mem_set_device_size(bm_device_mem_t *pmem, unsigned int size)',
      summary: "Sets a descriptor's size in bytes.",
      body: 'pmem->size = size;',
    },
    {
      signature:
        'void bm_set_device_mem(bm_device_mem_t *pmem, unsigned int size, unsigned long long addr)',
      summary: 'Makes a descriptor name some bytes of device memory.',
      body: 'pmem->u.device.device_addr = addr; pmem->u.device.reserved = 0; pmem->flags.u.mem_type = BM_MEM_TYPE_DEVICE; pmem->size = size;',
    },
    {
      signature:
        'bm_device_mem_t bm_mem_from_device(unsigned long long device_addr, unsigned int len)',
      summary: 'Describes bytes of device memory by their address, without allocating.',
      body: `${EMPTY} mem.u.device.device_addr = device_addr; mem.size = len; return mem;`,
    },
    {
      signature: 'void *bm_mem_get_system_addr(bm_device_mem_t mem)',
      summary: 'Gives the pointer in a descriptor of system memory.',
      body: 'return mem.u.system.system_addr;',
    },
    {
      signature: 'void bm_mem_set_system_addr(bm_device_mem_t *pmem, void *addr)',
      summary: 'Sets the pointer in a descriptor of system memory.',
      body: 'pmem->u.system.system_addr = addr;',
    },
    {
      signature: 'bm_system_mem_t bm_mem_from_system(void *system_addr)',
      summary: "Describes the program's own memory.",
      body: `${EMPTY} mem.u.system.system_addr = system_addr; mem.flags.u.mem_type = BM_MEM_TYPE_SYSTEM; return mem;`,
    },
  ].flatMap(withU64),
  {
    signature: 'unsigned int bm_mem_get_device_size(bm_device_mem_t mem)',
    summary: "Gives a descriptor's size in bytes.",
    body: 'return mem.size;',
  },
  {
    signature: 'unsigned long long bm_mem_get_device_size_u64(bm_device_mem_u64_t mem)',
    summary: "Gives a 64-bit descriptor's size in bytes.",
    body: 'return mem.size;',
  },
  {
    signature: 'bm_device_mem_t bm_mem_null(void)',
    summary: 'Gives a descriptor that names no memory.',
    body: `${EMPTY} mem.u.device.device_addr = BM_MEM_ADDR_NULL; mem.flags.u.mem_type = BM_MEM_TYPE_INVALID; return mem;`,
  },
];
