// Requantisation and dequantisation, with constants or with parameters for each channel.
import { codecOf, fp32FromBits, roundTo } from '../../../chip/codec';
import { bytesOf, isUnsigned, saturate, type DType } from '../../../chip/dtype';
import { elementCount, formatDim4 } from '../../../chip/layout';
import { elementsPerCycle, vectorCycles } from '../../cost/tiu';
import { startupCycles } from '../../cost/startup';
import type { Call } from '../../issue/call';
import type { Operation } from '../../issue/operation';
import type { Machine } from '../../model/instruction';
import { derive, describe, reshaped, stretched, type View } from '../../model/view';
import {
  floatRounding,
  requireAligned,
  requireRange,
  requireSameLane,
  requireType,
} from '../support/checks';
import { rounderOf, writeFlushed } from '../support/floats';
import { narrowProduct, toInteger } from '../support/integers';
import { channelRows, warnUnlessLaidOut } from '../support/per-channel';
import { arithmeticOperands } from '../support/pointwise';
import { INTEGERS, WHOLE_BYTE_INTEGERS } from '../support/types';

const NARROW_INTEGERS = INTEGERS.filter((dtype) => bytesOf(dtype) <= 2);
const WORDS: readonly DType[] = ['fp32', 'int32', 'uint32'];
const GROUP_SIZES = [32, 64, 128, 256];
const round32 = rounderOf('fp32');

interface Operands {
  readonly dst: View;
  readonly src: View;
}

/** The parameters that apply to each run of `runElements` results, starting over when they end. */
interface Parameters {
  readonly table?: View;
  readonly runElements: number;
  readonly read: (machine: Machine) => (readonly number[])[];
}

function operandsOf(call: Call, srcTypes: readonly DType[]): Operands {
  const {
    dst,
    tensors: [src],
  } = arithmeticOperands(call, ['src']);
  requireType(call, src, srcTypes);
  for (const view of [dst, src]) requireAligned(call, view);
  return { dst, src: stretched(src, dst.shape) };
}

function constants({ shape }: View, values: readonly number[]): Parameters {
  return { runElements: elementCount(shape), read: () => [values] };
}

function tableOf(
  table: View,
  words: number,
  runElements: number,
  unpack: (row: Uint32Array) => number[],
): Parameters {
  return {
    table,
    runElements,
    read(machine) {
      const bits = machine.readBits(table);
      return Array.from({ length: bits.length / words }, (_, row) =>
        unpack(bits.subarray(row * words, (row + 1) * words)),
      );
    },
  };
}

function perChannel(
  call: Call,
  dst: View,
  words: number,
  unpack: (row: Uint32Array) => number[],
): Parameters {
  requireType(call, call.tensor('quant'), WORDS);
  const table = channelRows(call, 'quant', dst, words, 'aligned');
  requireAligned(call, table, 8);
  return tableOf(table, words, dst.shape.h * dst.shape.w, unpack);
}

/** BM1684X gives each parameter a word. Later chips pack the shift and a 16-bit one into the second. */
function integerRows(
  call: Call,
  dst: View,
  unpackPair: (word: number, half: number, shift: number) => number[],
): Parameters {
  if (call.chip.id === 'bm1684x')
    return perChannel(call, dst, 3, (row) => Array.from(row, (word) => word | 0));
  const quant = call.tensor('quant');
  if (quant.shape.w === 3) {
    call.warn(
      'shape-mismatch',
      `reads two words a channel on ${call.chip.name}, but ${describe(quant)} has three, as on BM1684X. ` +
        'The second word holds the shift in its low byte and the remaining parameter in its high half',
      quant,
    );
  }
  return perChannel(call, dst, 2, ([word, packed]) =>
    unpackPair(word | 0, packed >> 16, (packed << 24) >> 24),
  );
}

function offsetOf(call: Call): number {
  requireRange(call, 'offset', call.int('offset'), -32768, 65535);
  return call.int('offset');
}

function shiftOf(call: Call): number {
  requireRange(call, 'shift', call.int('shift'), -64, 31);
  return call.int('shift');
}

function emitQuantizer(
  call: Call,
  { dst, src }: Operands,
  { table, runElements, read }: Parameters,
  compute: (x: number, parameters: readonly number[]) => number,
): void {
  call.emit({
    engine: 'TIU',
    writes: [dst],
    reads: table ? [src, table] : [src],
    // The unit works on words, whatever the types.
    cycles:
      vectorCycles(call.chip, dst, elementsPerCycle(call.chip, 'int32')) +
      startupCycles(call.chip, 'quantize'),
    slowInOneBank: true,
    arithmeticOps: 2 * elementCount(dst.shape),
    effect(machine) {
      const values = machine.read(src);
      const rows = read(machine);
      for (let run = 0, i = 0; i < values.length; run++) {
        const row = rows[run % rows.length];
        for (const end = i + runElements; i < end; i++) values[i] = compute(values[i], row);
      }
      writeFlushed(machine, dst, values);
    },
  });
}

function requantizeByFloat(call: Call): void {
  const operands = operandsOf(call, WHOLE_BYTE_INTEGERS);
  const { dst } = operands;
  const dstMode = floatRounding(call, 'dst_round_mode');
  const srcMode = floatRounding(call, 'src_round_mode');
  const parameters = call.has('quant')
    ? perChannel(call, dst, 2, (row) => Array.from(row, (bits) => round32(fp32FromBits(bits))))
    : constants(dst, [round32(call.number('scale')), round32(call.number('offset'))]);
  emitQuantizer(call, operands, parameters, (x, [scale, offset]) => {
    const product = round32(roundTo('fp32', x, srcMode) * scale);
    return toInteger(round32(product + offset), dst.dtype, dstMode);
  });
}

function requantizeByInteger(call: Call): void {
  const operands = operandsOf(call, WHOLE_BYTE_INTEGERS);
  const { dst } = operands;
  const mode = call.rounding();
  const offsetType = isUnsigned(dst.dtype) ? 'uint16' : 'int16';
  const parameters = call.has('quant')
    ? integerRows(call, dst, (multiplier, offset, shift) => [
        multiplier,
        shift,
        roundTo(offsetType, offset),
      ])
    : constants(dst, [call.int('multiplier'), shiftOf(call), offsetOf(call)]);
  emitQuantizer(call, operands, parameters, (x, [multiplier, shift, offset]) =>
    saturate(
      narrowProduct(x, multiplier, (shift << 24) >> 24, mode, 'int64', true) + offset,
      dst.dtype,
    ),
  );
}

function dequantizeToFloat(call: Call): void {
  const operands = operandsOf(call, NARROW_INTEGERS);
  const { dst } = operands;
  // A difference of 16-bit integers is exact in fp32, so the mode is checked but has no effect.
  floatRounding(call);
  const parameters = call.has('quant')
    ? perChannel(call, dst, 2, ([offset, scale]) => [offset | 0, round32(fp32FromBits(scale))])
    : constants(dst, [offsetOf(call), round32(call.number('scale'))]);
  emitQuantizer(
    call,
    operands,
    parameters,
    (x, [offset, scale]) => Math.fround(x - offset) * scale,
  );
}

function dequantizeToInteger(call: Call): void {
  const operands = operandsOf(call, NARROW_INTEGERS);
  const { dst } = operands;
  const mode = call.rounding();
  const parameters = call.has('quant')
    ? integerRows(call, dst, (offset, multiplier, shift) => [offset, multiplier, shift])
    : constants(dst, [offsetOf(call), call.int('multiplier'), shiftOf(call)]);
  emitQuantizer(call, operands, parameters, (x, [offset, multiplier, shift]) =>
    narrowProduct(x - offset, multiplier, (shift << 24) >> 24, mode, dst.dtype, true),
  );
}

function groupTable(call: Call, dst: View, groupSize: number): View {
  if (!GROUP_SIZES.includes(groupSize) || dst.shape.w % groupSize !== 0) {
    call.fail(
      'invalid-argument',
      `needs a gsize of ${GROUP_SIZES.join(', ')} that divides the W of ${describe(dst)}, not ${groupSize}`,
    );
  }
  const given = call.tensor('offset_scale');
  requireType(call, given, ['uint32', 'int32']);
  requireSameLane(call, dst, given);
  const shape = { ...dst.shape, w: dst.shape.w / groupSize };
  const { n, c, h, w } = given.shape;
  if (n < shape.n || c < shape.c || h * w < shape.h * shape.w) {
    call.fail(
      'shape-mismatch',
      `needs a word for each group of ${groupSize} in ${describe(dst)}, but is given ` +
        `${describe(given)}. Give it the shape ${formatDim4(shape)}`,
      given,
    );
  }
  warnUnlessLaidOut(call, given, 'compact');
  return h >= shape.h && w >= shape.w
    ? derive(given, { shape })
    : reshaped(given, shape, call.chip);
}

function dequantizeGroups(call: Call): void {
  const operands = operandsOf(call, ['int8', 'uint8', 'int4', 'uint4']);
  const { dst } = operands;
  const groupSize = call.int('gsize');
  const { decode } = codecOf(dst.dtype);
  const round = rounderOf(dst.dtype);
  const parameters = tableOf(groupTable(call, dst, groupSize), 1, groupSize, ([word]) =>
    [word & 0xffff, word >>> 16].map((half) => round(decode(half))),
  );
  emitQuantizer(call, operands, parameters, (x, [offset, scale]) => round(x - offset) * scale);
}

function formsWith(scalars: string, modes = 'rounding_mode_t round_mode'): string[] {
  return [scalars, 'tensor quant'].map((middle) => `tensor dst, tensor src, ${middle}, ${modes}`);
}

export const operations: Operation[] = [
  {
    name: 'tiu::rq0',
    summary: 'Requantises through fp32: `src * scale + offset`, rounded and saturated.',
    types: NARROW_INTEGERS,
    forms: formsWith(
      'float scale, float offset',
      'rounding_mode_t dst_round_mode, rounding_mode_t src_round_mode',
    ),
    issue: requantizeByFloat,
  },
  {
    name: 'tiu::rq1',
    summary:
      'Requantises in integers: `src * multiplier`, shifted (right if negative), plus `offset`, saturated.',
    types: NARROW_INTEGERS,
    forms: formsWith('int multiplier, int shift, int offset'),
    issue: requantizeByInteger,
  },
  {
    name: 'tiu::dq0',
    summary: 'Dequantises to fp32: `(src - offset) * scale`.',
    types: ['fp32'],
    forms: formsWith('int offset, float scale'),
    issue: dequantizeToFloat,
  },
  {
    name: 'tiu::dq1',
    summary:
      'Dequantises in integers: `(src - offset) * multiplier`, shifted (right if negative) and saturated.',
    types: WHOLE_BYTE_INTEGERS,
    forms: formsWith('int offset, int multiplier, int shift'),
    issue: dequantizeToInteger,
  },
  {
    name: 'tiu::dq2',
    summary:
      "Dequantises groups along W: `(src - offset) * scale`, from the low and high half of each group's word.",
    chips: ['bm1688', 'bm1690', 'sg2380'],
    types: ['fp16', 'bf16'],
    forms: ['tensor dst, tensor src, tensor offset_scale, int gsize'],
    issue: dequantizeGroups,
  },
];
