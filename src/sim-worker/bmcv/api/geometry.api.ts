import type { FunctionDefinition } from '../../bmlib/definition';
import type { Call } from '../../bmlib/runtime/call';
import { STATUS } from '../../bmlib/status';
import { array, i32, pointer, struct, u32, u8 } from '../../host/c-types';
import {
  ANY_RGB,
  intIn,
  isBm1684,
  needBytes,
  needEvenSize,
  needFormat,
  needInside,
  needOneOf,
  needSame,
  needSidesIn,
  needSize,
  needType,
  ONE_PLANE,
  PACKED_RGB,
  PLANAR_RGB,
  refuse,
  sizeText,
  YUV_420,
} from '../calls/checks';
import {
  convertOnTpu,
  interpolationOf,
  placement,
  planConversion,
  taskOf,
  type Settings,
  type Task,
} from '../calls/conversion';
import { needMemory, operand, operands } from '../calls/images';
import { transform } from '../calls/stage';
import { COLOUR, POINT, RECT } from '../calls/structs';
import { BM1684_SIDES, convertOnVpp, MAX_VPP_OUTPUTS, needRatioUpTo } from '../calls/vpp-limits';
import { isFourN } from '../image-layout';
import { wholeOf } from '../pixels/channel';
import { turnPicture, type Turn } from '../pixels/turn';
import { fitInside } from '../pixels/vpp';

const RESIZE_ROI = struct({ crop: RECT, ignoredSize: array(i32, 2) });
const RESIZE_IMAGE = struct({
  rois: pointer,
  count: i32,
  stretches: u8,
  bgr: COLOUR,
  algorithm: u32,
});
const COPY_TO_ATTR = struct({ corner: POINT, colour: COLOUR, fills: i32 });

function crop(call: Call): void {
  const input = operand(call, 'input');
  const rects = call.values(
    'rects',
    RECT,
    intIn(call, 'crop_num', 1, isBm1684(call) ? Infinity : MAX_VPP_OUTPUTS),
  );
  const tasks = operands(call, 'output', rects.length).map((output, index) =>
    taskOf(input, output, { crop: rects[index] }),
  );
  if (!isBm1684(call)) return convertOnVpp(call, tasks);
  for (const task of tasks) {
    needSame(['format', 'type'], [input, task.output], STATUS.data);
    needInside('the crop', task.crop, input, STATUS.param);
    needSize(task.output, task.crop, STATUS.param);
  }
  needFormat([input], ONE_PLANE, STATUS.data);
  needType([input], ['1N_BYTE', '1N_BYTE_SIGNED', 'FLOAT32'], STATUS.data);
  convertOnTpu(call, tasks);
}

function resizeOnBm1684(call: Call, tasks: readonly Task[], settings: Settings): void {
  const usesVpp = tasks.every(
    ({ input, output }) =>
      input.layout.dataType === '1N_BYTE' && output.layout.dataType === '1N_BYTE',
  );
  for (const task of tasks) {
    const { input, output } = task;
    const isFloat = input.layout.dataType === 'FLOAT32';
    needFormat([input, output], ONE_PLANE, STATUS.data);
    needType([input], ['1N_BYTE', '4N_BYTE', 'FLOAT32'], STATUS.data);
    needType([output], isFloat ? ['FLOAT32'] : ['1N_BYTE', '4N_BYTE'], STATUS.data);
    needInside('the crop', task.crop, input, STATUS.param);
    if (!usesVpp) continue;
    needSidesIn('the crop', task.crop, BM1684_SIDES, STATUS.unsupported);
    needSidesIn('the destination', task.place, BM1684_SIDES, STATUS.unsupported);
    needRatioUpTo(task, 32, STATUS.unsupported);
  }
  if (!usesVpp && settings.interpolation !== 'nearest') {
    refuse(
      STATUS.param,
      `float and 4N images are resized on the TPU, which has BMCV_INTER_NEAREST only, not ${settings.interpolation}`,
    );
  }
  planConversion(call, usesVpp ? 'VPP' : 'TPU', tasks, settings)();
}

function resize(call: Call): void {
  const inputs = operands(
    call,
    'input',
    intIn(call, 'input_num', 1, isBm1684(call) ? 4 : MAX_VPP_OUTPUTS),
  );
  const attrs = call.values('resize_attr', RESIZE_IMAGE, inputs.length);
  const rois = attrs.flatMap(({ rois, count, bgr }, index) => {
    if (count < 0 || count > MAX_VPP_OUTPUTS)
      refuse(
        STATUS.param,
        `roi_num is ${count}, but must be from 0 to ${MAX_VPP_OUTPUTS}`,
        'limit',
      );
    return call
      .read(array(RESIZE_ROI, count), rois)
      .map(({ crop }) => ({ input: inputs[index], crop, bgr }));
  });
  if (rois.length === 0) refuse(STATUS.param, 'every roi_num is 0, so there is nothing to resize');
  const stretches = needOneOf('stretch_fit', attrs[0].stretches, [0, 1]);
  const tasks = operands(call, 'output', rois.length).map((output, index) => {
    const {
      input,
      crop,
      bgr: [b, g, r],
    } = rois[index];
    if (crop.width < 1 || crop.height < 1)
      refuse(STATUS.param, `the crop is ${sizeText(crop)}, which is empty`, 'limit');
    return taskOf(
      input,
      output,
      stretches
        ? { crop }
        : { crop, place: fitInside(crop, wholeOf(output.layout)), padding: [r, g, b] },
    );
  });
  const settings = { interpolation: interpolationOf(attrs[0].algorithm) };
  if (isBm1684(call)) resizeOnBm1684(call, tasks, settings);
  else convertOnVpp(call, tasks, settings);
}

function resizeYuv(call: Call): void {
  const count = intIn(call, 'input_num', 1, 4, STATUS.unsupported);
  const [inputs, outputs] = [operands(call, 'input', count), operands(call, 'output', count)];
  const tasks = inputs.map((input, index) => taskOf(input, outputs[index]));
  if (!isBm1684(call)) return convertOnVpp(call, tasks);
  needFormat([...inputs, ...outputs], ['YUV420P'], STATUS.unsupported);
  needSame(['type'], [...inputs, ...outputs], STATUS.unsupported);
  convertOnTpu(call, tasks, { interpolation: 'nearest' });
}

function copyTo(call: Call): void {
  const [input, output] = [operand(call, 'input'), operand(call, 'output')];
  const { corner, colour, fills } = call.value('copy_to_attr', COPY_TO_ATTR);
  const place = { ...wholeOf(input.layout), ...corner };
  if (!isBm1684(call)) {
    needType([input], ['1N_BYTE', '1N_BYTE_SIGNED', 'FLOAT32'], STATUS.param);
    if (input.layout.dataType === '1N_BYTE')
      return convertOnVpp(call, [
        taskOf(input, output, placement(place, colour, 'if_padding', fills)),
      ]);
  }
  const inFours = isFourN(input.layout.dataType);
  needSame(['format', 'type'], [input, output], STATUS.data);
  needFormat([input], inFours ? [...PLANAR_RGB, 'GRAY'] : ONE_PLANE, STATUS.data);
  needType(
    [input],
    ['1N_BYTE', '1N_BYTE_SIGNED', '4N_BYTE', '4N_BYTE_SIGNED', 'FLOAT32'],
    STATUS.data,
  );
  needInside('the input', wholeOf(input.layout), output, STATUS.data);
  needInside('the destination', place, output, STATUS.param);
  const parts = { place, padding: fills ? colour : undefined };
  convertOnTpu(
    call,
    (inFours ? [0, 1, 2, 3] : [undefined]).map((lane) =>
      taskOf({ ...input, lane }, { ...output, lane }, parts),
    ),
  );
}

function split(call: Call): void {
  const [input, first] = [operand(call, 'input'), operand(call, 'output')];
  const { width, height } = first.layout;
  const [across, down] = [input.layout.width / width, input.layout.height / height];
  if (!Number.isInteger(across) || !Number.isInteger(down)) {
    refuse(
      STATUS.unsupported,
      `tiles of ${sizeText(first.layout)} do not divide ${input.label}, which is ${sizeText(input.layout)}`,
    );
  }
  const outputs = operands(call, 'output', across * down);
  needMemory(outputs, STATUS.unsupported);
  needSame(['format', 'type'], [input, ...outputs], STATUS.unsupported);
  needSame(['size'], outputs, STATUS.failure);
  needFormat([input], PACKED_RGB, STATUS.unsupported);
  needType([input], ['1N_BYTE', '1N_BYTE_SIGNED'], STATUS.unsupported);
  const cropOf = (index: number): Partial<Task> => ({
    crop: { x: (index % across) * width, y: Math.floor(index / across) * height, width, height },
  });
  convertOnTpu(
    call,
    outputs.map((output, index) => taskOf(input, output, cropOf(index))),
  );
}

function turn(call: Call, how: Turn): void {
  const [input, output] = [operand(call, 'input'), operand(call, 'output')];
  const { width, height } = input.layout;
  needSame(['format', 'type'], [input, output], STATUS.unsupported);
  needSize(
    output,
    how === 180 ? { width, height } : { width: height, height: width },
    STATUS.unsupported,
  );
  transform(
    call,
    input,
    output,
    (source, target) => turnPicture(source, target, how),
    how === 'transpose' ? undefined : `${how}°`,
  );
}

function rotate(call: Call): void {
  const input = operand(call, 'input');
  const degrees = needOneOf('rotation_angle', call.int('rotation_angle'), [90, 180, 270]);
  needFormat([input], [...ANY_RGB, ...YUV_420, 'YUV444P', 'GRAY'], STATUS.unsupported);
  needBytes([input], STATUS.unsupported);
  if (YUV_420.includes(input.layout.format)) needEvenSize(input, STATUS.unsupported);
  turn(call, degrees as Turn);
}

export const functions: FunctionDefinition[] = [
  {
    signature:
      'bm_status_t bmcv_image_crop(bm_handle_t handle, int crop_num, bmcv_rect_t *rects, bm_image input, bm_image *output)',
    summary: 'Copies rectangles of an image to images of their own.',
    modelled: 'BM1684X scales and converts a crop whose output differs; BM1684 refuses it.',
    run: crop,
  },
  {
    signature:
      'bm_status_t bmcv_image_resize(bm_handle_t handle, int input_num, bmcv_resize_image resize_attr[], bm_image *input, bm_image *output)',
    summary: 'Scales rectangles of images to the outputs, stretched or fitted and padded.',
    modelled: 'The output image sets the size: `out_width` and `out_height` are ignored.',
    run: resize,
  },
  {
    signature:
      'bm_status_t bmcv_image_yuv_resize(bm_handle_t handle, int input_num, bm_image *input, bm_image *output)',
    summary: 'Scales YUV420P images to the outputs.',
    modelled: 'Linear on BM1684X, nearest on BM1684.',
    run: resizeYuv,
  },
  {
    signature:
      'bm_status_t bmcv_image_copy_to(bm_handle_t handle, bmcv_copy_to_atrr_t copy_to_attr, bm_image input, bm_image output)',
    summary: 'Pastes an image into a larger one, and can fill the rest.',
    run: copyTo,
  },
  {
    signature: 'bm_status_t bmcv_image_split(bm_handle_t handle, bm_image input, bm_image *output)',
    summary: 'Cuts a packed RGB image into equal tiles, row by row.',
    chips: ['bm1684'],
    run: split,
  },
  {
    signature:
      'bm_status_t bmcv_image_transpose(bm_handle_t handle, bm_image input, bm_image output)',
    summary: 'Swaps the rows and columns of a planar RGB or grey image.',
    run(call) {
      needFormat([operand(call, 'input')], [...PLANAR_RGB, 'GRAY'], STATUS.unsupported);
      turn(call, 'transpose');
    },
  },
  {
    signature:
      'bm_status_t bmcv_image_rotate(bm_handle_t handle, bm_image input, bm_image output, int rotation_angle)',
    summary: 'Turns an image clockwise by 90, 180 or 270 degrees.',
    chips: ['bm1684x'],
    run: rotate,
  },
];
