// The convolutions and poolings that no conformance case covers, against the definition of a
// convolution written out directly, or against values worked out by hand.
import {
  testChecks,
  testMistakes,
  type Check,
  type CheckedTensor,
} from '../../../../../../tools/tensor-checks';

const [CHANNELS, H, W] = [2, 3, 4];
const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);
const inputAt = (c: number, y: number, x: number): number => ((7 * c + 5 * y + 3 * x) % 9) - 4;
const weightAt = (oc: number, ic: number, tap: number): number => ((3 * oc + 2 * ic + tap) % 5) - 2;
const BIAS = [3, -6];

interface Definition {
  readonly isDepthwise?: boolean;
  /** One insert between the inputs, and the kernel turned round. */
  readonly isDeconvolution?: boolean;
  readonly constant?: number;
  /** By output channel, as are the next two. */
  readonly pad?: readonly number[];
  readonly zeroPoints?: readonly number[];
  readonly bias?: readonly number[];
  readonly insert?: number;
  readonly finish?: (sum: number, channel: number) => number;
}

/** A 2 by 2 kernel, with one row of padding on top and one column on the right. */
function reference(definition: Definition): { shape: CheckedTensor['shape']; expected: number[] } {
  const { isDepthwise, isDeconvolution, constant, pad, zeroPoints, bias, insert, finish } =
    definition;
  const pitch = isDeconvolution ? 2 : 1;
  const [h, w] = [(H - 1) * pitch + 1, (W - 1) * pitch + 1];
  const valueAt = (oc: number, ic: number, y: number, x: number): number => {
    if (y < 0 || x >= w) return pad?.[oc] ?? 0;
    return y % pitch === 0 && x % pitch === 0 ? inputAt(ic, y / pitch, x / pitch) : (insert ?? 0);
  };
  const expected = range(CHANNELS * h * w).map((at) => {
    const [oc, y, x] = [Math.floor(at / (h * w)), Math.floor(at / w) % h, at % w];
    let sum = bias?.[oc] ?? 0;
    for (const ic of isDepthwise ? [oc] : range(CHANNELS)) {
      for (const tap of range(4)) {
        const weight = constant ?? weightAt(oc, ic, isDeconvolution ? 3 - tap : tap);
        sum +=
          valueAt(oc, ic, y - 1 + (tap >> 1), x + (tap & 1)) * (weight - (zeroPoints?.[oc] ?? 0));
      }
    }
    return (finish?.(sum, oc) ?? sum) + 0;
  });
  return { shape: [1, CHANNELS, h, w], expected };
}

function perChannel(type: string, given: number[]): CheckedTensor {
  return { type, shape: [1, CHANNELS, 1, given.length / CHANNELS], layout: 'TPU_COMPACT', given };
}

function weightsOf(type: string, isDepthwise: boolean): CheckedTensor {
  const nic = isDepthwise ? 1 : type === 'fp16' ? 16 : 32;
  const given = range(CHANNELS * 4 * nic).map((at) => {
    const oc = Math.floor(at / (4 * nic));
    return weightAt(oc, isDepthwise ? oc : at % nic, Math.floor(at / nic) % 4);
  });
  return {
    type,
    shape: isDepthwise ? [1, CHANNELS, 2, 2] : [1, CHANNELS, 4, nic],
    layout: 'TPU_COMPACT',
    given,
  };
}

function convolves(call: string, output: string, definition: Definition): Check {
  const input = output.startsWith('fp') ? 'fp16' : 'int8';
  const isDepthwise = call.includes('dw_');
  const isDeconvolution = call.includes('deconv');
  const given = range(CHANNELS * H * W).map((at) =>
    inputAt(Math.floor(at / (H * W)), Math.floor(at / W) % H, at % W),
  );
  const family = isDeconvolution ? 'deconv' : 'conv';
  const handles = `${family}::param::kernel(2, 2, 1, 1), ${family}::param::padding(2, 1, 0, 0, 1), ${family}::param::insert(0, 1, 1, ${isDeconvolution ? '1, 1' : '0, 0'})`;
  const optional = {
    b: perChannel(input === 'fp16' ? output : 'int32', BIAS),
    pads: perChannel('int8', [5, -7]),
    fillers: perChannel('int8', [5, 3, -7, 3]),
    zeros: perChannel('int8', [1, -2]),
    // Times 3, halved, plus 4; and times 2, less 1.
    scales: perChannel('int32', [3, 4 * 65536 + 0xff, 2, -65536]),
  };
  return {
    name: call,
    tensors: {
      x: { type: input, shape: [1, CHANNELS, H, W], given },
      w: weightsOf(input, isDepthwise),
      y: { type: output, ...reference({ ...definition, isDepthwise, isDeconvolution }) },
      ...Object.fromEntries(
        Object.entries(optional).filter(
          ([name]) => call.includes(` ${name},`) || call.includes(` ${name})`),
        ),
      ),
    },
    code: `dim2 k = {2, 2}, one = {1, 1}; padding_t p = {1, 0, 0, 1}; tiu::${call.replace('HANDLES', handles)};`,
  };
}

const bias = BIAS;
const halved = (sum: number): number => Math.floor(sum / 2 + 0.5);
const scaled = (sum: number, channel: number): number =>
  channel === 0 ? halved(3 * sum) + 4 : 2 * sum - 1;
const WINDOW = '&k, &one, &one, &p';

function pools(call: string, type: string, expected: number[]): Check {
  return {
    name: call,
    tensors: { x: { type, given: [3, -1, 4, 2] }, y: { type, expected } },
    code: `dim2 k = {1, 2}, one = {1, 1}, gap = {0, 1}; padding_t p = {0, 0, 1, 0}; tiu::${call};`,
  };
}

const padded = (mode: number): string =>
  `fpool_avg(y, x, pool::param::kernel(1, 1, 1, 1), pool::param::padding(9, 0, 0, 2, 1, ${mode}))`;

testChecks('bm1688', [
  convolves('fconv(y, x, 2.f, 2, &k, &p, &one, &one, false, 0)', 'fp16', { constant: 2 }),
  convolves(
    `fconv(y, x, w, b, 2, ${WINDOW}, nullptr, true, false, DT_FP32, true, false, false)`,
    'fp32',
    { bias, finish: (sum) => Math.max(sum, 0) },
  ),
  convolves('fconv(y, x, w, 2, HANDLES, DT_NONE, false)', 'fp32', { pad: [2, 2] }),
  convolves('fdeconv(y, x, w, b, 2, &k, &one, &p, &one, false, true)', 'fp32', { bias }),
  convolves('fdeconv(y, x, w, 2, HANDLES, DT_FP16, false)', 'fp16', { pad: [2, 2] }),
  convolves('fdw_conv(y, x, w, b, &k, &p, &one, &one)', 'fp16', { bias }),
  convolves('fdw_deconv(y, x, w, b, &k, &one, &p, &one, false)', 'fp16', { bias }),
  convolves('dw_conv(y, x, w, b, 5, &k, &p, &one, &one, 1, false, RM_HALF_UP)', 'int8', {
    bias,
    pad: [5, 5],
    finish: halved,
  }),
  convolves(
    `dw_conv_rq(y, x, w, b, ${WINDOW}, pads, false, DT_INT16, true, scales, false, RM_HALF_UP)`,
    'int16',
    { bias, pad: [5, -7], finish: scaled },
  ),
  convolves('dw_conv_sym(y, x, w, b, HANDLES, 1, RM_HALF_UP)', 'int8', {
    bias,
    pad: [2, 2],
    finish: halved,
  }),
  convolves('dw_conv_asym(y, x, w, nullptr, HANDLES, zeros, DT_INT32, false)', 'int32', {
    pad: [2, 2],
    zeroPoints: [1, -2],
  }),
  convolves('dw_deconv(y, x, w, b, 5, &k, &p, &one, &one, 0, false, RM_UP)', 'int16', {
    bias,
    pad: [5, 5],
  }),
  convolves('conv(y, x, w, b, 2, &k, &p, &one, &one, 1, false)', 'int8', { bias, finish: halved }),
  convolves('conv(y, x, w, 1, 5, 2, &k, &p, &one, &one, false)', 'int32', {
    pad: [5, 5],
    zeroPoints: [1, 1],
  }),
  convolves(
    `conv(y, x, w, b, 2, ${WINDOW}, nullptr, 0, false, false, DT_INT16, true, false, zeros, true, 3, -1, 4, false, RM_HALF_UP, false)`,
    'int16',
    { bias, zeroPoints: [1, -2], finish: (sum) => scaled(sum, 0) },
  ),
  convolves(`conv_sym_rq(y, x, w, b, 2, ${WINDOW}, false, scales, false)`, 'int8', {
    bias,
    finish: scaled,
  }),
  convolves('conv_sym_rq(y, x, w, 2, HANDLES, 0x4ff00000003ull, false)', 'int8', {
    pad: [2, 2],
    finish: (sum) => scaled(sum, 0),
  }),
  convolves(`conv_asym(y, x, w, 2, ${WINDOW}, pads, false, DT_INT32, zeros)`, 'int32', {
    pad: [5, -7],
    zeroPoints: [1, -2],
  }),
  convolves(
    `conv_asym_rq(y, x, w, b, 2, ${WINDOW}, 5, false, DT_INT16, true, 1, scales, false, RM_HALF_UP, false)`,
    'int16',
    { bias, pad: [5, 5], zeroPoints: [1, 1], finish: scaled },
  ),
  convolves('deconv_sym(y, x, w, b, 2, &k, &one, &p, &one, false, DT_INT8, true, 1)', 'int8', {
    bias,
    finish: halved,
  }),
  convolves(
    'deconv_asym(y, x, w, 2, &k, &one, &p, &one, fillers, false, DT_INT32, zeros)',
    'int32',
    { pad: [5, -7], insert: 3, zeroPoints: [1, -2] },
  ),
  convolves(
    'deconv(y, x, w, b, 2, &k, &one, &p, &one, 5, 3, false, false, DT_INT16, true, true, 1)',
    'int16',
    { bias, pad: [5, 5], insert: 3, finish: halved },
  ),
  convolves(`conv_sym_rq(y, x, w, b, 2, ${WINDOW}, 0, 3, -1, 4, 0)`, 'int8', {
    bias,
    finish: (sum) => scaled(sum, 0),
  }),
  pools('fpool_min(y, x, &k, &p, &one, &one)', 'fp16', [3, -1, -1, 2]),
  pools(
    'pool_min(y, x, pool::param::kernel(1, 2, 1, 1), pool::param::padding(0, 0, 0, 1, 0))',
    'int8',
    [0, -1, -1, 2],
  ),
  pools('fpool_avg(y, x, &k, &p, &one, &one, &gap, 2.f)', 'fp32', [6, 6, -2, -2, 8, 8, 4]),
  pools(padded(1), 'fp32', [4, -1, 3, -1, 4, 2, 4]),
  pools(padded(2), 'fp32', [3, 3, 3, -1, 4, 2, 2]),
  pools(padded(3), 'fp32', [4, 2, 3, -1, 4, 2, 3]),
  {
    name: 'the unused end of the weights may stay unwritten',
    tensors: {
      x: { type: 'fp16', shape: [1, 2, 1, 1], given: [3, 4] },
      y: { type: 'fp16', expected: [14] },
    },
    code: `tensor<fp16> w(dim4(1, 1, 1, get_nic<fp16>()), TPU_COMPACT), inferred;
      tiu::fill(w.sub_view(dim4(1, 1, 1, 2), dim4()), 2);
      dim2 one = {1, 1};
      tiu::fconv(inferred, x, w, 1, &one, &one, &one, nullptr, false, DT_NONE);
      tiu::move(y, inferred);`,
  },
]);

testMistakes(
  'bm1684x',
  `dim4 shape = {1, 70, 6, 6};
  dim2 k = {3, 3}, one = {1, 1}, huge = {9, 9};
  padding_t p = {1, 1, 1, 1}, none, thick = {16, 0, 0, 0};
  tensor<fp16> x(shape), y(shape), w(dim4(1, 70, 3, 3), TPU_COMPACT), b(dim4(1, 70, 1, 1));
  tensor<int8> q(shape);`,
  [
    [
      `tiu::fconv(y, x, w, 70, ${WINDOW}, false, DT_NONE)`,
      'error',
      'shape-mismatch',
      '[1, 70, 27, 32]',
    ],
    [
      'tiu::fdw_conv(y, x, w, &k, &one, &one, &none)',
      'error',
      'shape-mismatch',
      'makes [1, 70, 4, 4]',
    ],
    [`tiu::fdw_conv(y, x, w, b, ${WINDOW})`, 'warning', 'misaligned', 'TPU_COMPACT'],
    [
      `tiu::fconv(y, x.sub_view(dim4(1, 2, 6, 6), dim4(0, 1, 0, 0)), 1.f, 70, ${WINDOW}, false, 0)`,
      'error',
      'lane-mismatch',
      'lane 0',
    ],
    ['tiu::fpool_max(y, x, &huge, &none, &one, &one)', 'error', 'shape-mismatch', 'spans 9'],
    [
      'tiu::fpool_max(y, x, &k, &thick, &one, &one)',
      'error',
      'invalid-argument',
      '0 to 15 for pad.top',
    ],
    [
      `tiu::conv_sym_rq(q, q, 1, 70, ${WINDOW}, false, 3, 8, 0, false)`,
      'warning',
      'invalid-argument',
      'Pass -8',
    ],
    [
      `tiu::conv_sym(q, x, 1, 70, ${WINDOW}, false, 0)`,
      'error',
      'unsupported-dtype',
      "'x', which is fp16",
    ],
  ],
);
