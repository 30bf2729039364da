import type { FunctionDefinition } from '../../bmlib/definition';
import type { Call } from '../../bmlib/runtime/call';
import { STATUS } from '../../bmlib/status';
import { array, f32, i32, pointer, struct } from '../../host/c-types';
import {
  countText,
  intIn,
  isBm1684,
  needFormat,
  needInside,
  needSame,
  needType,
  PLANAR_RGB,
  refuse,
} from '../calls/checks';
import { operands, type Operand } from '../calls/images';
import { picturePair, runStage } from '../calls/stage';
import { invert, rectangleToQuad, type Homography } from '../pixels/homography';
import { warp } from '../pixels/warp';

/** The transforms of one input image: matrices, or sets of corners. */
const TRANSFORM_LIST = struct({ address: pointer, count: i32 });
const CORNERS = struct({ xs: array(i32, 4), ys: array(i32, 4) });
const MAX_TRANSFORMS = 65536;

interface Form {
  /** Of one transform in the program's memory. */
  readonly bytes: number;
  /** The matrix from output to input pixels. */
  read(call: Call, address: number, input: Operand, output: Operand): Homography;
}

/** The last row of an affine matrix is not stored. */
function matrixForm(count: 6 | 9, isForward: boolean): Form {
  const type = array(f32, count);
  return {
    bytes: type.bytes,
    read(call, address) {
      const given = [...call.read(type, address), 0, 0, 1].slice(0, 9);
      if (!given.every(Number.isFinite))
        refuse(
          STATUS.failure,
          `the matrix holds ${given.find((value) => !Number.isFinite(value))}`,
        );
      if (!isForward) return given;
      const inverse = invert(given) ?? refuse(STATUS.failure, 'the matrix has no inverse');
      call.write(type, address, inverse.slice(0, count));
      return inverse.map(Math.fround);
    },
  };
}

const CORNER_FORM: Form = {
  bytes: CORNERS.bytes,
  read(call, address, input, output) {
    const { xs, ys } = call.read(CORNERS, address);
    const corners = xs.map((x, index) => ({ x, y: ys[index] }));
    for (const corner of corners)
      needInside('the corner', { ...corner, width: 0, height: 0 }, input, STATUS.failure);
    const listed = corners.map(({ x, y }) => `(${x}, ${y})`).join(', ');
    return (
      rectangleToQuad(output.layout, corners) ??
      refuse(STATUS.failure, `three of the corners ${listed} are on one line`)
    );
  },
};

function warpAll(call: Call, form: Form, padded = false): void {
  const inputs = operands(call, 'input', intIn(call, 'image_num', 1, 4, STATUS.failure));
  const lists = call.values(
    call.has('matrix') ? 'matrix' : 'coordinate',
    TRANSFORM_LIST,
    inputs.length,
  );
  const sources = lists.flatMap(({ address, count }, index) => {
    if (count < 0 || count > MAX_TRANSFORMS)
      refuse(STATUS.failure, `image ${index} has ${count} transforms`);
    return Array.from({ length: count }, (_, place) => ({
      input: inputs[index],
      address: address + place * form.bytes,
    }));
  });
  if (sources.length === 0) refuse(STATUS.failure, 'no image has a transform');
  const outputs = operands(call, 'output', sources.length);
  needSame(['format', 'type'], [...inputs, ...outputs], STATUS.failure);
  needFormat(inputs, PLANAR_RGB, STATUS.failure);
  needType(inputs, isBm1684(call) ? ['1N_BYTE', '4N_BYTE'] : ['1N_BYTE'], STATUS.failure);
  needSame(['size'], inputs, STATUS.failure);
  needSame(['size'], outputs, STATUS.failure);
  if (!isBm1684(call) && lists.some(({ count }) => count !== 1)) {
    call.warn(
      'unsupported-on-chip',
      "every transform is applied here, as on BM1684, but BM1684X's library seems to make one output for each input; give each transform an input of its own",
    );
  }

  const matrices = sources.map(({ input, address }, index) =>
    form.read(call, address, input, outputs[index]),
  );
  const options = { bilinear: call.has('use_bilinear') && call.bool('use_bilinear'), padded };
  const note = `${countText(matrices.length, 'transform')}, ${options.bilinear ? 'bilinear' : 'nearest'}`;
  runStage(call, { inputs, outputs, note }, () =>
    sources.forEach(({ input }, index) =>
      warp(...picturePair(call, input, outputs[index]), matrices[index], options),
    ),
  );
}

function signatureOf(name: string, transforms: string): string {
  return `bm_status_t bmcv_image_warp_${name}(bm_handle_t handle, int image_num, ${transforms}[4], bm_image *input, bm_image *output, int use_bilinear = 0)`;
}

const AFFINE = 'bmcv_affine_image_matrix matrix';
const PERSPECTIVE = 'bmcv_perspective_image_matrix matrix';
const SAMPLING = 'No half-pixel shift. What falls outside the input repeats its edge.';
const INVERTS = "As in the vendor's library, your matrix is overwritten with its inverse.";

export const functions: FunctionDefinition[] = [
  {
    signature: signatureOf('affine', AFFINE),
    summary: 'Warps planar RGB images by matrices that map output pixels to input pixels.',
    modelled: SAMPLING,
    run: (call) => warpAll(call, matrixForm(6, false)),
  },
  {
    signature: signatureOf('affine_similar_to_opencv', AFFINE),
    summary: 'Warps by affine matrices that map input pixels to output pixels.',
    modelled: INVERTS,
    run: (call) => warpAll(call, matrixForm(6, true)),
  },
  {
    signature: signatureOf('affine_padding', AFFINE),
    summary: 'As `bmcv_image_warp_affine`, but what falls outside the input is black.',
    chips: ['bm1684x'],
    run: (call) => warpAll(call, matrixForm(6, false), true),
  },
  {
    signature: signatureOf('affine_similar_to_opencv_padding', AFFINE),
    summary:
      'As `bmcv_image_warp_affine_similar_to_opencv`, but what falls outside the input is black.',
    modelled: INVERTS,
    chips: ['bm1684x'],
    run: (call) => warpAll(call, matrixForm(6, true), true),
  },
  {
    signature:
      'bm_status_t bmcv_image_warp(bm_handle_t handle, int image_num, bmcv_warp_image_matrix matrix[4], bm_image *input, bm_image *output)',
    summary: 'The old name of `bmcv_image_warp_affine`, with nearest sampling.',
    run: (call) => warpAll(call, matrixForm(6, false)),
  },
  {
    signature: signatureOf('perspective', PERSPECTIVE),
    summary: 'Warps planar RGB images by 3x3 matrices that map output pixels to input pixels.',
    modelled: SAMPLING,
    run: (call) => warpAll(call, matrixForm(9, false)),
  },
  {
    signature: signatureOf('perspective_similar_to_opencv', PERSPECTIVE),
    summary: 'Warps by 3x3 matrices that map input pixels to output pixels.',
    modelled: INVERTS,
    run: (call) => warpAll(call, matrixForm(9, true)),
  },
  {
    signature: signatureOf(
      'perspective_with_coordinate',
      'bmcv_perspective_image_coordinate coordinate',
    ),
    summary:
      'Straightens quadrilaterals, given as top left, top right, bottom left and bottom right.',
    run: (call) => warpAll(call, CORNER_FORM),
  },
];
