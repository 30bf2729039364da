import { DTYPES, saturate } from '../../../chip/dtype';
import { elementCount } from '../../../chip/layout';
import { windowCycles } from '../../cost/cube';
import type { Call } from '../../issue/call';
import type { Operation } from '../../issue/operation';
import { tryPooling, type SimdPooling } from '../simd/pooling';
import { BYTE_INTEGERS, rectify } from '../support/accumulator';
import { requireRange, requireSameLane, requireSameType, requireType } from '../support/checks';
import { rounderOf, scalarAs, writeFlushed } from '../support/floats';
import { shifted } from '../support/integers';
import { laidOut, viewsAmong } from '../support/layouts';
import { fillersOf, reducePlanes, viewOfFillers, type WindowReducer } from '../support/planewise';
import { exactSum, pairedSum } from '../support/sliding';
import { FLOATS } from '../support/types';
import { windowOf, windowResult } from '../support/window';

const MAX_INSERT = 7;

/** `defaultPad` is the value of padding where the call names none. */
function pool(
  call: Call,
  defaultPad: number,
  reducerFor: (taps: number) => WindowReducer,
  simd?: SimdPooling,
): void {
  const src = laidOut(call, call.tensor('src'), 'aligned');
  const window = windowOf(call, { maxInsert: MAX_INSERT });
  const dst = windowResult(call, window, src, src.shape.c);
  requireSameLane(call, dst, src);
  const fillers = fillersOf(call, window, src, dst, defaultPad);
  const taps = window.kernel.h * window.kernel.w;
  call.emit({
    engine: 'TIU',
    writes: [dst],
    reads: viewsAmong(src, viewOfFillers(fillers)),
    cycles: windowCycles(call.chip, dst, src, window.kernel, window.stride),
    arithmeticOps: elementCount(dst.shape) * taps,
    effect(machine) {
      if (simd && tryPooling(machine, simd, dst, src, window)) return;
      const reduce = reducerFor(taps);
      const output = reducePlanes(machine, { src, dst, window, fillers }, () => reduce);
      if (window.rectifies) rectify(output);
      writeFlushed(machine, dst, output);
    },
  });
}

/** `sign` is 1 for the maximum and -1 for the minimum. */
function poolExtreme(call: Call, sign: number): void {
  const src = call.tensor('src');
  requireSameType(call, call.handle('dst').view, src);
  const start = DTYPES[src.dtype][sign > 0 ? 'min' : 'max'];
  pool(
    call,
    start,
    () => (plane, corner, taps) => {
      let best = start;
      for (let i = 0; i < taps.length; i++) {
        const value = plane[corner + taps[i]];
        best = sign * best > sign * value ? best : value;
      }
      return best;
    },
    sign > 0 ? { kind: 'maximum', start } : undefined,
  );
}

function sumFloats(call: Call): void {
  const src = call.tensor('src');
  const { view: dst } = call.handle('dst');
  const widens = DTYPES[src.dtype].bytes === 1;
  if (widens) requireType(call, src, FLOATS);
  else requireSameType(call, dst, src);
  const round = rounderOf(dst.dtype);
  const scale = scalarAs(src.dtype, call.number('scale'));
  pool(
    call,
    0,
    (count) => {
      const weights = new Float64Array(count).fill(scale);
      return (plane, corner, taps) => pairedSum(plane, corner, taps, weights, 0, round);
    },
    { kind: 'sum', scale },
  );
}

function sumIntegers(call: Call): void {
  const { dtype } = call.handle('dst').view;
  requireType(call, call.tensor('src'), BYTE_INTEGERS);
  const [scale, rightShift] = [call.int('scale'), call.int('rshift')];
  requireRange(call, 'scale', scale, -128, 255);
  requireRange(call, 'rshift', rightShift, 0, 31);
  pool(call, 0, (count) => {
    const weights = new Float64Array(count).fill(scale);
    return (plane, corner, taps) =>
      saturate(shifted(exactSum(plane, corner, taps, weights), -rightShift, 'RM_HALF_UP'), dtype);
  });
}

const BY_POINTERS =
  'tensor dst, tensor src, dim2* kernel, padding_t* pad, dim2* stride, dim2* dilation';
const BY_HANDLES = 'tensor dst, tensor src, pool_param kernel, pool_param pad';
const EXTREME_FORMS = [BY_POINTERS, BY_HANDLES, `${BY_HANDLES}, pool_param insert`];
const MINIMUM_CHIPS = ['bm1688', 'bm1690', 'sg2380'] as const;

function sumForms(tail: string): string[] {
  return [...EXTREME_FORMS, `${BY_POINTERS}, dim2* insert`].map((form) => `${form}, ${tail}`);
}

export const operations: Operation[] = [
  {
    name: 'tiu::fpool_max',
    summary: 'Takes the maximum of each window of floats.',
    types: FLOATS,
    forms: EXTREME_FORMS,
    issue: (call) => poolExtreme(call, 1),
  },
  {
    name: 'tiu::pool_max',
    summary: 'Takes the maximum of each window of 8-bit integers, or of floats.',
    types: [...BYTE_INTEGERS, ...FLOATS],
    forms: EXTREME_FORMS,
    issue: (call) => poolExtreme(call, 1),
  },
  {
    name: 'tiu::fpool_min',
    summary: 'Takes the minimum of each window of floats.',
    chips: MINIMUM_CHIPS,
    types: FLOATS,
    forms: EXTREME_FORMS,
    issue: (call) => poolExtreme(call, -1),
  },
  {
    name: 'tiu::pool_min',
    summary: 'Takes the minimum of each window of 8-bit integers, or of floats.',
    chips: MINIMUM_CHIPS,
    types: [...BYTE_INTEGERS, ...FLOATS],
    forms: EXTREME_FORMS,
    issue: (call) => poolExtreme(call, -1),
  },
  {
    name: 'tiu::fpool_avg',
    summary: 'Sums each window times `scale`; nothing divides by the size of the window.',
    types: FLOATS,
    forms: sumForms('float scale = 1, int rshift = 0'),
    issue: sumFloats,
  },
  {
    name: 'tiu::pool_avg',
    summary: 'Sums each window of 8-bit integers times `scale`, shifts right and saturates.',
    types: ['int32', 'uint32', 'int16', 'uint16', ...BYTE_INTEGERS],
    forms: sumForms('int scale = 1, int rshift = 0'),
    issue: sumIntegers,
  },
];
