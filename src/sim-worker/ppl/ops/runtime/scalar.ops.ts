// Facts about the chip, assertions, and calls that configure the vendor's compiler.
import { codecOf } from '../../../chip/codec';
import { bytesOf } from '../../../chip/dtype';
import { euElements } from '../../../chip/layout';
import { Fault } from '../../../run/diagnostic';
import { cubeInputs } from '../../cost/tiu';
import type { Operation } from '../../issue/operation';
import { elementType } from '../support/declarations';

function withoutEffect(name: string, summary: string, ...forms: string[]): Operation {
  return { name, summary, forms, issue: () => undefined };
}

const CACHE_FORM = 'gtensor|T* src, int bytes = 64';
const PLACEMENT_SUMMARY =
  'Chooses how to place tensors; here the bank-aware layout is used whenever it fits.';

export const operations: Operation[] = [
  {
    name: 'lane_num',
    summary: 'Gives the number of lanes in a core.',
    forms: [''],
    returns: 'int',
    issue: ({ chip }) => chip.laneCount,
  },
  {
    name: 'eu_bytes',
    summary: "Gives the bytes that one lane's EUs handle at once.",
    forms: [''],
    returns: 'int',
    issue: ({ chip }) => chip.euBytes,
  },
  {
    name: 'chip_num',
    summary: 'Gives the number of chips, which is 1.',
    forms: [''],
    returns: 'int',
    issue: () => 1,
  },
  {
    name: 'chip_id',
    summary: 'Gives the index of this chip, which is 0.',
    forms: [''],
    returns: 'int',
    issue: () => 0,
  },
  {
    name: 'get_eu_num',
    summary: "Gives the elements of a type that one lane's EUs handle at once.",
    binding: 'internal',
    forms: ['data_type_t dtype'],
    issue: (call) => euElements(call.chip, elementType(call)),
  },
  {
    name: 'get_nic',
    summary: 'Gives the input channels in one block of convolution weights.',
    binding: 'internal',
    forms: ['data_type_t dtype'],
    issue: (call) => cubeInputs(call.chip, elementType(call)),
  },
  {
    name: 'widen',
    summary: 'Gives the value of a narrow float from its bits.',
    binding: 'internal',
    forms: ['data_type_t dtype, int bits'],
    issue(call) {
      const dtype = elementType(call);
      const spareBits = 32 - 8 * bytesOf(dtype);
      return codecOf(dtype).decode((call.int('bits') << spareBits) >>> spareBits);
    },
  },
  {
    name: 'assert',
    summary: 'Stops the run if the condition is false.',
    binding: 'by-hand',
    forms: ['bool condition'],
    issue({ session, frame }) {
      const { launch } = session;
      const core = launch && launch.getCoreCount() > 1 ? ` on core ${launch.stream.core}` : '';
      throw new Fault('assert', `assertion failed${core}: ${session.names.lineAt(frame).trim()}`);
    },
  },
  {
    name: 'print',
    summary: 'Reports a conversion that print cannot serve.',
    binding: 'internal',
    forms: ['char* format, int conversion'],
    issue(call) {
      const conversion = String.fromCharCode(call.int('conversion') & 0xff);
      call.warn(
        'invalid-argument',
        `has no value for '%${conversion}' in its format, or does not know that conversion`,
      );
    },
  },
  withoutEffect(
    'invalid_cache',
    "Drops the scalar core's cached copy of some bytes; here its reads are never stale.",
    CACHE_FORM,
  ),
  withoutEffect(
    'flush_cache',
    "Writes back the scalar core's cache; here its writes land at once.",
    CACHE_FORM,
  ),
  withoutEffect(
    'set_config_auto_sync',
    "Switches the compiler's waits between engines; here a core always keeps program order.",
    'bool enable',
  ),
  withoutEffect(
    'set_config_memory_alloc_method',
    PLACEMENT_SUMMARY,
    'memory_alloc_method_t method',
  ),
  withoutEffect('set_memory_alloc_method', PLACEMENT_SUMMARY, 'memory_alloc_method_t method'),
  withoutEffect(
    'cancel_tpu_init',
    'Leaves out the set-up before a kernel, which takes no cycles here.',
    '',
  ),
  withoutEffect(
    'cancel_tpu_poll',
    'Leaves out the wait after a kernel; here a launch always runs to its end.',
    '',
  ),
];
