import type { Operation } from '../../../issue/operation';
import { FLOATS } from '../../support/types';
import {
  BIAS,
  convolution,
  DECONV_HANDLES,
  DECONV_WINDOW,
  HANDLES,
  INSERT_FIRST_WINDOW,
  OPERANDS,
  OUT_DTYPE,
  PAD_FIRST_WINDOW,
  WINDOW,
  withOptionalBias,
} from './forms';

const types = [...FLOATS, 'tf32'] as const;
const RESULT = `bool result_add, ${OUT_DTYPE}`;

export const operations: Operation[] = [
  convolution({
    name: 'tiu::fconv',
    summary:
      'Convolves floats with weights in the N-IC layout, or with a constant, summing in fp32.',
    types,
    forms: [
      `${OPERANDS}, ${BIAS}, int oc, ${WINDOW}, ${RESULT}, bool has_bias = true, bool saturate = false`,
      `${OPERANDS}, int oc, ${WINDOW}, ${RESULT}`,
      `${OPERANDS}, int oc, ${PAD_FIRST_WINDOW}, ${RESULT}`,
      `${OPERANDS}, ${BIAS}, int oc, ${WINDOW}, dim2* insert, bool result_relu, ${RESULT}, bool has_bias, bool saturate, bool kernel_rotate`,
      `${OPERANDS}, tensor|nullptr_t bias, ${WINDOW}, dim2* insert, bool result_add, bool saturate`,
      ...withOptionalBias(`int oc, ${HANDLES}, ${OUT_DTYPE}, bool result_add`),
    ],
  }),
  convolution({
    name: 'tiu::fdeconv',
    summary:
      'Inserts zeros between the inputs, then convolves with the kernel turned by 180 degrees.',
    types,
    forms: [
      `${OPERANDS}, ${BIAS}, int oc, ${DECONV_WINDOW}, ${RESULT}, bool has_bias`,
      `${OPERANDS}, int oc, ${DECONV_WINDOW}, ${RESULT}`,
      `${OPERANDS}, ${BIAS}, int oc, ${INSERT_FIRST_WINDOW}, bool result_add, bool out_dtype`,
      ...withOptionalBias(`int oc, ${DECONV_HANDLES}, ${OUT_DTYPE}, bool result_add`),
    ],
  }),
  convolution({
    name: 'tiu::fdw_conv',
    summary:
      "Convolves each channel with its own compact [1, C, kh, kw] weights, summing in the tensor's type.",
    types,
    forms: [
      `${OPERANDS}, ${BIAS}, ${WINDOW}, bool has_bias = true`,
      `${OPERANDS}, ${WINDOW}`,
      ...withOptionalBias(PAD_FIRST_WINDOW),
      ...withOptionalBias(HANDLES),
    ],
  }),
  convolution({
    name: 'tiu::fdw_deconv',
    summary:
      'Inserts zeros between the inputs, then convolves each channel with its kernel turned by 180 degrees.',
    types,
    forms: [
      `${OPERANDS}, ${BIAS}, ${DECONV_WINDOW}, ${OUT_DTYPE}, bool has_bias`,
      `${OPERANDS}, ${BIAS}, ${INSERT_FIRST_WINDOW}, bool kernel_is_const`,
      `${OPERANDS}, ${BIAS}, ${DECONV_HANDLES}, ${OUT_DTYPE}`,
    ],
  }),
];
