// The special function unit: polynomials, exponents, and the library functions made of them.
import { codecOf } from '../../../chip/codec';
import { bytesOf, DTYPES, type DType } from '../../../chip/dtype';
import { powerOfTwo } from '../../../chip/float-format';
import { dim4, elementCount } from '../../../chip/layout';
import { pointwiseCycles } from '../../cost/tiu';
import { startupCycles } from '../../cost/startup';
import type { Call } from '../../issue/call';
import type { Operation } from '../../issue/operation';
import { derive, describe, stretched, strided, type View } from '../../model/view';
import {
  requireAligned,
  requireRange,
  requireSameLane,
  requireSameType,
  requireType,
} from '../support/checks';
import { readFlushed, rounderOf, SMALLEST_NORMAL, writeFlushed } from '../support/floats';
import type { SimdForm } from '../simd/pointwise';
import { emitElementwise, pointwiseOperands, type PointwiseOperands } from '../support/pointwise';
import { horner, SERIES, termCountOf, type SeriesName } from '../support/series';
import { NEWER_CHIPS, WIDE_FLOATS } from '../support/types';

const UNARY_FORM = 'tensor dst, tensor src';
const LOG_PASSES = 60;
const SFU_COST = { freeInPlace: true, kind: 'specialFunction' } as const;
const round32 = rounderOf('fp32');

/** The vendor's library is known only in fp32, so narrower types get that result, rounded once. */
function seriesFunction(name: SeriesName): (x: number) => number {
  const terms = Float32Array.from(SERIES[name].slice(0, termCountOf(name)));
  return (x) => horner(x, terms, Math.fround);
}

const exponentialNearZero = seriesFunction('EXP');
const logOfOnePlus = seriesFunction('LOG');

/** Splits off a power of two, and sums the series for the rest. */
function exponential(input: number): number {
  if (Number.isNaN(input)) return 0;
  const x = Math.min(Math.max(input, -103), 88);
  const k = Math.round(x * Math.LOG2E);
  return round32(exponentialNearZero(Math.fround(x - k * Math.LN2)) * powerOfTwo(k));
}

/**
 * The biased exponent, plus 1 for a positive significand above 4/3. That keeps what is left of
 * the number within 1/3 of 1, where the series of the logarithm converges fast.
 */
function exponentFunction(dtype: DType): (x: number) => number {
  const { encode } = codecOf(dtype);
  const { format } = DTYPES[dtype];
  if (!format) throw new Error(`${dtype} has no exponent`);
  const unit = 2 ** format.mantissaBits;
  const threshold = encode(4 / 3) % unit;
  return (x) => {
    const bits = encode(Math.abs(x));
    return Math.floor(bits / unit) + Number(!(x < 0) && bits % unit > threshold);
  };
}

const exponentOf32 = exponentFunction('fp32');

/** As on the chip, what is not positive counts as the smallest normal number, except for 0. */
function logarithm(input: number): number {
  if (input === 0) return -Infinity;
  const x = input > SMALLEST_NORMAL ? input : SMALLEST_NORMAL;
  const k = exponentOf32(x) - 127;
  return round32(round32(k * Math.fround(Math.LN2)) + logOfOnePlus(x * powerOfTwo(-k) - 1));
}

function unaryOperands(call: Call, srcName = 'src', dstName = 'dst'): PointwiseOperands {
  const operands = pointwiseOperands(call, [srcName], dstName);
  requireSameType(call, operands.dst, ...operands.tensors);
  return operands;
}

function library(
  name: string,
  summary: string,
  passesOf: (call: Call) => number,
  compute: (x: number) => number,
  simd?: SimdForm,
): Operation {
  return {
    name,
    summary,
    types: WIDE_FLOATS,
    forms: [UNARY_FORM],
    issue: (call) =>
      emitElementwise(
        call,
        unaryOperands(call),
        { passes: passesOf(call), ...SFU_COST, simd },
        compute,
      ),
  };
}

function series(name: string, table: SeriesName, meaning: string): Operation {
  const terms = termCountOf(table);
  const summary = `Sums ${terms} terms of the ${table} table: ${meaning}.`;
  return library(`tiu::${name}_base`, summary, () => terms, seriesFunction(table));
}

/** The SDK declares these without saying what they compute, and none of its wrappers calls them. */
function undocumentedSeries(name: string, table: SeriesName, sibling: string): Operation {
  const guess = series(name, table, `assumed to equal tiu::${sibling}_base`);
  return {
    ...guess,
    issue(call) {
      const assumption = `is not documented, so it is assumed to equal tiu::${sibling}_base`;
      call.warn('not-modelled', `${assumption}. For the whole function, use the wrapper ${name}`);
      guess.issue(call);
    },
  };
}

function exponent(name: string): Operation {
  return {
    name,
    summary:
      'Gives the biased exponent of each float, plus 1 if it is positive with a significand above 4/3.',
    forms: [UNARY_FORM],
    issue(call) {
      const operands = pointwiseOperands(call, ['src']);
      const {
        dst,
        tensors: [src],
      } = operands;
      requireType(call, src, WIDE_FLOATS);
      requireType(call, dst, [bytesOf(src.dtype) === 4 ? 'int32' : 'int16', src.dtype]);
      for (const view of [dst, src]) requireAligned(call, view);
      emitElementwise(call, operands, SFU_COST, exponentFunction(src.dtype));
    },
  };
}

/** For each channel of `dst`, the row of coefficients that lies on its lane. */
function coefficientRows(call: Call, dst: View): View {
  const given = call.tensor('coeff');
  const length = call.int('len');
  requireRange(call, 'len', length, 2, 65535);
  requireSameType(call, dst, given);
  if (given.lane !== 0) requireSameLane(call, dst, given);
  requireAligned(call, given);
  if (given.shape.h * given.shape.w < length) {
    const advice = `Give it the shape [1, ${call.chip.laneCount}, 1, ${length}]`;
    call.fail(
      'shape-mismatch',
      `sums ${length} terms, but is given ${describe(given)}. ${advice}`,
      given,
    );
  }
  return strided(
    derive(given, { lane: dst.lane }),
    dim4(1, dst.shape.c, 1, length),
    dim4(0, 0, 0, 1),
  );
}

function emitTaylor(call: Call): void {
  const { dst, tensors } = unaryOperands(call);
  const src = stretched(tensors[0], dst.shape);
  for (const view of [dst, src]) requireAligned(call, view);
  const rows = coefficientRows(call, dst);
  const length = rows.shape.w;
  const planeElements = dst.shape.h * dst.shape.w;
  const round = rounderOf(dst.dtype);
  call.emit({
    engine: 'TIU',
    writes: [dst],
    reads: [src, rows],
    cycles:
      length * pointwiseCycles(call.chip, dst, [src]) + startupCycles(call.chip, 'specialFunction'),
    arithmeticOps: 2 * (length - 1) * elementCount(dst.shape),
    effect(machine) {
      const values = readFlushed(machine, src);
      const coefficients = readFlushed(machine, rows);
      for (let plane = 0, i = 0; i < values.length; plane++) {
        const start = (plane % dst.shape.c) * length;
        const terms = coefficients.subarray(start, start + length);
        for (const end = i + planeElements; i < end; i++)
          values[i] = horner(values[i], terms, round);
      }
      writeFlushed(machine, dst, values);
    },
  });
}

function emitLogToBase(call: Call): void {
  const base = call.number('x');
  if (!(base > 0) || base === 1) {
    call.fail('invalid-argument', `needs a positive base other than 1, not ${base}`);
  }
  const cost = { passes: LOG_PASSES, ...SFU_COST };
  emitElementwise(call, unaryOperands(call, 'src', 'work'), cost, logarithm);
  const factor = Math.fround(1 / Math.log(base));
  emitElementwise(call, unaryOperands(call, 'work'), {}, (x) => x * factor);
}

export const operations: Operation[] = [
  ...['tiu::fexp', 'tiu::fexp_base'].map((name) =>
    library(
      name,
      'Takes e to the power of each element, held to the range from -103 to 88.',
      ({ chip }) => (chip.euBytes === 16 ? 27.5 : 38.5),
      exponential,
      { op: 'exponential' },
    ),
  ),
  library('tiu::flog', 'Takes the natural logarithm of each element.', () => LOG_PASSES, logarithm),
  {
    name: 'tiu::flogx',
    summary: 'Takes logarithms to base `x`. It overwrites `work`, and needs nothing in `coeff`.',
    types: WIDE_FLOATS,
    forms: ['tensor dst, tensor src, tensor work, tensor coeff, float x'],
    issue: emitLogToBase,
  },
  series('flog', 'LOG', 'ln(1 + x), for x within 1/3 of 0'),
  series('fsin', 'SIN', 'sin(2 pi t) / t, given t squared'),
  series('fcos', 'COS', 'cos(2 pi t), given t squared'),
  series('ftan', 'TAN', 'tan(pi t) / t, given t squared'),
  undocumentedSeries('fcot', 'TAN', 'ftan'),
  series('farcsin', 'ARCSIN', 'asin(t) / t, given t squared'),
  undocumentedSeries('farccos', 'ARCSIN', 'farcsin'),
  series('ferf', 'ERF', 'ln(erfc(x) / t) + x squared, given t = 1 / (1 + x / 2)'),
  exponent('tiu::fexp_part'),
  { ...exponent('tiu::norm'), chips: NEWER_CHIPS },
  {
    name: 'tiu::taylor',
    summary: "Sums a polynomial of `len` terms, with the coefficients on each channel's own lane.",
    types: WIDE_FLOATS,
    forms: ['tensor dst, tensor src, tensor coeff, int len'],
    issue: emitTaylor,
  },
];
