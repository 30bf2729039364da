import type { FunctionDefinition } from '../../bmlib/definition';
import type { Call } from '../../bmlib/runtime/call';
import { STATUS } from '../../bmlib/status';
import {
  ANY_RGB,
  intIn,
  isBm1684,
  needBytes,
  needEvenSize,
  needFormat,
  needInside,
  needSame,
  needTightRows,
  needType,
  needWidthUpTo,
  PLANAR_RGB,
  PLANAR_YUV,
  rectText,
  refuse,
  sizeText,
  YUV_420,
  YUV_422,
} from '../calls/checks';
import { convertOnTpu, taskOf, type Task } from '../calls/conversion';
import { needMemory, operand, operands, type Operand } from '../calls/images';
import { transform } from '../calls/stage';
import { CONVERT_TO_ATTR, RECT } from '../calls/structs';
import { convertOnVpp, MAX_VPP_OUTPUTS } from '../calls/vpp-limits';
import type { ImageDataType } from '../image-layout';
import { copyPicture } from '../pixels/channel';
import { quantify } from '../pixels/pointwise';

interface Batch {
  readonly inputs: Operand[];
  readonly outputs: Operand[];
  readonly both: Operand[];
  readonly tasks: Task[];
}

function batchOf(call: Call, limit = MAX_VPP_OUTPUTS): Batch {
  const count = intIn(call, 'image_num', 1, limit);
  const [inputs, outputs] = [operands(call, 'input', count), operands(call, 'output', count)];
  return {
    inputs,
    outputs,
    both: [...inputs, ...outputs],
    tasks: inputs.map((input, index) => taskOf(input, outputs[index])),
  };
}

/** The TPU takes batches that are alike, and does not scale them. */
function needUniform({ inputs, outputs, both }: Batch): void {
  needSame(['size'], both, STATUS.data);
  needSame(['format', 'type'], inputs, STATUS.data);
  needSame(['format', 'type'], outputs, STATUS.data);
}

function storageConvert(call: Call): void {
  if (!isBm1684(call)) return convertOnVpp(call, batchOf(call).tasks);
  const batch = batchOf(call, 4);
  const [{ input, output }] = batch.tasks;
  needUniform(batch);
  needWidthUpTo(input, 8192, STATUS.data);
  needFormat(batch.both, [...ANY_RGB, ...PLANAR_YUV, 'GRAY'], STATUS.data);
  needType(batch.both, ['1N_BYTE', '4N_BYTE', 'FLOAT32'], STATUS.data);
  needMemory(batch.inputs);
  if (
    input.layout.format === output.layout.format &&
    input.layout.dataType === output.layout.dataType
  ) {
    refuse(
      STATUS.success,
      `both images are ${input.layout.format}, so BM1684 copies nothing; use bmcv_width_align to copy`,
    );
  }
  convertOnTpu(call, batch.tasks);
}

function yuvToBgr(call: Call): void {
  if (!isBm1684(call)) return convertOnVpp(call, batchOf(call).tasks);
  const batch = batchOf(call, 4);
  needEvenSize(batch.inputs[0], STATUS.data);
  needBytes(batch.inputs, STATUS.data);
  needType(batch.outputs, ['1N_BYTE', '4N_BYTE', 'FLOAT32'], STATUS.data);
  needFormat(batch.inputs, [...YUV_420, ...YUV_422], STATUS.data);
  needFormat(batch.outputs, PLANAR_RGB, STATUS.data);
  needUniform(batch);
  convertOnTpu(call, batch.tasks);
}

/** By the input's data type. */
const TPU_CONVERSIONS: Readonly<Partial<Record<ImageDataType, readonly ImageDataType[]>>> = {
  '1N_BYTE': ['1N_BYTE', '1N_BYTE_SIGNED', 'FLOAT32'],
  '1N_BYTE_SIGNED': ['1N_BYTE_SIGNED'],
  '4N_BYTE': ['FLOAT32'],
  FLOAT32: ['FLOAT32'],
};

function convertTo(call: Call): void {
  const batch = batchOf(call);
  const { format, dataType } = batch.inputs[0].layout;
  const given = call.value('convert_to_attr', CONVERT_TO_ATTR);
  // The library turns the pairs to R, G, B for this format alone.
  const linear = format === 'BGR_PLANAR' ? given.toReversed() : given;
  if (!isBm1684(call)) {
    needType(batch.inputs, ['1N_BYTE', '1N_BYTE_SIGNED', 'FLOAT32', 'FP16', 'BF16'], STATUS.param);
    if (dataType === '1N_BYTE') return convertOnVpp(call, batch.tasks, { linear });
  }
  needUniform(batch);
  batch.outputs.forEach((output) => needTightRows(output, STATUS.data));
  needType(batch.inputs, ['1N_BYTE', '1N_BYTE_SIGNED', '4N_BYTE', 'FLOAT32'], STATUS.data);
  needType(batch.outputs, TPU_CONVERSIONS[dataType] ?? [], STATUS.data);
  needFormat(batch.inputs, [...PLANAR_RGB, 'GRAY'], STATUS.data);
  needSame(['format'], batch.both, STATUS.data);
  convertOnTpu(call, batch.tasks, { linear });
}

function yuvToHsv(call: Call): void {
  const [input, output] = [operand(call, 'input'), operand(call, 'output')];
  const crop = call.value('rect', RECT);
  needFormat([input], YUV_420, STATUS.unsupported);
  needFormat([output], ['HSV_PLANAR'], STATUS.unsupported);
  needBytes([input, output], STATUS.unsupported);
  needMemory([input], STATUS.param);
  needInside('the rectangle', crop, input, STATUS.param);
  const place = {
    ...crop,
    x: (output.layout.width - crop.width) / 2,
    y: (output.layout.height - crop.height) / 2,
  };
  if (![place.x, place.y].every((margin) => margin >= 0 && Number.isInteger(margin))) {
    refuse(
      STATUS.param,
      `the rectangle of ${rectText(crop)} cannot be centred in ${output.label}, which is ${sizeText(output.layout)}`,
    );
  }
  convertOnTpu(call, [taskOf(input, output, { crop, place, padding: [0, 0, 0] })]);
}

const BATCH = 'bm_handle_t handle, int image_num, bm_image *input, bm_image *output';

export const functions: FunctionDefinition[] = [
  {
    signature: `bm_status_t bmcv_image_storage_convert(${BATCH})`,
    summary: 'Converts images to the format and data type of the outputs, by limited-range BT.601.',
    modelled:
      'Between equal formats BM1684X copies, while BM1684 does nothing and warns. 4N images are for BM1684 only.',
    run: storageConvert,
  },
  {
    signature: `bm_status_t bmcv_image_storage_convert_with_csctype(${BATCH}, csc_type_t csc_type)`,
    summary: 'As `bmcv_image_storage_convert`, with a named colour matrix.',
    run: storageConvert,
  },
  {
    signature: `bm_status_t bmcv_image_yuv2bgr_ext(${BATCH})`,
    summary: 'Converts YUV images to planar RGB or BGR.',
    run: yuvToBgr,
  },
  {
    signature:
      'bm_status_t bmcv_image_convert_to(bm_handle_t handle, int image_num, bmcv_convert_to_attr convert_to_attr, bm_image *input, bm_image *output)',
    summary: "Computes alpha × value + beta for each stored channel, in the output's data type.",
    modelled:
      'Integers round halves away from zero and saturate. On the TPU, which is all of BM1684 and the signed and float inputs of BM1684X, output rows must have no padding.',
    run: convertTo,
  },
  {
    signature:
      'bm_status_t bmcv_image_yuv2hsv(bm_handle_t handle, bmcv_rect_t rect, bm_image input, bm_image output)',
    summary: 'Converts a rectangle of a 4:2:0 image to HSV_PLANAR, with hue from 0 to 179.',
    modelled: 'A larger output has it in the middle, with zeros around it.',
    run: yuvToHsv,
  },
  {
    signature: 'bm_status_t bmcv_width_align(bm_handle_t handle, bm_image input, bm_image output)',
    summary: 'Copies an image to one of the same shape with other strides.',
    run(call) {
      const [input, output] = [operand(call, 'input'), operand(call, 'output')];
      needSame(['format', 'type', 'size'], [input, output], STATUS.data);
      const [from, to] = [input, output].map(({ layout }) => layout.planes[0].strideBytes);
      transform(call, input, output, copyPicture, `stride ${from} to ${to}`);
    },
  },
  {
    signature:
      'bm_status_t bmcv_image_quantify(bm_handle_t handle, bm_image input, bm_image output)',
    summary: 'Converts planar floats to bytes, clamped and truncated.',
    chips: ['bm1684x'],
    run(call) {
      const [input, output] = [operand(call, 'input'), operand(call, 'output')];
      needSame(['format', 'size'], [input, output], STATUS.param);
      needFormat([input], PLANAR_RGB, STATUS.unsupported);
      needType([input], ['FLOAT32'], STATUS.unsupported);
      needBytes([output], STATUS.unsupported);
      transform(call, input, output, quantify);
    },
  },
];
