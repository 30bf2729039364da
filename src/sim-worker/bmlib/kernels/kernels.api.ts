import { i32, pointer, struct, u32 } from '../../host/c-types';
import { checkCore } from '../api/copy-support';
import type { FunctionDefinition } from '../definition';
import type { Call } from '../runtime/call';
import { ObjectTable } from '../runtime/objects';
import { Refusal, STATUS } from '../status';
import { Kernels } from './kernels';

const LAUNCH = struct({ core: i32, id: i32, address: pointer, size: u32 });

class Modules extends ObjectTable<true> {
  constructor() {
    super({ noun: 'module', freedBy: 'tpu_kernel_unload_module' });
  }
}

function kernelsOf(call: Call): Kernels {
  call.deviceOf('handle');
  checkCore(call);
  return call.state(Kernels);
}

function load(call: Call): number {
  kernelsOf(call).session(call);
  return call.state(Modules).add(call, true);
}

function unload(call: Call): void {
  kernelsOf(call);
  call.state(Modules).remove(call, call.nonNull('p_module'));
}

function getFunction(call: Call): number {
  if (!call.state(Modules).get(call, call.pointer('module'))) {
    throw new Refusal(STATUS.param, 'invalid-argument', 'the module was not loaded');
  }
  return kernelsOf(call).idOf(call, call.string('function'));
}

function launch(call: Call): void {
  const kernels = kernelsOf(call);
  const id = call.has('func_name')
    ? kernels.idOf(call, call.string('func_name'))
    : call.int('function');
  kernels.launch(call, id, call.hostBytes(call.pointer('args'), call.uint('size')));
}

function checkOnlyCore(call: Call, cores: readonly number[]): void {
  if (cores.every((core) => core === 0)) return;
  const message = `the cores are ${cores.join(', ')}, but ${call.chip.name} has only core 0`;
  throw new Refusal(STATUS.param, 'invalid-argument', message);
}

/** A function, and its twin that names a core. */
function withCore(suffix: string, definition: FunctionDefinition): FunctionDefinition[] {
  const signature = definition.signature.replace(/\((.*)\)/, `${suffix}($1, int core_id)`);
  const summary = `${definition.summary.slice(0, -1)}, on one core.`;
  return [definition, { ...definition, signature, summary }];
}

const ONE_MODULE =
  "The module is the project's .pl files, whatever is named: ARM code cannot run here.";
const ARGUMENTS =
  "The struct has a field for each of the kernel's parameters, with an unsigned long long for a pointer; it may be packed.";

export const functions: FunctionDefinition[] = [
  ...withCore('_to_core', {
    signature:
      'tpu_kernel_module_t tpu_kernel_load_module_file(bm_handle_t handle, const char *module_file)',
    summary: 'Loads a module of kernels from a file.',
    modelled: ONE_MODULE,
    run: load,
  }),
  ...withCore('_to_core', {
    signature:
      'tpu_kernel_module_t tpu_kernel_load_module_file_key(bm_handle_t handle, const char *module_file, const char *key, int size)',
    summary: 'Loads a module of kernels from a file, under a key.',
    modelled: ONE_MODULE,
    run: load,
  }),
  ...withCore('_to_core', {
    signature:
      'tpu_kernel_module_t tpu_kernel_load_module(bm_handle_t handle, const char *data, size_t length)',
    summary: 'Loads a module of kernels from memory.',
    modelled: ONE_MODULE,
    run: load,
  }),
  ...withCore('_from_core', {
    signature:
      'bm_status_t tpu_kernel_unload_module(bm_handle_t handle, tpu_kernel_module_t p_module)',
    summary: 'Unloads a module.',
    run: unload,
  }),
  {
    signature:
      'bm_status_t tpu_kernel_free_module(bm_handle_t handle, tpu_kernel_module_t p_module)',
    summary: "Frees the host's record of a module.",
    run: unload,
  },
  ...withCore('_from_core', {
    signature:
      'tpu_kernel_function_t tpu_kernel_get_function(bm_handle_t handle, tpu_kernel_module_t module, const char *function)',
    summary: 'Finds a __KERNEL__ function by its name.',
    modelled: 'The name may end in _entry. An unknown name gives -1.',
    refusedResult: -1,
    run: getFunction,
  }),
  ...withCore('_from_core', {
    signature:
      'bm_status_t tpu_kernel_launch(bm_handle_t handle, tpu_kernel_function_t function, void *args, size_t size)',
    summary: 'Runs a kernel with a struct of arguments, and waits for it.',
    modelled: ARGUMENTS,
    run: launch,
  }),
  ...withCore('_from_core', {
    signature:
      'bm_status_t tpu_kernel_launch_async(bm_handle_t handle, tpu_kernel_function_t function, void *args, size_t size)',
    summary: 'Starts a kernel without waiting for it.',
    modelled: 'It has ended when the call returns, so a missing sync is not noticed.',
    run: launch,
  }),
  ...withCore('_by_core', {
    signature:
      'bm_status_t tpu_kernel_launch_sync(bm_handle_t handle, const char *func_name, const void *args, size_t size)',
    summary: 'Runs a kernel by its name, and waits for it.',
    modelled: ARGUMENTS,
    run: launch,
  }),
  {
    signature:
      'bm_status_t tpu_kernel_launch_sync_multi_cores(bm_handle_t handle, const char *func_name, const void *args, size_t size, const int *core_list, int core_num)',
    summary: 'Runs a kernel by its name on several cores, and waits for it.',
    modelled: 'These chips have only core 0.',
    run(call) {
      checkOnlyCore(call, call.values('core_list', i32, call.int('core_num')));
      launch(call);
    },
  },
  {
    signature:
      'bm_status_t tpu_kernel_launch_async_multicores(bm_handle_t handle, tpu_launch_param_t *param_list, int param_num)',
    summary: 'Starts a list of kernels, each on its core.',
    modelled: 'These chips have only core 0.',
    run(call) {
      const launches = call.values('param_list', LAUNCH, call.int('param_num'));
      checkOnlyCore(
        call,
        launches.map(({ core }) => core),
      );
      for (const { id, address, size } of launches) {
        kernelsOf(call).launch(call, id, call.hostBytes(address, size));
      }
    },
  },
];
