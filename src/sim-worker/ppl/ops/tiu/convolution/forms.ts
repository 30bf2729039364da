// Pieces of the convolutions' parameter lists.
import type { Operation } from '../../../issue/operation';
import { convolve } from './convolve';

export const OPERANDS = 'tensor dst, tensor src, tensor|scalar weight';
export const BIAS = 'tensor|nullptr_t|scalar bias';
export const OUT_DTYPE = 'data_type_t|int out_dtype';
export const PAD_VALUE = 'tensor|nullptr_t|scalar pad_val';
export const KZP = 'tensor|nullptr_t|int kzp';
export const ROUNDING = 'rounding_mode_t round_mode';

/** The SDK's orders. */
export const WINDOW = 'dim2* kernel, dim2* stride, dim2* dilation, padding_t* pad';
export const DECONV_WINDOW = 'dim2* kernel, dim2* dilation, padding_t* pad, dim2* insert';
export const HANDLES = 'conv_param kernel, conv_param pad, conv_param insert';
export const DECONV_HANDLES = 'deconv_param kernel, deconv_param pad, deconv_param insert';

/** The manual's order, where it differs. */
export const PAD_FIRST_WINDOW = 'dim2* kernel, padding_t* pad, dim2* stride, dim2* dilation';
export const INSERT_FIRST_WINDOW = 'dim2* kernel, dim2* insert, padding_t* pad, dim2* dilation';

/** A form with a bias after the weight, and the same form without. */
export function withOptionalBias(rest: string): string[] {
  return [`${OPERANDS}, ${BIAS}, ${rest}`, `${OPERANDS}, ${rest}`];
}

/** The name says whether it is depthwise (`dw_`) and whether it is a deconvolution. */
export function convolution(definition: Omit<Operation, 'issue'>): Operation {
  const variant = {
    isDepthwise: definition.name.includes('dw_'),
    isDeconvolution: definition.name.includes('deconv'),
  };
  return { ...definition, issue: (call) => convolve(call, variant) };
}
