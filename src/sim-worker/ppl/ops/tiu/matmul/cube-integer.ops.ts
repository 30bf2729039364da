import { bytesOf, isUnsigned, type DType } from '../../../../chip/dtype';
import { cubeProductCycles, finishingCycles } from '../../../cost/cube';
import type { Call } from '../../../issue/call';
import type { Operation } from '../../../issue/operation';
import type { Machine } from '../../../model/instruction';
import type { View } from '../../../model/view';
import {
  accumulatedView,
  biasOf,
  BYTE_INTEGERS,
  clamper,
  CUBE_INTEGERS,
  requantize,
  unpackRequantizer,
  WIDE_INTEGERS,
  writtenView,
  zeroPointAs,
  type Requantizer,
} from '../../support/accumulator';
import { requireRange, requireType } from '../../support/checks';
import { optionalOperand, viewsAmong } from '../../support/layouts';
import { addIntegerSums, sumsOf } from '../../support/matrix-product';
import { INTEGERS } from '../../support/types';
import {
  columnTerm,
  cubeOperands,
  MATRICES,
  MODE_SUMMARIES,
  modeOf,
  MODES,
  oriented,
  readMatrix,
  readTerm,
  TRANSPOSITIONS,
  viewOfTerm,
  type ColumnTerm,
  type CubeOperands,
  type Mode,
} from './cube-operands';

function typeOf(call: Call, name: string, matrix: View | number): DType {
  if (typeof matrix !== 'number') return matrix.dtype;
  return isUnsigned(call.argument(name)?.dtype ?? 'int8') || matrix > 127 ? 'uint8' : 'int8';
}

function zeroPointOf(call: Call, operands: CubeOperands, rightType: DType): ColumnTerm | number {
  const given = optionalOperand(call, 'r_zp') ?? 0;
  if (typeof given === 'number') return zeroPointAs(call, given, rightType);
  requireType(call, given, BYTE_INTEGERS);
  return columnTerm(call, operands, given, 'its zero points');
}

function requantizerOf(
  call: Call,
  operands: CubeOperands,
  dst: View,
): ColumnTerm | Requantizer | undefined {
  const table = optionalOperand(call, 'requant');
  const multiplier = call.int('multiplier', 0);
  const requantizes = typeof table === 'object' || multiplier !== 0;
  if (call.chip.id === 'bm1684x' && (requantizes || bytesOf(dst.dtype) < 4)) {
    call.fail(
      requantizes ? 'unsupported-on-chip' : 'unsupported-dtype',
      `gives only plain int32 or uint32 sums on BM1684X, and '${dst.storage.name}' is ` +
        `${dst.dtype}. Multiply into an int32 tensor, then requantise it with tiu::rq1`,
    );
  }
  if (typeof table === 'object') {
    requireType(call, table, WIDE_INTEGERS);
    return columnTerm(call, operands, table, 'requant', 2);
  }
  if (!requantizes) return undefined;
  requireRange(call, 'shift', call.int('shift'), -64, 31);
  return { multiplier, shift: call.int('shift'), offset: call.int('offset') };
}

function readRequantizers(
  machine: Machine,
  source: ColumnTerm | Requantizer,
): (at: number) => Requantizer {
  if (!('view' in source)) return () => source;
  const words = machine.read(source.view);
  return (at) => unpackRequantizer(words[source.indexAt(at)], words[source.indexAt(at) + 1]);
}

/** Gives, for a position in the stored result, the sum of the left matrix's row. */
function leftRowSums({ mode, m, k, n }: CubeOperands, left: Float64Array): (at: number) => number {
  const sums = new Float64Array(m);
  for (let i = 0; i < m * k; i++) sums[mode === 'tt' ? i % m : Math.floor(i / k)] += left[i];
  return (at) => sums[mode === 'tt' ? at % m : Math.floor(at / n)];
}

function multiply(call: Call, mode: Mode): void {
  const { chip } = call;
  const operands = cubeOperands(call, mode);
  const { tensors, m, k, n } = operands;
  for (const view of tensors) requireType(call, view, CUBE_INTEGERS);
  const leftType = typeOf(call, 'left', operands.left);
  const rightType = typeOf(call, 'right', operands.right);
  const dst = writtenView(call, operands.dst);
  requireType(call, dst, INTEGERS);
  const previous = accumulatedView(call, operands.dst, dst.dtype === 'uint32' ? 'uint32' : 'int32');
  const zeroPoint = zeroPointOf(call, operands, rightType);
  const givenBias = biasOf(call) ?? 0;
  if (typeof givenBias === 'object') requireType(call, givenBias, WIDE_INTEGERS);
  const bias =
    typeof givenBias === 'object' ? columnTerm(call, operands, givenBias, 'its bias') : givenBias;
  const requantizer = requantizerOf(call, operands, dst);
  const requantTable = requantizer && 'view' in requantizer ? requantizer.view : undefined;
  const [rectifies, rounding] = [call.bool('do_relu'), call.rounding('round_mode', 'RM_HALF_UP')];
  const wraps = bytesOf(dst.dtype) === 4 && !requantizer;
  const clamp = clamper(dst.dtype, call.bool('saturate'));

  const widestInput = bytesOf(leftType) >= bytesOf(rightType) ? leftType : rightType;
  const extraPasses = chip.id === 'bm1684x' ? Number(bias !== 0) + Number(rectifies) : 0;
  call.emit({
    engine: 'TIU',
    writes: [dst],
    reads: viewsAmong(...tensors, viewOfTerm(zeroPoint), viewOfTerm(bias), requantTable, previous),
    cycles:
      cubeProductCycles(chip, dst, widestInput, k, mode) + finishingCycles(chip, dst, extraPasses),
    arithmeticOps: 2 * m * n * k,
    effect(machine) {
      const left = readMatrix(machine, operands.left, leftType, m * k);
      const right = readMatrix(machine, operands.right, rightType, k * n);
      const sums = previous ? machine.read(previous) : machine.values(m * n).fill(0);
      addIntegerSums(sumsOf({ ...oriented(operands, left, right), out: sums }));
      const [zeroPointAt, biasAt] = [readTerm(machine, zeroPoint), readTerm(machine, bias)];
      const rowSumAt = leftRowSums(operands, left);
      const requantizerAt = requantizer && readRequantizers(machine, requantizer);
      for (let at = 0; at < sums.length; at++) {
        let sum = sums[at] - zeroPointAt(at) * rowSumAt(at) + biasAt(at);
        if (rectifies) sum = Math.max(sum, 0);
        if (requantizerAt) sum = requantize(sum, requantizerAt(at), rounding);
        sums[at] = wraps ? sum : clamp(sum);
      }
      machine.write(dst, sums);
    },
  });
}

const BIAS = 'tensor|nullptr_t|int bias';
const ZERO_POINT = 'tensor|nullptr_t|int r_zp';
const RESULT = 'bool result_add, data_type_t out_dtype';

export const operations: Operation[] = [
  {
    name: 'tiu::mm2',
    summary:
      'Multiplies two 8- or 4-bit integer matrices on the cube unit, after taking a zero point off the right one.',
    forms: [
      MATRICES,
      `${MATRICES}, ${TRANSPOSITIONS}`,
      `${MATRICES}, ${ZERO_POINT}, ${RESULT}`,
      `${MATRICES}, ${ZERO_POINT}, ${TRANSPOSITIONS}`,
      `${MATRICES}, ${ZERO_POINT}, ${TRANSPOSITIONS}, ${RESULT}, bool has_bias = false`,
      `${MATRICES}, ${BIAS}, ${ZERO_POINT}, ${TRANSPOSITIONS}, ${RESULT}, bool has_bias = false, bool do_relu = false`,
    ],
    issue: (call) => multiply(call, modeOf(call)),
  },
  ...MODES.map((mode): Operation => ({
    name: `tiu::mm2_${mode}`,
    summary: `Multiplies integers on the cube unit, and may requantise: ${MODE_SUMMARIES[mode]}.`,
    forms: [
      `${MATRICES}, bool result_add = false, bool saturate = false, rounding_mode_t round_mode = RM_HALF_UP`,
      `${MATRICES}, ${BIAS}, ${RESULT}, bool do_relu, ${ZERO_POINT}, tensor|nullptr_t|int requant, ` +
        'int multiplier, int shift, int offset, bool saturate, rounding_mode_t round_mode',
    ],
    issue: (call) => multiply(call, mode),
  })),
];
