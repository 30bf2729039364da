import type { FunctionDefinition } from '../../bmlib/definition';
import type { Call } from '../../bmlib/runtime/call';
import { STATUS } from '../../bmlib/status';
import { f32, i32 } from '../../host/c-types';
import { anyArray, deviceArray, hostArray, type DataArray } from '../calls/arrays';
import { counts, intIn, isBm1684, needOneOf, refuse } from '../calls/checks';
import { runStage } from '../calls/stage';
import { equalise, histogram } from '../numeric/histogram';
import { rankRows } from '../numeric/ranking';

interface Ranking {
  readonly source: DataArray;
  /** Given indices; without them, positions in the row. */
  readonly labels?: DataArray;
  readonly lengths: readonly number[];
  readonly stride: number;
  readonly count: number;
  readonly descending: boolean;
  readonly hasIndices: boolean;
}

function runRanking(
  call: Call,
  { source, labels, lengths, stride, count, descending, hasIndices }: Ranking,
): void {
  const shortest = lengths.reduce((least, length) => Math.min(least, length));
  if (count > shortest)
    refuse(STATUS.param, `it is asked for the first ${count} of only ${shortest} values`);
  const target = anyArray(call, 'dst_data_addr', 'fp32', lengths.length, count);
  const targetIndices = hasIndices
    ? [anyArray(call, 'dst_index_addr', 'int32', lengths.length, count)]
    : [];
  const stage = {
    inputs: labels ? [source, labels] : [source],
    outputs: [target, ...targetIndices],
  };
  runStage(call, { ...stage, note: `${count} ${descending ? 'greatest' : 'least'}` }, () => {
    const all = source.floats();
    const rows = lengths.map((length, row) => all.subarray(row * stride, row * stride + length));
    const { values, indices } = rankRows(rows, count, descending);
    const given = labels?.ints();
    const chosen = given
      ? indices.map((position, at) => given[Math.floor(at / count) * stride + position])
      : indices;
    target.write(values);
    targetIndices[0]?.write(chosen);
  });
}

function sort(call: Call): void {
  const [length, count] = counts(call, 'data_cnt', 'sort_cnt');
  const hasIndices = call.bool('index_enable');
  runRanking(call, {
    source: anyArray(call, 'src_data_addr', 'fp32', length),
    labels:
      hasIndices && !call.bool('auto_index')
        ? anyArray(call, 'src_index_addr', 'int32', length)
        : undefined,
    lengths: [length],
    stride: length,
    count,
    descending: needOneOf('order', call.int('order'), [0, 1]) === 1,
    hasIndices,
  });
}

function topK(call: Call): void {
  const [count, batch] = counts(call, 'k', 'batch');
  const given = call.values('per_batch_cnt', i32, call.bool('same_batch_cnt') ? 1 : batch);
  if (!isBm1684(call) && given.some((length) => length !== given[0])) {
    call.warn(
      'unsupported-on-chip',
      `BM1684X takes ${given[0]} values from every batch, as it reads only per_batch_cnt[0]; BM1684 heeds them all`,
    );
  }
  const lengths = Array.from({ length: batch }, (_, row) =>
    isBm1684(call) ? (given[row] ?? given[0]) : given[0],
  );
  const stride = intIn(call, 'src_batch_stride', 0);
  const span = lengths.reduce((end, length, row) => Math.max(end, row * stride + length), 0);
  const source = anyArray(call, 'src_data_addr', 'fp32', span);
  const labels = call.bool('src_index_valid')
    ? anyArray(call, 'src_index_addr', 'int32', span)
    : undefined;
  runRanking(call, {
    source,
    labels,
    lengths,
    stride,
    count,
    descending: call.bool('descending'),
    hasIndices: true,
  });
}

function minMax(call: Call): void {
  const input = deviceArray(call, 'input', 'fp32', intIn(call, 'len', 1));
  runStage(call, { inputs: [input], outputs: [] }, () => {
    let [least, greatest] = [Infinity, -Infinity];
    for (const value of input.floats()) {
      if (value < least) least = value;
      if (value > greatest) greatest = value;
    }
    if (call.pointer('minVal')) call.store('minVal', f32, least);
    if (call.pointer('maxVal')) call.store('maxVal', f32, greatest);
  });
}

function calcHist(call: Call): void {
  const [planes, height, width] = counts(call, 'C', 'H', 'W');
  const dims = intIn(call, 'dims', 1, 3);
  const [channels, sizes] = [
    call.values('channels', i32, dims),
    call.values('histSizes', i32, dims),
  ];
  const ranges = call.values('ranges', f32, 2 * dims);
  const input = deviceArray(
    call,
    'input',
    needOneOf('inputDtype', call.int('inputDtype'), [0, 1]) ? 'uint8' : 'fp32',
    planes,
    height,
    width,
  );
  const all = input.elements();
  const axes = channels.map((channel, axis) => {
    const [low, high, bins] = [ranges[2 * axis], ranges[2 * axis + 1], sizes[axis]];
    if (channel < 0 || channel >= planes)
      refuse(STATUS.param, `channels[${axis}] is ${channel}, but C is ${planes}`);
    if (!(bins > 0 && high > low))
      refuse(STATUS.param, `axis ${axis} has ${bins} bins from ${low} to ${high}, which is empty`);
    const values = all.subarray(channel * height * width, (channel + 1) * height * width);
    return { values, bins, low, high };
  });
  const weights = call.has('weight') ? [hostArray(call, 'weight', 'fp32', height, width)] : [];
  const output = deviceArray(call, 'output', 'fp32', ...sizes);
  runStage(call, { inputs: [input, ...weights], outputs: [output] }, () =>
    output.write(histogram(axes, weights[0]?.floats())),
  );
}

const IN_OUT = 'bm_handle_t handle, bm_device_mem_t input, bm_device_mem_t output';
const HISTOGRAM =
  'int C, int H, int W, const int *channels, int dims, const int *histSizes, const float *ranges, int inputDtype';

export const functions: FunctionDefinition[] = [
  {
    signature:
      'bm_status_t bmcv_sort(bm_handle_t handle, bm_device_mem_t src_index_addr, bm_device_mem_t src_data_addr, int data_cnt, bm_device_mem_t dst_index_addr, bm_device_mem_t dst_data_addr, int sort_cnt, int order, bool index_enable, bool auto_index)',
    summary:
      'Gives the first `sort_cnt` floats in rising (`order` 0) or falling order, with their indices.',
    modelled: 'Equal values keep their order; on the chip it is unspecified.',
    run: sort,
  },
  {
    signature:
      'bm_status_t bmcv_batch_topk(bm_handle_t handle, bm_device_mem_t src_data_addr, bm_device_mem_t src_index_addr, bm_device_mem_t dst_data_addr, bm_device_mem_t dst_index_addr, bm_device_mem_t buffer_addr, bool src_index_valid, int k, int batch, int *per_batch_cnt, bool same_batch_cnt, int src_batch_stride, bool descending = true)',
    summary: 'Gives the k greatest or least floats of each batch, with their indices.',
    modelled:
      'Equal values keep their order. BM1684X reads only `per_batch_cnt[0]`. The scratch buffer is left alone.',
    run: topK,
  },
  {
    signature:
      'bm_status_t bmcv_min_max(bm_handle_t handle, bm_device_mem_t input, float *minVal, float *maxVal, int len)',
    summary: 'Gives the least and greatest of some floats.',
    run: minMax,
  },
  {
    signature: `bm_status_t bmcv_calc_hist(${IN_OUT}, ${HISTOGRAM})`,
    summary: 'Counts the floats (`inputDtype` 0) or bytes (1) of up to three channels into bins.',
    modelled: 'The top of a range is excluded. The first channel varies slowest.',
    run: calcHist,
  },
  {
    signature: `bm_status_t bmcv_calc_hist_with_weight(${IN_OUT}, const float *weight, ${HISTOGRAM})`,
    summary: 'As `bmcv_calc_hist`, with a weight for each pixel.',
    run: calcHist,
  },
  {
    signature: `bm_status_t bmcv_hist_balance(${IN_OUT}, int H, int W)`,
    summary: 'Equalises the histogram of H × W bytes, as OpenCV does.',
    chips: ['bm1684x'],
    run(call) {
      const [input, output] = ['input', 'output'].map((name) =>
        deviceArray(call, name, 'uint8', ...counts(call, 'H', 'W')),
      );
      runStage(call, { inputs: [input], outputs: [output] }, () =>
        output.bytes.set(equalise(input.bytes)),
      );
    },
  },
];
