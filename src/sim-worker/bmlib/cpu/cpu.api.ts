import { u64 } from '../../host/c-types';
import type { BuiltProgram } from '../../target';
import type { FunctionDefinition } from '../definition';
import { CALL_MICROSECONDS } from '../device/board';
import type { DeviceRange } from '../device/descriptor';
import type { Block, Device } from '../device/device';
import { libraryProgram } from '../programs';
import type { Call } from '../runtime/call';
import { ObjectTable } from '../runtime/objects';
import { hex, Refusal, STATUS } from '../status';
import { CpuProcess, type CpuLog } from './cpu-process';

class Cpus {
  readonly processes = new ObjectTable<CpuProcess>({
    noun: 'process',
    freedBy: 'bmcpu_close_process',
  });
  /** A board's processor is usually started at boot, so each runs until it is reset. */
  readonly stopped = new Set<Device>();
  readonly log: CpuLog = { level: 1, toConsole: false };
  readonly results: number[] = [];
}

function cpusOf(call: Call, mustRun = true): Cpus {
  const [cpus, { device }] = [call.state(Cpus), call];
  if (call.runtime.isSoc) {
    const message =
      'in SoC mode the program itself runs on the ARM processor; these calls are for PCIe mode';
    throw new Refusal(STATUS.failure, 'invalid-argument', message);
  }
  if (mustRun && cpus.stopped.has(device)) {
    throw new Refusal(
      STATUS.failure,
      'invalid-argument',
      'the processor is off; call bmcpu_start_cpu',
    );
  }
  return cpus;
}

function processOf(call: Call): CpuProcess {
  const process = cpusOf(call).processes.get(call, call.pointer('process_handle'));
  if (process) return process;
  throw new Refusal(
    STATUS.failure,
    'invalid-argument',
    'process_handle does not come from bmcpu_open_process',
  );
}

function libraryOf(call: Call): BuiltProgram {
  const name = call.string('library_file');
  const built = libraryProgram(call.runtime.programs, name);
  if (built) return built;
  const message = `no source stands for '${name}': for libNAME.so, add NAME.c or NAME.cpp to the project's sources`;
  throw new Refusal(STATUS.failure, 'missing-file', message);
}

function execute(call: Call): number {
  const process = processOf(call);
  const name = call.string('function_name');
  const parameters = call.hostBytes(call.pointer('function_param'), call.uint('param_size'));
  const result = process.execute(name, parameters);
  const windows = [...process.windows].filter(({ block }) => !block.freed);
  const buffers = windows.map(({ block, address, size }) => ({
    name: block.fields.name,
    address,
    size,
  }));
  const cycles = call.cyclesIn(CALL_MICROSECONDS);
  call.recordStage({ engine: 'CPU', cycles, note: name, inputs: buffers, outputs: buffers });
  return result;
}

function executeAsync(call: Call): void {
  call.store('api_handle', u64, cpusOf(call).results.push(execute(call)));
}

/** A pointer holds only the low half of a device address, so the block is found by that and the size. */
function rangeToMap(call: Call): { block: Block; range: DeviceRange } {
  const [low, size] = [call.pointer('phys_addr'), call.uint('size')];
  const found = call.device.heaps.flatMap(({ info }) => {
    const range = { address: info.address + low, size };
    const block = call.device.blockAt(range.address);
    return block && range.address + size <= block.address + block.size ? [{ block, range }] : [];
  });
  const exact = found.filter(({ block }) => block.size === size);
  const [first, second] = exact.length > 0 ? exact : found;
  if (!first) {
    const message = `no allocation holds ${size} bytes at an address that ends in ${hex(low)}`;
    throw new Refusal(STATUS.failure, 'invalid-argument', message);
  }
  if (second) {
    const names = `'${first.block.fields.name}' and '${second.block.fields.name}'`;
    call.warn('not-modelled', `a 32-bit pointer cannot tell ${names} apart; the first is mapped`);
  }
  return first;
}

const CALLED =
  'bm_handle_t handle, int process_handle, char *function_name, void *function_param, unsigned int param_size';
const EXECUTION =
  'The function is int f(void *param, int size) and gets a copy of the parameters. Only the cost of the call is on the timeline.';
const NO_CACHE = "The processor's cache is not modelled, so opt changes nothing.";

export const functions: FunctionDefinition[] = [
  {
    signature: 'bm_status_t bmcpu_start_cpu(bm_handle_t handle, char *boot_file, char *core_file)',
    summary: "Boots the device's ARM processor.",
    modelled: 'PCIe mode only. It runs from the start, and the boot files are not read.',
    run(call) {
      cpusOf(call, false).stopped.delete(call.device);
    },
  },
  {
    signature: 'bm_status_t bmcpu_reset_cpu(bm_handle_t handle)',
    summary: 'Shuts the ARM processor down.',
    run(call) {
      cpusOf(call, false).stopped.add(call.device);
    },
  },
  {
    signature: 'bm_cpu_status_t bmcpu_get_cpu_status(bm_handle_t handle)',
    summary: 'Tells whether the ARM processor runs.',
    run: (call) => !cpusOf(call, false).stopped.has(call.device),
  },
  {
    signature: 'int bmcpu_open_process(bm_handle_t handle, unsigned int flags, int timeout)',
    summary: 'Starts a process on the ARM processor; a negative result is a failure.',
    refusedResult: -1,
    run(call) {
      const { processes, log } = cpusOf(call);
      return processes.add(call, new CpuProcess(log));
    },
  },
  {
    signature:
      'bm_status_t bmcpu_close_process(bm_handle_t handle, int process_handle, int timeout)',
    summary: 'Ends a process.',
    run(call) {
      const isKnown = cpusOf(call, false).processes.remove(call, call.pointer('process_handle'));
      return isKnown ? STATUS.success : STATUS.failure;
    },
  },
  {
    signature:
      'bm_status_t bmcpu_load_library(bm_handle_t handle, int process_handle, char *library_file, int timeout)',
    summary: 'Loads a shared library into a process.',
    modelled:
      "libNAME.so stands for the project's NAME.c or NAME.cpp, which is compiled on its own.",
    run: (call) => processOf(call).load(call, libraryOf(call)),
  },
  {
    signature:
      'bm_status_t bmcpu_unload_library(bm_handle_t handle, int process_handle, char *library_file, int timeout)',
    summary: 'Unloads a library.',
    run(call) {
      if (processOf(call).libraries.delete(libraryOf(call))) return;
      throw new Refusal(
        STATUS.failure,
        'invalid-argument',
        'the process has not loaded this library',
      );
    },
  },
  {
    signature: `int bmcpu_exec_function(${CALLED}, int timeout)`,
    summary: "Calls a library's function and gives its result.",
    modelled: EXECUTION,
    refusedResult: STATUS.failure,
    run: execute,
  },
  {
    signature: `int bmcpu_exec_function_ext(${CALLED}, unsigned int opt, int timeout)`,
    summary: "Calls a library's function, and may skip the flush of the cache.",
    modelled: NO_CACHE,
    refusedResult: STATUS.failure,
    run: execute,
  },
  {
    signature: `bm_status_t bmcpu_exec_function_async(${CALLED}, unsigned long long *api_handle)`,
    summary: "Starts a library's function without waiting for it.",
    modelled: 'It has ended when the call returns.',
    run: executeAsync,
  },
  {
    signature: `bm_status_t bmcpu_exec_function_async_ext(${CALLED}, unsigned int opt, unsigned long long *api_handle)`,
    summary: "Starts a library's function, and may skip the flush of the cache.",
    modelled: NO_CACHE,
    run: executeAsync,
  },
  {
    signature:
      'int bmcpu_query_exec_function_result(bm_handle_t handle, unsigned long long api_handle, int timeout)',
    summary: 'Waits for a function that was started, and gives its result.',
    refusedResult: STATUS.failure,
    run(call) {
      const result = cpusOf(call).results[call.uint('api_handle') - 1] as number | undefined;
      if (result !== undefined) return result;
      throw new Refusal(STATUS.failure, 'invalid-argument', 'api_handle names no call');
    },
  },
  {
    signature:
      'void *bmcpu_map_phys_addr(bm_handle_t handle, int process_handle, void *phys_addr, unsigned int size, int timeout)',
    summary: 'Gives the pointer by which a process can reach some device memory.',
    modelled:
      'A pointer has 32 bits here, so the block is found by the low half of its address and the size.',
    run(call) {
      const process = processOf(call);
      const { block, range } = rangeToMap(call);
      return process.map(block, range);
    },
  },
  {
    signature:
      'bm_status_t bmcpu_unmap_phys_addr(bm_handle_t handle, int process_handle, void *phys_addr, int timeout)',
    summary: 'Ends such a mapping, given the pointer that the process uses.',
    run(call) {
      const [{ windows }, address] = [processOf(call), call.pointer('phys_addr')];
      const window = [...windows].find(({ pointer }) => pointer === address);
      if (!window)
        throw new Refusal(STATUS.failure, 'invalid-argument', `${hex(address)} is not mapped`);
      windows.delete(window);
    },
  },
  {
    signature:
      'bm_status_t bmcpu_set_log(bm_handle_t handle, unsigned int log_level, unsigned int log_to_console, int timeout)',
    summary: 'Sets the lowest level of bmcpu_dev_log that is kept, and whether it is also printed.',
    run(call) {
      const { log } = cpusOf(call);
      log.level = call.uint('log_level');
      log.toConsole = call.bool('log_to_console');
    },
  },
  {
    signature:
      'bm_status_t bmcpu_get_log(bm_handle_t handle, int process_handle, char *log_file, int timeout)',
    summary: "Writes a process's log to a file.",
    run(call) {
      const name = call.string('log_file');
      if (call.process.files.write(name, new TextEncoder().encode(processOf(call).logText))) return;
      throw new Refusal(STATUS.failure, 'missing-file', `the folder of '${name}' is not there`);
    },
  },
  {
    signature: 'bm_status_t bmcpu_sync_time(bm_handle_t handle)',
    summary: "Sets the device's calendar to the host's.",
    modelled: 'They share one clock already.',
    run(call) {
      cpusOf(call);
    },
  },
];
