import type { Operation } from '../../../issue/operation';
import { INTEGERS } from '../../support/types';
import {
  BIAS,
  convolution,
  DECONV_HANDLES,
  DECONV_WINDOW,
  HANDLES,
  KZP,
  OPERANDS,
  OUT_DTYPE,
  PAD_FIRST_WINDOW,
  PAD_VALUE,
  ROUNDING,
  WINDOW,
  withOptionalBias,
} from './forms';

const types = INTEGERS;
const BIASED = `${OPERANDS}, ${BIAS}`;
const RESULT = `bool result_add, ${OUT_DTYPE}`;
const REQUANT = 'tensor|int requant';
/** Here a constant `requant` is the multiplier. */
const SCALING = `${REQUANT}, int rq_shift, int out_zp`;
const QUANT = 'bool sym, tensor|nullptr_t|int quant';
const ENDING = `bool saturate, ${ROUNDING}, bool kernel_rotate`;
const OPTIONAL_ENDING = `bool saturate = false, ${ROUNDING} = RM_HALF_UP, bool kernel_rotate = false`;
const ASYMMETRIC = `int oc, ${WINDOW}, ${PAD_VALUE}, ${RESULT}`;
const DEPTHWISE_RESULT = `${PAD_VALUE}, bool result_relu, ${OUT_DTYPE}, bool has_bias`;
const MANUAL_DEPTHWISE_END = `int rshift, bool result_relu, ${ROUNDING}`;

const dense: Operation[] = [
  convolution({
    name: 'tiu::conv_sym',
    summary: 'Convolves 8-bit integers, adds a bias, may rectify, shifts right and saturates.',
    chips: ['bm1684x', 'bm1688', 'bm1690'],
    types,
    forms: [
      `${BIASED}, int oc, ${WINDOW}, bool result_relu, bool has_bias, int rshift`,
      ...withOptionalBias(`int oc, ${WINDOW}, bool result_relu, int rshift`),
      ...withOptionalBias(`int oc, ${HANDLES}, int rshift`),
    ],
  }),
  convolution({
    name: 'tiu::conv_sym_rq',
    summary:
      'Convolves 8-bit integers, adds a bias, may rectify, then multiplies, shifts (negative for right) and adds `out_zp`.',
    types,
    forms: [
      `${BIASED}, int oc, ${WINDOW}, bool result_relu, bool has_bias, ${SCALING}, bool saturate`,
      ...withOptionalBias(`int oc, ${WINDOW}, bool result_relu, ${SCALING}, ${OPTIONAL_ENDING}`),
      ...withOptionalBias(`int oc, ${WINDOW}, bool result_relu, ${REQUANT}, ${OPTIONAL_ENDING}`),
      ...withOptionalBias(`int oc, ${HANDLES}, ${SCALING}, bool saturate`),
      ...withOptionalBias(`int oc, ${HANDLES}, ${REQUANT}, bool saturate`),
    ],
  }),
  convolution({
    name: 'tiu::conv_asym',
    summary: 'Convolves 8-bit integers with the weights less their zero point, and may accumulate.',
    types,
    forms: [
      `${OPERANDS}, ${ASYMMETRIC}, ${KZP}`,
      `${OPERANDS}, int oc, ${WINDOW}, ${RESULT}, ${KZP}`,
      `${BIASED}, ${ASYMMETRIC}, bool has_bias, ${KZP}, ${OPTIONAL_ENDING}`,
      ...withOptionalBias(`int oc, ${HANDLES}, ${KZP}, ${OUT_DTYPE}, bool result_add`),
    ],
  }),
  convolution({
    name: 'tiu::conv_asym_rq',
    summary: 'Convolves 8-bit integers with the weights less their zero point, then requantises.',
    types,
    forms: [
      `${BIASED}, ${ASYMMETRIC}, bool has_bias, ${KZP}, ${SCALING}, ${OPTIONAL_ENDING}`,
      `${BIASED}, ${ASYMMETRIC}, bool has_bias, ${KZP}, ${REQUANT}, ${OPTIONAL_ENDING}`,
    ],
  }),
  convolution({
    name: 'tiu::conv',
    summary: 'The general convolution, of which the other dense ones are special cases.',
    forms: [
      `${BIASED}, int oc, ${WINDOW}, dim2* insert, ${PAD_VALUE}, bool result_relu, ${RESULT}, bool has_bias, ` +
        `${QUANT}, bool rq, tensor|nullptr_t|int requant, int rq_shift, int out_zp, ${ENDING}`,
      `${BIASED}, int oc, ${WINDOW}, bool result_relu, ${RESULT}, bool has_bias`,
      ...withOptionalBias(`int oc, ${PAD_FIRST_WINDOW}, int rshift = 0, bool result_relu = false`),
      `${OPERANDS}, ${KZP}, ${PAD_VALUE}, int oc, ${PAD_FIRST_WINDOW}, bool result_add`,
      `tensor dst, tensor src, tensor weight, ${KZP}, ${PAD_VALUE}, int oc, ${PAD_FIRST_WINDOW}, bool result_add, bool kzp_is_unsigned`,
      `tensor dst, tensor src, int weight, ${KZP}, ${PAD_VALUE}, int oc, ${PAD_FIRST_WINDOW}, bool result_add, bool c_is_unsigned, bool kzp_is_unsigned = false`,
    ],
  }),
];

const transposed: Operation[] = [
  convolution({
    name: 'tiu::deconv_sym',
    summary:
      'As conv_sym, after inserts between the inputs and with the kernel turned by 180 degrees.',
    types,
    forms: [
      `${BIASED}, int oc, ${DECONV_WINDOW}, bool result_relu, ${OUT_DTYPE}, bool has_bias, int rshift`,
      `${BIASED}, int oc, ${DECONV_HANDLES}, int rshift`,
    ],
  }),
  convolution({
    name: 'tiu::deconv_asym',
    summary:
      'As conv_asym, after inserts between the inputs and with the kernel turned by 180 degrees.',
    types,
    forms: [
      `${OPERANDS}, int oc, ${DECONV_WINDOW}, int pad_val, int insert_val, ${RESULT}, ${KZP}`,
      `${OPERANDS}, int oc, ${DECONV_WINDOW}, tensor pad_val, ${RESULT}, ${KZP}`,
      ...withOptionalBias(`int oc, ${DECONV_HANDLES}, ${KZP}, ${OUT_DTYPE}, bool result_add`),
    ],
  }),
  convolution({
    name: 'tiu::deconv',
    summary: 'The general deconvolution: `quant` is the right shift if `sym`, else the zero point.',
    forms: [
      `${BIASED}, int oc, ${DECONV_WINDOW}, ${PAD_VALUE}, scalar insert_val, bool result_relu, ${RESULT}, bool has_bias, ${QUANT}`,
    ],
  }),
];

const depthwise: Operation[] = [
  convolution({
    name: 'tiu::dw_conv',
    summary:
      'Convolves each channel of 8-bit integers with its own weights, adds a bias, shifts right and saturates.',
    types,
    forms: [
      `${BIASED}, ${WINDOW}, ${DEPTHWISE_RESULT}, int rshift, ${ROUNDING}`,
      `${BIASED}, ${WINDOW}, ${DEPTHWISE_RESULT}, int rshift, bool rq, tensor|nullptr_t|int requant, bool saturate, ${ROUNDING}`,
      `${BIASED}, int pad_val, ${PAD_FIRST_WINDOW}, ${MANUAL_DEPTHWISE_END}`,
    ],
  }),
  convolution({
    name: 'tiu::dw_conv_rq',
    summary: 'Convolves each channel of 8-bit integers with its own weights, then requantises.',
    types,
    forms: [`${BIASED}, ${WINDOW}, ${DEPTHWISE_RESULT}, ${REQUANT}, bool saturate, ${ROUNDING}`],
  }),
  convolution({
    name: 'tiu::dw_conv_sym',
    summary: 'As dw_conv, with handles for its window.',
    types,
    forms: [`${BIASED}, ${HANDLES}, int rshift, ${ROUNDING}`],
  }),
  convolution({
    name: 'tiu::dw_conv_asym',
    summary:
      'Convolves each channel with its own weights less their zero point, and may accumulate.',
    types,
    forms: [`${BIASED}, ${HANDLES}, ${KZP}, ${OUT_DTYPE}, bool result_add`],
  }),
  convolution({
    name: 'tiu::dw_deconv',
    summary:
      'As dw_conv, after inserts between the inputs and with the kernel turned by 180 degrees.',
    types,
    forms: [
      `${BIASED}, ${DECONV_WINDOW}, ${DEPTHWISE_RESULT}, int rshift, ${ROUNDING}`,
      `${BIASED}, int pad_val, dim2* kernel, padding_t* pad, dim2* insert, dim2* dilation, ${MANUAL_DEPTHWISE_END}`,
      `${BIASED}, ${DECONV_HANDLES}, int rshift, ${ROUNDING}`,
    ],
  }),
];

export const operations: Operation[] = [...dense, ...transposed, ...depthwise];
