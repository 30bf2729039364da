import { i32, pointer } from '../../host/c-types';
import type { FunctionDefinition } from '../definition';
import { Refusal, STATUS } from '../status';

export const functions: FunctionDefinition[] = [
  {
    signature: 'bm_status_t bm_dev_getcount(int *count)',
    summary: 'Counts the devices.',
    modelled: 'Three in PCIe mode, one in SoC mode.',
    run: (call) => call.store('count', i32, call.runtime.devices.length),
  },
  {
    signature: 'bm_status_t bm_dev_query(int devid)',
    summary: 'Tells whether a device exists.',
    run: (call) => (call.runtime.devices[call.int('devid')] ? STATUS.success : STATUS.failure),
  },
  {
    signature: 'bm_status_t bm_dev_request(bm_handle_t *handle, int devid)',
    summary: 'Opens a device and gives the handle that every other call needs.',
    run(call) {
      const { devices, handles } = call.runtime;
      const id = call.int('devid');
      call.store('handle', pointer, 0);
      if (!devices[id]) {
        const message = `there is no device ${id}; the last is ${devices.length - 1}`;
        throw new Refusal(STATUS.failure, 'invalid-argument', message);
      }
      call.store('handle', pointer, handles.add(call, devices[id]));
    },
  },
  {
    signature: 'int bm_get_devid(bm_handle_t handle)',
    summary: "Gives the number of a handle's device.",
    refusedResult: -1,
    run: (call) => call.device.id,
  },
  {
    signature: 'void bm_dev_free(bm_handle_t handle)',
    summary: 'Closes a handle.',
    run(call) {
      call.runtime.handles.remove(call, call.nonNull('handle'));
    },
  },
];
