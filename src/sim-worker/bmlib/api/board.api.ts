import { array, f32, i32, i64, pointer, struct, u32, type CType } from '../../host/c-types';
import type { FunctionDefinition } from '../definition';
import { BOARD, HEAPS } from '../device/board';
import type { Call } from '../runtime/call';
import { Refusal, STATUS } from '../status';

const FIXED = 'A fixed figure of the simulated board.';
const TYPES: Record<string, CType<number>> = { int: i32, float: f32 };

const MISC_INFO = struct({
  isSoc: i32,
  hasEcc: i32,
  ddrBytes: array(i64, 4),
  chipId: u32,
  chipMask: u32,
  driverVersion: u32,
  busAddress: i32,
  boardVersion: i32,
  hasArm: i32,
  isDynamic: i32,
});

class FrequencyScaling {
  readonly disabledDevices = new Set<number>();
}

const chipIdOf = (call: Call): number => (call.chip.id === 'bm1684x' ? 0x1686 : 0x1684);
const isDynamic = (call: Call): number =>
  Number(!call.state(FrequencyScaling).disabledDevices.has(call.device.id));

/** A query that takes a handle and stores one number through `output`. */
function query(
  name: string,
  output: string,
  summary: string,
  answer: number | ((call: Call) => number),
): FunctionDefinition {
  const [type, parameter] = output.split(' *');
  return {
    signature: `bm_status_t ${name}(bm_handle_t handle, ${output})`,
    summary,
    modelled: typeof answer === 'number' ? FIXED : undefined,
    run(call) {
      call.deviceOf('handle');
      call.store(parameter, TYPES[type] ?? u32, typeof answer === 'number' ? answer : answer(call));
    },
  };
}

function storeText(call: Call, address: number, text: string): void {
  call.hostBytes(address, text.length + 1).set(new TextEncoder().encode(`${text}\0`));
}

/** A function whose effect lies outside the model; it is refused rather than feigned. */
function notModelled(signature: string, summary: string, what: string): FunctionDefinition {
  return {
    signature,
    summary,
    modelled: `Not modelled: the simulator has no ${what}. Returns BM_ERR_NOFEATURE.`,
    run() {
      throw new Refusal(STATUS.noFeature, 'not-modelled', `the simulator has no ${what}`);
    },
  };
}

// prettier-ignore
const QUERIES = [
  query('bm_get_chipid', 'unsigned int *p_chipid', 'Gives 0x1684 for a BM1684 and 0x1686 for a BM1684X.', chipIdOf),
  query('bm_get_card_id', 'unsigned int *card_id', "Gives the number of a device's card.", 0),
  query('bm_get_status', 'int *status', 'Gives 0 for a working device and 1 for a faulty one.', 0),
  query('bm_get_driver_version', 'int *driver_version', "Gives the driver's version, a byte a part.", BOARD.driverVersion),
  query('bm_get_tpu_scalar_num', 'unsigned int *core_num', "Counts the TPU's cores.", (call) => call.chip.coreCount),
  query('bmdev_get_idle_coreid', 'int *core_id', 'Gives the core with the least work.', 0),
  query('bm_get_clk_tpu_freq', 'int *freq', "Gives the TPU's clock in MHz.", (call) => call.device.tpuClockMhz),
  query('bm_get_tpu_minclk', 'unsigned int *tpu_minclk', "Gives the TPU's lowest clock in MHz.", BOARD.minClockMhz),
  query('bm_get_tpu_maxclk', 'unsigned int *tpu_maxclk', "Gives the TPU's highest clock in MHz.", (call) => call.runtime.clockMhz),
  query('bm_get_dynfreq_status', 'int *dynfreq_status', 'Tells whether the clock may follow the temperature.', isDynamic),
  query('bm_get_tpu_current', 'unsigned int *tpuc', "Gives the TPU's current in mA.", BOARD.tpuMilliamps),
  query('bm_get_tpu_volt', 'unsigned int *tpu_volt', "Gives the TPU's voltage in mV.", BOARD.tpuMillivolts),
  query('bm_get_tpu_power', 'float *tpu_power', "Gives the TPU's power in W.", (BOARD.tpuMillivolts * BOARD.tpuMilliamps) / 1e6),
  query('bm_get_board_power', 'unsigned int *boardp', "Gives the board's power in W.", BOARD.powerWatts),
  query('bm_get_board_max_power', 'unsigned int *maxp', "Gives the board's greatest power in W.", BOARD.maxPowerWatts),
  query('bm_get_12v_atx', 'int *atx_12v', 'Gives the current of the 12 V supply in mA.', BOARD.atxMilliamps),
  query('bm_get_fan_speed', 'unsigned int *fan', "Gives the fan's duty cycle in percent.", BOARD.fanPercent),
  query('bm_get_board_temp', 'unsigned int *board_temp', "Gives the board's temperature in °C.", BOARD.boardCelsius),
  query('bm_get_chip_temp', 'unsigned int *chip_temp', "Gives the chip's temperature in °C.", BOARD.chipCelsius),
  query('bm_get_ecc_correct_num', 'unsigned long *ecc_correct_num', 'Counts the memory errors that ECC has corrected.', 0),
];

export const functions: FunctionDefinition[] = [
  ...QUERIES,
  {
    signature: 'bm_status_t bm_get_misc_info(bm_handle_t handle, struct bm_misc_info *pmisc_info)',
    summary: 'Describes a device: PCIe or SoC mode, memory sizes, chip and driver.',
    modelled: 'The mode is a setting of the project.',
    run(call) {
      const { isSoc } = call.runtime;
      call.store('pmisc_info', MISC_INFO, {
        isSoc: Number(isSoc),
        hasEcc: 0,
        ddrBytes: [HEAPS[0].bytes / 2, HEAPS[0].bytes / 2, HEAPS[1].bytes, HEAPS[2].bytes],
        chipId: chipIdOf(call),
        chipMask: call.chip.id === 'bm1684x' ? 4 : 2,
        driverVersion: BOARD.driverVersion,
        busAddress: isSoc ? 0 : 0x100 + call.device.id,
        boardVersion: 0,
        hasArm: Number(!isSoc),
        isDynamic: isDynamic(call),
      });
    },
  },
  {
    signature: 'bm_status_t bm_get_card_num(unsigned int *card_num)',
    summary: 'Counts the cards.',
    modelled: 'There is one.',
    run: (call) => call.store('card_num', u32, 1),
  },
  {
    signature:
      'bm_status_t bm_get_chip_num_from_card(unsigned int card_id, unsigned int *chip_num, unsigned int *dev_start_index)',
    summary: 'Gives the number of devices on a card, and the first of them.',
    run(call) {
      const card = call.uint('card_id');
      if (card !== 0) {
        throw new Refusal(STATUS.failure, 'invalid-argument', `there is no card ${card}, only 0`);
      }
      call.store('chip_num', u32, call.runtime.devices.length);
      call.store('dev_start_index', u32, 0);
    },
  },
  {
    signature: 'bm_status_t bm_get_sn(bm_handle_t handle, char *sn)',
    summary: "Gives the board's serial number: 17 characters and a closing zero.",
    modelled: FIXED,
    run(call) {
      call.deviceOf('handle');
      storeText(call, call.nonNull('sn'), BOARD.serialNumber);
    },
  },
  {
    signature: 'bm_status_t bm_get_product_sn(char *product_sn)',
    summary: "Gives the product's serial number.",
    modelled: FIXED,
    run: (call) => storeText(call, call.nonNull('product_sn'), BOARD.serialNumber),
  },
  {
    signature: 'bm_status_t bm_get_board_name(bm_handle_t handle, char *name)',
    summary: "Gives the chip's and the board's name, such as 1684X-SIM.",
    run(call) {
      call.deviceOf('handle');
      storeText(call, call.nonNull('name'), `${call.chip.name.slice(2)}-${BOARD.name}`);
    },
  },
  {
    signature:
      'bm_status_t bm_get_boot_loader_version(bm_handle_t handle, boot_loader_version *version)',
    summary: 'Fills four strings with the versions of the boot stages.',
    modelled: 'Each reads "simulated".',
    run(call) {
      call.deviceOf('handle');
      for (const text of call.values('version', pointer, 4)) storeText(call, text, 'simulated');
    },
  },
  {
    signature: 'bm_status_t bm_set_clk_tpu_freq(bm_handle_t handle, int freq)',
    summary: "Sets the TPU's clock in MHz, in PCIe mode.",
    modelled: "bmcv's work on the TPU slows in proportion. Kernels keep the nominal clock.",
    run(call) {
      const { device, runtime } = call;
      const mhz = call.int('freq');
      if (runtime.isSoc) {
        throw new Refusal(STATUS.failure, 'invalid-argument', 'the clock is set only in PCIe mode');
      }
      if (mhz < BOARD.minClockMhz || mhz > runtime.clockMhz) {
        const message = `${mhz} MHz is outside ${BOARD.minClockMhz} to ${runtime.clockMhz}`;
        throw new Refusal(STATUS.param, 'limit', message);
      }
      device.tpuClockMhz = mhz;
    },
  },
  {
    signature: 'bm_status_t bm_change_dynfreq_status(bm_handle_t handle, int new_status)',
    summary: 'Allows or forbids the clock to follow the temperature.',
    modelled: 'The setting is kept; the simulated chip never heats up.',
    run(call) {
      const { disabledDevices } = call.state(FrequencyScaling);
      if (call.bool('new_status')) disabledDevices.delete(call.device.id);
      else disabledDevices.add(call.device.id);
    },
  },
  notModelled(
    'bm_status_t bm_pwr_ctrl(bm_handle_t handle, void *bm_api_cfg_pwr_ctrl)',
    'Configures the power controller of a BM1688.',
    'power controller',
  ),
  notModelled(
    'bm_status_t bm_reset_tpu(bm_handle_t handle)',
    'Restarts the TPU of a BM1688.',
    'BM1688 for host programs',
  ),
  notModelled(
    'bm_status_t bm_load_firmware(bm_handle_t handle, const char *firmware_tcm, const char *firmware_ddr)',
    "Replaces the TPU's firmware.",
    'processor that could run ARM firmware',
  ),
  notModelled(
    'bm_status_t bm_get_vpu_instant_usage(bm_handle_t handle, int *vpu_usage)',
    "Gives the video codecs' load.",
    'video codec',
  ),
  notModelled(
    'bm_status_t bm_enable_perf_monitor(bm_handle_t handle, bm_perf_monitor_t *perf_monitor)',
    'Makes the hardware write a record of each instruction to a buffer.',
    'hardware counters, but its timeline shows the same',
  ),
  notModelled(
    'bm_status_t bm_disable_perf_monitor(bm_handle_t handle, bm_perf_monitor_t *perf_monitor)',
    "Stops the hardware's records.",
    'hardware counters, but its timeline shows the same',
  ),
];
