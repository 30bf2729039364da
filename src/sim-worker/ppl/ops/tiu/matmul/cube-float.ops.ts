import type { DType } from '../../../../chip/dtype';
import { cubeProductCycles, finishingCycles } from '../../../cost/cube';
import type { Call } from '../../../issue/call';
import type { Operation } from '../../../issue/operation';
import type { View } from '../../../model/view';
import { productSums, tryStoreProduct } from '../../simd/matrix';
import {
  accumulatedView,
  biasOf,
  floatResultTypes,
  FP8S,
  rectify,
  writeFloatSums,
  writtenView,
} from '../../support/accumulator';
import { requireSameType, requireType } from '../../support/checks';
import { optionalOperand, viewsAmong } from '../../support/layouts';
import {
  columnTerm,
  cubeOperands,
  MATRICES,
  MODE_SUMMARIES,
  modeOf,
  MODES,
  oriented,
  readTerm,
  TRANSPOSITIONS,
  viewOfTerm,
  type Mode,
} from './cube-operands';

const INPUT_TYPES: readonly DType[] = ['fp16', 'bf16', ...FP8S, 'fp32', 'tf32'];

function checkInputs(call: Call, [first, second = first]: readonly View[]): void {
  if (first.dtype === 'fp32' && call.chip.id !== 'bm1690') {
    call.fail(
      'unsupported-dtype',
      `takes fp16 or bf16 on ${call.chip.name}, but '${first.storage.name}' is fp32. Convert it ` +
        'with tiu::cast, or use tiu::fmm, which is much slower',
    );
  }
  requireType(call, first, INPUT_TYPES);
  if (!FP8S.includes(first.dtype) || !FP8S.includes(second.dtype)) {
    requireSameType(call, first, second);
  }
  const requant = optionalOperand(call, 'requant') ?? 0;
  if (call.bool('do_requant', requant !== 0)) {
    const advice = 'Scale the fp32 result with tiu::fmul instead';
    call.fail('not-modelled', `with requantisation is not modelled. ${advice}`);
  }
}

function multiply(call: Call, mode: Mode): void {
  const { chip } = call;
  const operands = cubeOperands(call, mode);
  const { tensors, m, k, n } = operands;
  checkInputs(call, tensors);
  const inputType = tensors[0].dtype;
  const dst = writtenView(call, operands.dst);
  requireType(call, dst, floatResultTypes(inputType));
  const previous = accumulatedView(call, operands.dst, 'fp32');
  const givenBias = biasOf(call);
  if (typeof givenBias === 'object') requireType(call, givenBias, floatResultTypes(inputType));
  const bias =
    typeof givenBias === 'object' ? columnTerm(call, operands, givenBias, 'its bias') : givenBias;
  const [rectifies, saturates] = [call.bool('do_relu'), call.bool('saturate')];

  const isPlain = bias === undefined && !rectifies && !saturates;
  const product = { ...oriented(operands, operands.left, operands.right), previous, inputType };

  // BM1684X's cube unit has neither bias nor ReLU, so each takes a pass of the vector unit.
  const extraPasses = chip.id === 'bm1684x' ? Number(bias !== undefined) + Number(rectifies) : 0;
  call.emit({
    engine: 'TIU',
    writes: [dst],
    reads: viewsAmong(...tensors, viewOfTerm(bias), previous),
    cycles:
      cubeProductCycles(chip, dst, inputType, k, mode) + finishingCycles(chip, dst, extraPasses),
    arithmeticOps: 2 * m * n * k,
    effect(machine) {
      if (isPlain && tryStoreProduct(machine, product, dst)) return;
      const sums = productSums(machine, product);
      if (bias !== undefined) {
        const biasAt = readTerm(machine, bias);
        for (let at = 0; at < sums.length; at++) sums[at] = Math.fround(sums[at] + biasAt(at));
      }
      if (rectifies) rectify(sums);
      writeFloatSums(machine, dst, sums, saturates);
    },
  });
}

const BIAS = 'tensor|nullptr_t bias';
const ANY_BIAS = 'tensor|nullptr_t|scalar bias';
const REQUANT = 'tensor|nullptr_t|scalar requant';
const TAIL = `bool saturate = false, bool do_requant = false, ${REQUANT} = 0`;
const RESULT = 'bool result_add, data_type_t|int out_dtype';
/** An older order, in which a true `out_dtype` means fp32. */
const FLAGS = 'bool ltrans, bool rtrans, bool do_relu, bool result_add, bool out_dtype';

function onLaterChips(name: string, summary: string, operands: string): Operation {
  return {
    name,
    summary,
    forms: [`tensor dst, tensor x, tensor w, ${operands}, bool result_add, bool saturate = false`],
    chips: [],
    issue: () => undefined,
  };
}

export const operations: Operation[] = [
  {
    name: 'tiu::fmm2',
    summary: 'Multiplies two float matrices on the cube unit, summing in fp32.',
    forms: [
      `${MATRICES}, bool saturate = false`,
      `${MATRICES}, ${FLAGS}, bool saturate = false`,
      `${MATRICES}, ${TRANSPOSITIONS}, ${TAIL}`,
      `${MATRICES}, bool result_add, data_type_t|int|bool out_dtype, ${TAIL}`,
      `${MATRICES}, ${TRANSPOSITIONS}, bool do_relu, ${RESULT}, ${TAIL}`,
      `${MATRICES}, ${TRANSPOSITIONS}, ${RESULT}, bool saturate = false`,
      `${MATRICES}, ${BIAS}, bool saturate = false, bool do_requant = false`,
      `${MATRICES}, ${BIAS}, ${FLAGS}, bool saturate = false`,
      `${MATRICES}, ${BIAS}, ${TRANSPOSITIONS}, ${TAIL}`,
      `${MATRICES}, ${BIAS}, ${RESULT}, bool has_bias, ${TAIL}`,
      `${MATRICES}, ${ANY_BIAS}, ${TRANSPOSITIONS}, bool do_relu, ${RESULT}, bool has_bias, ${TAIL}`,
    ],
    issue: (call) => multiply(call, modeOf(call)),
  },
  ...MODES.map((mode): Operation => ({
    name: `tiu::fmm2_${mode}`,
    summary: `Multiplies floats on the cube unit: ${MODE_SUMMARIES[mode]}.`,
    forms: [
      `${MATRICES}, bool result_add = false`,
      `${MATRICES}, ${ANY_BIAS}, ${RESULT}, bool do_relu, bool saturate, ${REQUANT}`,
    ],
    issue: (call) => multiply(call, mode),
  })),
  onLaterChips(
    'tiu::fmm2_dq2_nt',
    'Multiplies by transposed weights that it dequantises by groups.',
    'tensor ws, int gsize',
  ),
  onLaterChips(
    'tiu::fmm2_dq2_tt',
    'Multiplies by weights that it dequantises by groups, with everything transposed.',
    'tensor ws, int gsize',
  ),
  onLaterChips(
    'tiu::fmm2_bq_nt',
    'Multiplies matrices that have a scale for each block.',
    'tensor xs, tensor ws, int gsize, bool w_block',
  ),
  onLaterChips(
    'tiu::fmm2_bq_f4',
    'Multiplies fp4 matrices that have a scale for each block.',
    'tensor xs, tensor ws, tensor os, int gsize',
  ),
];
