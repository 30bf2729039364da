import type { FunctionDefinition } from '../definition';
import type { Call } from '../runtime/call';
import { checkCore } from './copy-support';

const modelled =
  'Work is done by the time that the call which sent it returns, so this only checks its arguments.';

function checkArguments(call: Call): void {
  call.deviceOf('handle');
  checkCore(call);
}

export const functions: FunctionDefinition[] = [
  ['void bm_flush(bm_handle_t handle)', 'The older name of bm_handle_sync.'],
  ['bm_status_t bm_device_sync(bm_handle_t handle)', 'Waits for all work on the device.'],
  ['bm_status_t bm_handle_sync(bm_handle_t handle)', 'Waits for all work sent through a handle.'],
  [
    'bm_status_t bm_handle_sync_from_core(bm_handle_t handle, int core_id)',
    'Waits for all work sent through a handle to one core.',
  ],
  ['bm_status_t bm_thread_sync(bm_handle_t handle)', 'Waits for the work that this thread sent.'],
  [
    'bm_status_t bm_thread_sync_from_core(bm_handle_t handle, int core_id)',
    'Waits for the work that this thread sent to one core.',
  ],
  ['bm_status_t tpu_kernel_sync(bm_handle_t handle)', 'Waits for the kernels that were launched.'],
  [
    'bm_status_t tpu_kernel_sync_from_core(bm_handle_t handle, int core_id)',
    'Waits for the kernels that were launched on one core.',
  ],
  [
    'bm_status_t bm_set_sync_timeout(bm_handle_t handle, int timeout)',
    'Sets how many milliseconds a wait may take.',
  ],
].map(([signature, summary]) => ({ signature, summary, modelled, run: checkArguments }));
