import type { FunctionDefinition } from '../../bmlib/definition';
import type { Call } from '../../bmlib/runtime/call';
import { STATUS, type Status } from '../../bmlib/status';
import {
  ANY_RGB,
  intIn,
  needBytes,
  needFormat,
  needSame,
  needSidesIn,
  needType,
  notModelled,
  PLANAR_YUV,
} from '../calls/checks';
import { operand, type Operand } from '../calls/images';
import { picturePair, runStage, transform } from '../calls/stage';
import {
  combineBytes,
  lookUpBytes,
  naturalLog,
  THRESHOLD_TYPES,
  thresholdTable,
  weightedSum,
  type BytePairOperation,
} from '../pixels/pointwise';

/** What a function returns for images that differ, and for a kind that it does not take. */
type Statuses = readonly [mismatch: Status, kind: Status];
const ARITHMETIC: Statuses = [STATUS.data, STATUS.data];
const LOGICAL: Statuses = [STATUS.param, STATUS.unsupported];

function checkAlike(images: readonly Operand[], [mismatch, kind]: Statuses): void {
  needSame(['format'], images, mismatch);
  needFormat(images, [...ANY_RGB, ...PLANAR_YUV, 'NV24', 'GRAY'], kind);
  needBytes(images, kind);
  needSame(['size'], images, mismatch);
}

function combine(call: Call, statuses: Statuses, operation: BytePairOperation): void {
  const images = ['input1', 'input2', 'output'].map((name) => operand(call, name));
  const [first, second, output] = images;
  checkAlike(images, statuses);
  runStage(call, { inputs: [first, second], outputs: [output] }, () => {
    const [[a, target], [b]] = [first, second].map((input) => picturePair(call, input, output));
    combineBytes(a, b, target, operation);
  });
}

function threshold(call: Call): void {
  const [input, output] = [operand(call, 'input'), operand(call, 'output')];
  const table = thresholdTable(
    intIn(call, 'type', 0, THRESHOLD_TYPES - 1),
    call.int('thresh'),
    call.int('max_value'),
  );
  checkAlike([input, output], LOGICAL);
  transform(
    call,
    input,
    output,
    (source, target) => lookUpBytes(source, target, table),
    `above ${call.int('thresh')}`,
  );
}

const PAIR = 'bm_handle_t handle, bm_image input1, bm_image input2, bm_image output';
const BITWISE: Readonly<Record<string, BytePairOperation>> = {
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
};

export const functions: FunctionDefinition[] = [
  {
    signature: `bm_status_t bmcv_image_absdiff(${PAIR})`,
    summary: 'Gives the absolute difference of two images.',
    run: (call) => combine(call, ARITHMETIC, (a, b) => Math.abs(a - b)),
  },
  ...Object.entries(BITWISE).map(([name, operation]) => ({
    signature: `bm_status_t bmcv_image_bitwise_${name}(${PAIR})`,
    summary: `Gives the bitwise ${name.toUpperCase()} of two images.`,
    run: (call: Call) => combine(call, LOGICAL, operation),
  })),
  {
    signature:
      'bm_status_t bmcv_image_add_weighted(bm_handle_t handle, bm_image input1, float alpha, bm_image input2, float beta, float gamma, bm_image output)',
    summary: 'Gives alpha × input1 + beta × input2 + gamma, rounded and saturated.',
    run: (call) =>
      combine(
        call,
        ARITHMETIC,
        weightedSum(call.float('alpha'), call.float('beta'), call.float('gamma')),
      ),
  },
  {
    signature:
      'bm_status_t bmcv_image_threshold(bm_handle_t handle, bm_image input, bm_image output, unsigned char thresh, unsigned char max_value, bm_thresh_type_t type)',
    summary: "Thresholds each byte in one of OpenCV's five ways.",
    run: threshold,
  },
  {
    signature: 'bm_status_t bmcv_matrix_log(bm_handle_t handle, bm_image src, bm_image dst)',
    summary: 'Gives the natural logarithm of a grey float image.',
    modelled: "Correctly rounded; the chip's own approximation is not modelled.",
    chips: ['bm1684x'],
    statusElsewhere: STATUS.unsupported,
    run(call) {
      const images = [operand(call, 'src'), operand(call, 'dst')];
      needSame(['size'], images, STATUS.param);
      needType(images, ['FLOAT32'], STATUS.param);
      needFormat(images, ['GRAY'], STATUS.param);
      needSidesIn(images[0].label, images[0].layout, [2, 65000], STATUS.param);
      transform(call, images[0], images[1], naturalLog);
    },
  },
  {
    signature: `bm_status_t bmcv_image_fusion(${PAIR}, unsigned char thresh, unsigned char max_value, bm_thresh_type_t type, int kw, int kh, bm_device_mem_t kmem)`,
    summary: 'Combines two grey images, a threshold and a morphological step.',
    modelled: 'Not modelled: its steps are not published. The call is refused.',
    chips: ['bm1684'],
    run: () =>
      notModelled(
        'its steps are not published; call bmcv_image_absdiff, bmcv_image_threshold and bmcv_image_erode or bmcv_image_dilate yourself',
      ),
  },
];
