// What the editor and the reference say about the functions that are written in C++: the
// wrappers, which expand into TIU instructions, and `tiu::scalar_cast`.

interface WrapperDoc {
  name: string;
  summary: string;
  forms: string[];
}

const TENSORS = 'tensor out, tensor in';
/** Temporaries take the block shape; the work is done on the real one. */
const SHAPES = 'dim4* block, dim4* real';
const UNARY = `${TENSORS}, ${SHAPES}`;
const ONE_SHAPE = `${TENSORS}, dim4* shape`;

function wrapper(name: string, summary: string, ...forms: string[]): WrapperDoc {
  return { name, summary, forms: forms.length > 0 ? forms : [UNARY] };
}

export const WRAPPER_DOCS: WrapperDoc[] = [
  wrapper(
    'exp_no_overflow',
    'Takes e to the power of each element; never infinite, and exactly 0 for very negative ones.',
    UNARY,
    ONE_SHAPE,
  ),
  wrapper('fexp', 'Takes e to the power of each element, as exp_no_overflow does.'),
  wrapper(
    'flog',
    'Takes the natural logarithm; 0 gives -Inf, and a negative number counts as the smallest normal one.',
  ),
  wrapper('flogx', 'Takes the logarithm to a constant base.', `${TENSORS}, float base, ${SHAPES}`),
  wrapper(
    'pow_f32',
    'Raises a positive base to a power, as e^(power ln base).',
    `tensor out, tensor base, tensor power, ${SHAPES}`,
    `tensor out, tensor base, float power, ${SHAPES}`,
    `tensor out, float base, tensor power, ${SHAPES}`,
  ),
  wrapper('fsqrt', 'Takes the square root as x times its reciprocal square root, and 0 for 0.'),
  wrapper('fsin', 'Takes the sine of angles in radians; the error grows with the angle.'),
  wrapper('fcos', 'Takes the cosine of angles in radians; the error grows with the angle.'),
  wrapper('ftan', 'Takes the tangent of angles in radians.'),
  wrapper('fcot', 'Takes the cotangent of angles in radians.'),
  wrapper('farcsin', 'Takes the arcsine, in radians, of elements from -1 to 1.'),
  wrapper('farccos', 'Takes the arccosine, in radians, of elements from -1 to 1.'),
  wrapper('sinh_fp32', 'Takes the hyperbolic sine.'),
  wrapper('cosh_fp32', 'Takes the hyperbolic cosine.'),
  wrapper('tanh_fp32', 'Takes the hyperbolic tangent, as 1 - 2 / (e^2x + 1).'),
  wrapper('arcsinh_fp32', 'Takes the inverse hyperbolic sine.'),
  wrapper('arccosh_fp32', 'Takes the inverse hyperbolic cosine of elements of at least 1.'),
  wrapper('arctanh_fp32', 'Takes the inverse hyperbolic tangent of elements between -1 and 1.'),
  wrapper('ferf', 'Takes the error function.'),
  wrapper('relu', 'Replaces negative elements with 0.', TENSORS),
  wrapper(
    'prelu',
    'Multiplies the elements that are not positive by `alpha`, which is cut to int8 for integers.',
    `${TENSORS}, float alpha`,
  ),
  wrapper('sigmoid_fp32', 'Takes the logistic function, 1 / (1 + e^-x).', UNARY, ONE_SHAPE),
  wrapper('softsign_fp32', 'Takes x / (1 + |x|).'),
  wrapper(
    'softplus_f32',
    'Takes ln(1 + e^(beta x)) / beta, or x itself once beta x is large.',
    `${TENSORS}, float beta, ${SHAPES}`,
  ),
  wrapper('mish_f32', 'Takes x tanh(softplus x).'),
  wrapper(
    'sign_mul',
    'Gives `mul`, negated where `in` is negative. It overwrites `tmp`.',
    `${TENSORS}, tensor mul, tensor tmp`,
  ),
  wrapper(
    'arange_broadcast',
    'Writes `num` integers from `start`, `step` apart, along W on `c` channels.',
    'tensor dst, int c, int start, int step, int num',
  ),
  wrapper(
    'quick_pooling',
    'Takes the maximum (mode 0), or `scale` times the sum, of each row, after padding `in` to a whole EU with `fill`.',
    `${UNARY}, float fill, int mode, float scale = 1.0f`,
  ),
  wrapper(
    'fp_avg_pool_2d_count_include_padding',
    'Takes the mean of each window; mode 0 counts the padding as zeros, and any other leaves it out.',
    'tensor dst, tensor src, dim4* oshape, dim4* ishape, dim2* kernel, padding_t* pad, dim2* stride, dim2* dilation, int avg_pooling_mode',
  ),
  wrapper(
    'tiu::scalar_cast',
    'Converts a float to the type of the template argument, in a `rounding_mode_t`.',
    'float scalar, int mode',
  ),
];
