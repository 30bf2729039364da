// Instructions that make data out of nothing: the tables in SMEM, and arithmetic sequences.
import { DTYPES, isFloat } from '../../../chip/dtype';
import { dim4, elementCount, type Dim4 } from '../../../chip/layout';
import { elementsPerCycle, vectorCycles } from '../../cost/tiu';
import { startupCycles } from '../../cost/startup';
import type { Call } from '../../issue/call';
import type { Operation } from '../../issue/operation';
import { derive, describe, reshaped, type View } from '../../model/view';
import { requireAligned, requireRange, requireType } from '../support/checks';
import { writeFlushed } from '../support/floats';
import { SERIES, TABLE_LENGTH } from '../support/series';
import { NEWER_CHIPS, WHOLE_BYTE_INTEGERS, WIDE_FLOATS } from '../support/types';

const SERIAL_NUMBER = 30;
const TABLE_FORM = 'tensor dst, coeff_table_mode_t mode';
/** The serial numbers are broadcast, multiplied by the step and added to the start. */
const SEQUENCE_PASSES = 3;

function emitGenerated(
  call: Call,
  dst: View,
  passes: number,
  valueAt: (position: number) => number,
): void {
  requireAligned(call, dst);
  call.emit({
    engine: 'TIU',
    writes: [dst],
    cycles:
      passes * vectorCycles(call.chip, dst, elementsPerCycle(call.chip, dst.dtype)) +
      startupCycles(call.chip, 'laneBroadcast'),
    effect(machine) {
      const values = machine.values(elementCount(dst.shape));
      for (let i = 0; i < values.length; i++) values[i] = valueAt(i);
      writeFlushed(machine, dst, values);
    },
  });
}

/** The chosen table, of which `dst` wants `count` entries. A term too large for the type is 0. */
function entriesFor(call: Call, dst: View, count: number): readonly number[] {
  if (count > TABLE_LENGTH) {
    const problem = `needs ${count} entries for ${describe(dst)}, but a table has ${TABLE_LENGTH}`;
    call.fail('out-of-bounds', `${problem}. Use a smaller view`, dst);
  }
  if (call.int('mode') === SERIAL_NUMBER) return Array.from({ length: count }, (_, i) => i);
  const terms = call.choice('mode', Object.values(SERIES));
  if (!isFloat(dst.dtype)) requireType(call, dst, WIDE_FLOATS);
  return terms.map((term) => (Math.abs(term) > DTYPES[dst.dtype].max ? 0 : term));
}

/** A block reserves its offsets on all lanes, so an instruction may fill more than it declares. */
function channelsOnAllLanes(call: Call, { shape, lane }: View): number {
  return Math.max(shape.c, call.chip.laneCount - lane);
}

function broadcastTable(call: Call, dst: View): void {
  const count = dst.shape.h * dst.shape.w;
  const entries = entriesFor(call, dst, count);
  emitGenerated(call, dst, 1, (position) => entries[position % count]);
}

function emitSequence(call: Call, channelsOf: (declared: View) => number): void {
  const [start, step, count] = ['start', 'step', 'num'].map((name) => call.int(name));
  requireRange(call, 'num', count, 1, 65535);
  const shapeWith = (channels: number): Dim4 => dim4(1, channels, 1, count);
  const declared = call.result('dst', () => shapeWith(call.int('c', call.chip.laneCount)));
  const shape = shapeWith(channelsOf(declared));
  // Kernels also pass a column, [1, C, num, 1], whose bytes are the same.
  const dst =
    declared.shape.w >= count ? derive(declared, { shape }) : reshaped(declared, shape, call.chip);
  emitGenerated(call, dst, SEQUENCE_PASSES, (position) => start + step * (position % count));
}

const TABLE_TYPES = [...WIDE_FLOATS, ...WHOLE_BYTE_INTEGERS];

export const operations: Operation[] = [
  {
    name: 'tiu::load_coeff',
    summary: 'Copies the start of a table in SMEM to every lane, for tiu::taylor.',
    types: TABLE_TYPES,
    forms: [TABLE_FORM],
    issue(call) {
      const declared = call.result('dst', () => dim4(1, call.chip.laneCount, 1, TABLE_LENGTH));
      const shape = { ...declared.shape, c: channelsOnAllLanes(call, declared) };
      broadcastTable(call, derive(declared, { shape }));
    },
  },
  {
    name: 'tiu::smem_bcast',
    summary: 'Copies the start of a table in SMEM to each channel.',
    chips: NEWER_CHIPS,
    types: TABLE_TYPES,
    forms: [TABLE_FORM],
    issue(call) {
      const dst = call.tensor('dst');
      requireRange(
        call,
        `the C of ${describe(dst)}`,
        dst.shape.c,
        1,
        call.chip.laneCount - dst.lane,
      );
      broadcastTable(call, dst);
    },
  },
  {
    name: 'tiu::smem_dist',
    summary: 'Deals a table in SMEM out to the channels, one entry to each.',
    chips: NEWER_CHIPS,
    types: TABLE_TYPES,
    forms: [TABLE_FORM],
    issue(call) {
      const declared = call.tensor('dst');
      const dst = derive(declared, { shape: dim4(1, declared.shape.c, 1, 1) });
      const entries = entriesFor(call, dst, dst.shape.c);
      emitGenerated(call, dst, 1, (channel) => entries[channel]);
    },
  },
  {
    name: 'tiu::arange_broadcast',
    summary: 'Writes `num` integers from `start`, `step` apart, along W on every lane.',
    types: WHOLE_BYTE_INTEGERS,
    forms: ['tensor dst, int start, int step, int num'],
    issue: (call) => emitSequence(call, (declared) => channelsOnAllLanes(call, declared)),
  },
  {
    name: 'arange_broadcast',
    summary: 'Writes `num` integers from `start`, `step` apart, along W on `c` channels.',
    binding: 'internal',
    types: WHOLE_BYTE_INTEGERS,
    forms: ['tensor dst, int c, int start, int step, int num'],
    issue: (call) => emitSequence(call, () => call.int('c')),
  },
];
