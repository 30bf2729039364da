import { array, i32, struct, u32, u64 } from '../../host/c-types';
import type { Engine } from '../../run/run';
import type { FunctionDefinition } from '../definition';
import type { Call } from '../runtime/call';
import { hex, Refusal, STATUS } from '../status';
import { withU64 } from './widths';

const MIB = 2 ** 20;

const HEAP_STAT = struct({ total: u32, available: u32, used: u32 });
const DEVICE_STAT = struct({
  total: i32,
  used: i32,
  tpuPercent: i32,
  heapCount: i32,
  heaps: array(HEAP_STAT, 4),
});
const HEAP_STAT_BYTES = struct({ id: u32, total: u64, available: u64, used: u64, address: u64 });

/** The share of the run so far in which some engines of the call's device were busy. */
function busyPercent(call: Call, ...engines: Engine[]): number {
  const elapsed = call.runtime.recorder.cycles / call.runtime.clockMhz;
  return elapsed === 0 ? 0 : Math.round((100 * call.device.busyMicroseconds(engines)) / elapsed);
}

export const functions: FunctionDefinition[] = [
  {
    signature: 'bm_status_t bm_get_stat(bm_handle_t handle, bm_dev_stat_t *stat)',
    summary: "Gives the memory in use, in MB, and the TPU's load.",
    modelled: "The load is the TPU's share of the estimated time so far.",
    run(call) {
      const heaps = call.device.heaps.map(({ info, usedBytes }) => {
        const [total, used] = [info.bytes / MIB, Math.floor(usedBytes / MIB)];
        return { total, used, available: total - used };
      });
      call.store('stat', DEVICE_STAT, {
        total: heaps.reduce((sum, { total }) => sum + total, 0),
        used: heaps.reduce((sum, { used }) => sum + used, 0),
        tpuPercent: busyPercent(call, 'TPU', 'GDMA'),
        heapCount: heaps.length,
        heaps: [...heaps, { total: 0, used: 0, available: 0 }],
      });
    },
  },
  ...withU64({
    signature:
      'bm_status_t bm_get_gmem_heap_id(bm_handle_t handle, bm_device_mem_t *pmem, unsigned int *heapid)',
    summary: "Gives the heap in which a descriptor's address lies.",
    run(call) {
      const { address } = call.mem('pmem');
      const heap = call.device.heapOf(address);
      if (heap < 0) {
        throw new Refusal(STATUS.failure, 'invalid-argument', `${hex(address)} is in no heap`);
      }
      call.store('heapid', u32, heap);
    },
  }),
  {
    signature: 'bm_status_t bm_get_gmem_total_heap_num(bm_handle_t handle, unsigned int *heap_num)',
    summary: 'Counts the heaps.',
    run: (call) => call.store('heap_num', u32, call.device.heaps.length),
  },
  {
    signature:
      'bm_status_t bm_get_gmem_heap_stat_byte_by_id(bm_handle_t handle, bm_heap_stat_byte_t *pheap_byte, unsigned int heap_id)',
    summary: "Gives one heap's address, size and use in bytes.",
    run(call) {
      const id = call.uint('heap_id');
      const heap = call.device.heaps.at(id);
      if (!heap) throw new Refusal(STATUS.failure, 'invalid-argument', `there is no heap ${id}`);
      const [{ address, bytes: total }, used] = [heap.info, heap.usedBytes];
      call.store('pheap_byte', HEAP_STAT_BYTES, {
        id,
        total,
        available: total - used,
        used,
        address,
      });
    },
  },
  {
    signature: 'bm_status_t bm_get_profile(bm_handle_t handle, bm_profile_t *profile)',
    summary: 'Gives the counts and total microseconds of host copies and of work on the TPU.',
    modelled: 'The times are the estimates of the timeline.',
    run(call) {
      const { device } = call;
      const { inTime, inCount, outTime, outCount, tpuCount } = device.profile;
      const tpuTime = device.busyMicroseconds(['TPU', 'GDMA']);
      const fields = [inTime, inCount, outTime, outCount, tpuTime, 0, tpuCount, tpuCount];
      call.store('profile', array(u32, fields.length), fields.map(Math.round));
    },
  },
  {
    signature:
      'bm_status_t bm_get_last_api_process_time_us(bm_handle_t handle, unsigned long *time_us)',
    summary: "Gives the microseconds that the TPU's latest work took.",
    modelled: 'The estimate of the timeline.',
    run: (call) => call.store('time_us', u32, Math.round(call.device.profile.lastTpuTime)),
  },
  {
    signature: 'bm_status_t bm_get_vpp_instant_usage(bm_handle_t handle, int *vpp_usage)',
    summary: 'Gives the load of the two VPPs in percent.',
    modelled: "The first has the VPP's share of the estimated time so far; the second is idle.",
    run: (call) => call.store('vpp_usage', array(i32, 2), [busyPercent(call, 'VPP'), 0]),
  },
  {
    signature: 'bm_status_t bm_get_jpu_core_usage(bm_handle_t handle, int *jpu_usage)',
    summary: 'Gives the load of the JPEG cores in percent: two on a BM1684X, four on a BM1684.',
    modelled: "The first has the JPU's share of the estimated time so far; the others are idle.",
    run(call) {
      const loads = [busyPercent(call, 'JPU'), 0, ...(call.chip.id === 'bm1684' ? [0, 0] : [])];
      call.store('jpu_usage', array(i32, loads.length), loads);
    },
  },
];
