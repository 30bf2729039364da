import type { FunctionDefinition } from '../../bmlib/definition';
import type { Call } from '../../bmlib/runtime/call';
import { STATUS } from '../../bmlib/status';
import { DTYPES } from '../../chip/dtype';
import { anyArray, deviceArray, type ArrayType, type DataArray } from '../calls/arrays';
import { counts, intIn, isBm1684, needOneOf, refuse } from '../calls/checks';
import { runStage } from '../calls/stage';
import { LEGACY_HEADER } from '../calls/structs';
import { IMAGE_DATA_TYPES } from '../image-layout';
import {
  gather,
  multiply,
  shiftRounding,
  spanOf,
  type ProductShape,
  type StridedView,
} from '../numeric/products';
import { clamp } from '../pixels/channel';

function shapeOf(call: Call, transposedB: boolean): ProductShape {
  const [m, n, k] = counts(call, 'M', 'N', 'K');
  return { m, n, k, transposedB };
}

function runProduct(
  call: Call,
  { m, n, k }: ProductShape,
  inputs: DataArray[],
  output: DataArray,
  work: () => ArrayLike<number>,
): void {
  const stage = {
    inputs,
    outputs: [output],
    note: `${m} × ${k} by ${k} × ${n}`,
    workload: { arithmeticOps: 2 * m * n * k },
  };
  runStage(call, stage, () => output.write(work()));
}

/** How a float matrix lies, by its leading dimension if the chip heeds that. */
function storedView(
  call: Call,
  leading: string,
  rows: number,
  columns: number,
  transposed: boolean,
): StridedView {
  const dense = transposed ? rows : columns;
  const given = call.has(leading) ? call.int(leading) : dense;
  if (!isBm1684(call) && given !== dense) {
    call.warn(
      'unsupported-on-chip',
      `${leading} is ${given}, but BM1684X ignores it and takes ${dense}; only BM1684 heeds it`,
    );
  }
  const pitch = isBm1684(call) ? intIn(call, leading, dense) : dense;
  return { rows, columns, rowStride: transposed ? 1 : pitch, columnStride: transposed ? pitch : 1 };
}

function gemm(
  call: Call,
  arrayOf: typeof anyArray,
  inputType: ArrayType,
  outputType: ArrayType,
): void {
  const shape = shapeOf(call, false);
  const { m, n, k } = shape;
  const views = [
    storedView(call, 'lda', m, k, call.bool('is_A_trans')),
    storedView(call, 'ldb', k, n, call.bool('is_B_trans')),
    storedView(call, 'ldc', m, n, false),
  ];
  const inputs = ['A', 'B', 'C'].map((name, index) =>
    arrayOf(call, name, inputType, spanOf(views[index])),
  );
  const output = call.has('Y') ? arrayOf(call, 'Y', outputType, m, n) : inputs[2];
  const [alpha, beta] = [call.float('alpha'), call.float('beta')];
  runProduct(call, shape, inputs, output, () => {
    const [a, b] = [0, 1].map((index) => gather(inputs[index].floats(), views[index]));
    const result = inputs[2].floats().slice();
    multiply(a, b, shape).forEach((sum, index) => {
      const at = Math.floor(index / n) * views[2].rowStride + (index % n);
      result[at] = alpha * sum + (beta === 0 ? 0 : beta * result[at]);
    });
    return result;
  });
}

function floatTypeOf(call: Call, name: string): ArrayType {
  const type = IMAGE_DATA_TYPES[call.int(name)];
  if (type !== 'FLOAT32' && type !== 'FP16')
    refuse(
      STATUS.unsupported,
      `${name} is ${call.int(name)}, but must be DATA_TYPE_EXT_FLOAT32 or DATA_TYPE_EXT_FP16`,
    );
  return type === 'FP16' ? 'fp16' : 'fp32';
}

function gemmExt(call: Call): void {
  const [inputType, outputType] = [floatTypeOf(call, 'in_dtype'), floatTypeOf(call, 'out_dtype')];
  if (call.bool('is_A_trans')) {
    if (!call.bool('is_B_trans'))
      refuse(STATUS.failure, 'A is transposed and B is not, which the library cannot do');
    if (inputType === 'fp16') intIn(call, 'M', 1, 64, STATUS.unsupported);
  }
  if (inputType === 'fp32' && outputType === 'fp16')
    refuse(STATUS.unsupported, 'fp32 inputs cannot give an fp16 output');
  gemm(call, deviceArray, inputType, outputType);
}

function integerProduct(
  call: Call,
  shape: ProductShape,
  outputType: ArrayType,
  finish: (sum: number) => number,
): void {
  const { m, n, k, transposedB } = shape;
  const a = anyArray(call, 'A', call.bool('A_sign') ? 'int8' : 'uint8', m, k);
  const b = anyArray(
    call,
    'B',
    call.bool('B_sign') ? 'int8' : 'uint8',
    ...(transposedB ? [n, k] : [k, n]),
  );
  runProduct(call, shape, [a, b], anyArray(call, 'C', outputType, m, n), () =>
    multiply(a.elements(), b.elements(), shape).map(finish),
  );
}

function matmul(call: Call): void {
  const shape = shapeOf(call, call.bool('is_B_trans'));
  const resultType = needOneOf('result_type', call.int('result_type'), [0, 1, 2]);
  if (resultType === 2) {
    const [alpha, beta] = [call.float('alpha'), call.float('beta')];
    return integerProduct(
      call,
      shape,
      'fp32',
      (sum) => Math.fround(Math.fround(sum) * alpha) + beta,
    );
  }
  const shift = intIn(call, 'rshift_bit', 0, 31);
  const type =
    `${call.bool('A_sign') || call.bool('B_sign') ? 'int' : 'uint'}${resultType === 0 ? 8 : 16}` as const;
  const { min, max } = DTYPES[type];
  integerProduct(call, shape, type, (sum) => clamp(shiftRounding(sum, shift), min, max));
}

function axpy(call: Call): void {
  const [n, c, h, w] = counts(call, 'input_n', 'input_c', 'input_h', 'input_w');
  const [x, y, f] = ['tensor_X', 'tensor_Y', 'tensor_F'].map((name) =>
    anyArray(call, name, 'fp32', n, c, h, w),
  );
  const inputs = [anyArray(call, 'tensor_A', 'fp32', n, c), x, y];
  runStage(call, { inputs, outputs: [f], workload: { arithmeticOps: 2 * n * c * h * w } }, () => {
    const [scales, values, offsets] = inputs.map((input) => input.floats());
    f.write(
      values.map(
        (value, at) => Math.fround(scales[Math.floor(at / (h * w))] * value) + offsets[at],
      ),
    );
  });
}

function asStrided(call: Call): void {
  const [inputRows, inputColumns, rows, columns] = counts(
    call,
    'input_row',
    'input_col',
    'output_row',
    'output_col',
  );
  const view = {
    rows,
    columns,
    rowStride: intIn(call, 'row_stride', 0),
    columnStride: intIn(call, 'col_stride', 0),
  };
  const input = deviceArray(call, 'input', 'fp32', inputRows, inputColumns);
  const output = deviceArray(call, 'output', 'fp32', rows, columns);
  if (spanOf(view) > inputRows * inputColumns) {
    refuse(
      STATUS.param,
      `the view reaches element ${spanOf(view) - 1}, but the input has ${inputRows * inputColumns}`,
      'out-of-bounds',
    );
  }
  runStage(call, { inputs: [input], outputs: [output] }, () =>
    output.write(gather(input.floats(), view)),
  );
}

const GEMM =
  'bm_handle_t handle, bool is_A_trans, bool is_B_trans, int M, int N, int K, float alpha';
const MATMUL =
  'bm_handle_t handle, int M, int N, int K, bm_device_mem_t A, bm_device_mem_t B, bm_device_mem_t C, int A_sign, int B_sign';
const SUMS = "Sums are in float64, so the last bits may differ from the chip's.";

export const functions: FunctionDefinition[] = [
  {
    signature: `bm_status_t bmcv_gemm(${GEMM}, bm_device_mem_t A, int lda, bm_device_mem_t B, int ldb, float beta, bm_device_mem_t C, int ldc)`,
    summary: 'Computes C = alpha × A × B + beta × C in fp32.',
    modelled: `BM1684X ignores the leading dimensions. ${SUMS}`,
    header: LEGACY_HEADER,
    run: (call) => gemm(call, anyArray, 'fp32', 'fp32'),
  },
  {
    signature: `bm_status_t bmcv_gemm_ext(${GEMM}, bm_device_mem_t A, bm_device_mem_t B, float beta, bm_device_mem_t C, bm_device_mem_t Y, bm_image_data_format_ext in_dtype, bm_image_data_format_ext out_dtype)`,
    summary: 'Computes Y = alpha × A × B + beta × C in fp32 or fp16.',
    modelled: SUMS,
    chips: ['bm1684x'],
    statusElsewhere: STATUS.unsupported,
    run: gemmExt,
  },
  {
    signature: `bm_status_t bmcv_matmul(${MATMUL}, int rshift_bit, int result_type, bool is_B_trans, float alpha = 1, float beta = 0)`,
    summary: 'Multiplies 8-bit matrices into 8 bits (`result_type` 0), 16 bits (1) or fp32 (2).',
    modelled: 'The shift rounds halves up, and the result saturates.',
    run: matmul,
  },
  {
    signature: `bm_status_t bmcv_matmul_transpose_opt(${MATMUL})`,
    summary: 'Multiplies an 8-bit matrix by the transpose of another, into fp32.',
    chips: ['bm1684'],
    run: (call) => integerProduct(call, shapeOf(call, true), 'fp32', (sum) => sum),
  },
  {
    signature:
      'bm_status_t bmcv_image_axpy(bm_handle_t handle, bm_device_mem_t tensor_A, bm_device_mem_t tensor_X, bm_device_mem_t tensor_Y, bm_device_mem_t tensor_F, int input_n, int input_c, int input_h, int input_w)',
    summary: 'Computes F = A × X + Y, with one A for each of the N × C planes.',
    run: axpy,
  },
  {
    signature:
      'bm_status_t bmcv_as_strided(bm_handle_t handle, bm_device_mem_t input, bm_device_mem_t output, int input_row, int input_col, int output_row, int output_col, int row_stride, int col_stride)',
    summary:
      'Copies the fp32 elements at row × row_stride + column × col_stride to a dense matrix.',
    modelled: 'A view that passes the end of the input is refused.',
    chips: ['bm1684x'],
    run: asStrided,
  },
];
