import type { FunctionDefinition } from '../../bmlib/definition';
import type { Call } from '../../bmlib/runtime/call';
import { ObjectTable } from '../../bmlib/runtime/objects';
import { STATUS } from '../../bmlib/status';
import { pointer } from '../../host/c-types';
import { deviceArray } from '../calls/arrays';
import { counts, needFormat, needSame, needTightRows, needType, refuse } from '../calls/checks';
import { operand, type Operand } from '../calls/images';
import { picturePair, runStage, type StageOperand } from '../calls/stage';
import { applyBases, dctBasis } from '../numeric/dct';
import { fftAlong, radicesOf } from '../numeric/fft';

interface FftPlan {
  readonly rows: number;
  readonly columns: number;
  readonly isPlanar: boolean;
  readonly forward: boolean;
}

class FftPlans extends ObjectTable<FftPlan> {
  constructor() {
    super({ noun: 'FFT plan', freedBy: 'bmcv_fft_destroy_plan' });
  }
}

function createPlan(call: Call, rowsName: string, columnsName: string, isPlanar: boolean): void {
  const [rows, columns] = counts(call, rowsName, columnsName);
  for (const name of isPlanar ? [rowsName, columnsName] : [columnsName]) {
    if (!radicesOf(call.int(name)))
      refuse(STATUS.param, `${name} is ${call.int(name)}, which is not a product of 2, 3 and 5`);
  }
  call.nonNull('plan');
  call.store(
    'plan',
    pointer,
    call.state(FftPlans).add(call, { rows, columns, isPlanar, forward: call.bool('forward') }),
  );
}

function executePlan(call: Call): void {
  const plan =
    call.state(FftPlans).get(call, call.pointer('plan')) ??
    refuse(STATUS.param, 'plan was not made by bmcv_fft_1d_create_plan or bmcv_fft_2d_create_plan');
  const { rows, columns, isPlanar, forward } = plan;
  const [inputs, outputs] = ['input', 'output'].map((side) =>
    [`${side}Real`, `${side}Imag`]
      .filter((name) => call.has(name))
      .map((name) => deviceArray(call, name, 'fp32', rows, columns)),
  );
  const workload = {
    arithmeticOps: 5 * rows * columns * Math.log2(isPlanar ? rows * columns : columns),
  };
  runStage(
    call,
    { inputs, outputs, workload, note: forward ? 'forward' : 'inverse, unscaled' },
    () => {
      const [real, imaginary = new Float64Array(real.length)] = inputs.map(
        (input) => new Float64Array(input.floats()),
      );
      const across = fftAlong({ real, imaginary }, columns, 1, forward);
      const result = isPlanar ? fftAlong(across, rows, columns, forward) : across;
      outputs[0].write(result.real);
      outputs[1].write(result.imaginary);
    },
  );
}

function dctImages(call: Call): Operand[] {
  const images = [operand(call, 'input'), operand(call, 'output')];
  needFormat(images, ['GRAY'], STATUS.data);
  needType(images, ['FLOAT32'], STATUS.data);
  needSame(['size'], images, STATUS.data);
  for (const image of images) needTightRows(image, STATUS.data);
  return images;
}

function runDct(
  call: Call,
  [input, output]: readonly Operand[],
  [down, across]: readonly Float32Array[],
  more: readonly StageOperand[] = [],
): void {
  const { width, height } = input.layout;
  const workload = { arithmeticOps: 2 * width * height * (width + height) };
  runStage(call, { inputs: [input, ...more], outputs: [output], workload }, () => {
    const [source, target] = picturePair(call, input, output);
    const result = applyBases(
      new Float32Array(source.planes[0].slice().buffer),
      input.layout,
      down,
      across,
    );
    target.planes[0].set(new Uint8Array(result.buffer));
  });
}

function multiplyComplex(call: Call): void {
  const [batch, length] = counts(call, 'batch', 'len');
  const [inputs, points, outputs] = ['input', 'point', 'output'].map((side) =>
    ['Real', 'Imag'].map((part) =>
      deviceArray(call, side + part, 'fp32', side === 'point' ? 1 : batch, length),
    ),
  );
  runStage(
    call,
    { inputs: [...inputs, ...points], outputs, workload: { arithmeticOps: 6 * batch * length } },
    () => {
      const [a, b, c, d] = [...inputs, ...points].map((each) => each.floats());
      const { fround } = Math;
      const real = a.map(
        (_, at) => fround(a[at] * c[at % length]) - fround(b[at] * d[at % length]),
      );
      const imaginary = a.map(
        (_, at) => fround(a[at] * d[at % length]) + fround(b[at] * c[at % length]),
      );
      outputs[0].write(real);
      outputs[1].write(imaginary);
    },
  );
}

const OUTPUTS = 'bm_device_mem_t outputReal, bm_device_mem_t outputImag';
const SCALING = "Neither direction is scaled. For the inverse, the chip's scale is not published.";

export const functions: FunctionDefinition[] = [
  {
    signature:
      'bm_status_t bmcv_image_dct(bm_handle_t handle, bm_image input, bm_image output, bool is_inversed)',
    summary: 'Gives the orthonormal DCT-II of a grey float image, or its inverse.',
    chips: ['bm1684'],
    run(call) {
      const images = dctImages(call);
      const { width, height } = images[0].layout;
      runDct(
        call,
        images,
        [height, width].map((size) => dctBasis(size, call.bool('is_inversed'))),
      );
    },
  },
  {
    signature:
      'bm_status_t bmcv_dct_coeff(bm_handle_t handle, int H, int W, bm_device_mem_t hcoeff_output, bm_device_mem_t wcoeff_output, bool is_inversed)',
    summary: 'Gives the H × H and W × W matrices of a DCT, for use on many images.',
    modelled:
      "They suit `bmcv_image_dct_with_coeff`; the order of the chip's own elements is not published.",
    chips: ['bm1684'],
    run(call) {
      const sizes = counts(call, 'H', 'W');
      const outputs = ['hcoeff_output', 'wcoeff_output'].map((name, index) =>
        deviceArray(call, name, 'fp32', sizes[index], sizes[index]),
      );
      runStage(call, { inputs: [], outputs }, () =>
        outputs.forEach((output, index) =>
          output.write(dctBasis(sizes[index], call.bool('is_inversed'))),
        ),
      );
    },
  },
  {
    signature:
      'bm_status_t bmcv_image_dct_with_coeff(bm_handle_t handle, bm_image input, bm_device_mem_t hcoeff, bm_device_mem_t wcoeff, bm_image output)',
    summary: 'Transforms a grey float image by the matrices of `bmcv_dct_coeff`.',
    chips: ['bm1684'],
    run(call) {
      const images = dctImages(call);
      const { width, height } = images[0].layout;
      const bases = [
        deviceArray(call, 'hcoeff', 'fp32', height, height),
        deviceArray(call, 'wcoeff', 'fp32', width, width),
      ];
      runDct(
        call,
        images,
        bases.map((basis) => basis.floats()),
        bases,
      );
    },
  },
  {
    signature:
      'bm_status_t bmcv_fft_1d_create_plan(bm_handle_t handle, int batch, int len, bool forward, void *&plan)',
    summary: 'Prepares a batch of FFTs whose length is a product of 2, 3 and 5.',
    modelled: "The limit that the TPU's local memory puts on the length is not modelled.",
    run: (call) => createPlan(call, 'batch', 'len', false),
  },
  {
    signature:
      'bm_status_t bmcv_fft_2d_create_plan(bm_handle_t handle, int M, int N, bool forward, void *&plan)',
    summary: 'Prepares an FFT of M rows and N columns.',
    run: (call) => createPlan(call, 'M', 'N', true),
  },
  {
    signature: `bm_status_t bmcv_fft_execute(bm_handle_t handle, bm_device_mem_t inputReal, bm_device_mem_t inputImag, ${OUTPUTS}, const void *plan)`,
    summary: 'Transforms complex data by a plan.',
    modelled: SCALING,
    run: executePlan,
  },
  {
    signature: `bm_status_t bmcv_fft_execute_real_input(bm_handle_t handle, bm_device_mem_t inputReal, ${OUTPUTS}, const void *plan)`,
    summary: 'Transforms real data by a plan.',
    modelled: SCALING,
    run: executePlan,
  },
  {
    signature: 'void bmcv_fft_destroy_plan(bm_handle_t handle, void *plan)',
    summary: 'Destroys a plan of an FFT.',
    run: (call) => void call.state(FftPlans).remove(call, call.pointer('plan')),
  },
  {
    signature: `bm_status_t bmcv_cmulp(bm_handle_t handle, bm_device_mem_t inputReal, bm_device_mem_t inputImag, bm_device_mem_t pointReal, bm_device_mem_t pointImag, ${OUTPUTS}, int batch, int len)`,
    summary: 'Multiplies each row of complex numbers by one row, element by element.',
    run: multiplyComplex,
  },
];
