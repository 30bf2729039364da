// The older interface, whose `bmcv_image` is a plain description of memory.
import type { FunctionDefinition } from '../../bmlib/definition';
import { DEVICE_MEM } from '../../bmlib/device/descriptor';
import type { Call } from '../../bmlib/runtime/call';
import { STATUS, type Status } from '../../bmlib/status';
import { array, i32, struct } from '../../host/c-types';
import {
  intIn,
  needFormat,
  needInside,
  needOneOf,
  needSame,
  needSize,
  PACKED_RGB,
  PLANAR_RGB,
  refuse,
  sizeText,
  YUV_420,
} from '../calls/checks';
import { convertOnTpu, taskOf } from '../calls/conversion';
import { needMemory, newImage, operand, planesIn, type Operand } from '../calls/images';
import { transform } from '../calls/stage';
import { LEGACY_HEADER } from '../calls/structs';
import { imageLayout, isFourN, type ImageFormat, type ImageShape } from '../image-layout';
import { wholeOf } from '../pixels/channel';
import { turnPicture } from '../pixels/turn';
import { fitInside } from '../pixels/vpp';

const BMCV_IMAGE = struct({
  colourSpace: i32,
  dataFormat: i32,
  format: i32,
  width: i32,
  height: i32,
  mems: array(DEVICE_MEM, 4),
  strides: array(i32, 4),
});
const [DATA_TYPE_FLOAT, DATA_TYPE_BYTE] = [0, 4];
const [COLOR_YCBCR, COLOR_RGB] = [1, 2];
/** By `bm_image_format`; from `FIRST_4N` on they hold four images. */
const FORMATS: readonly ImageFormat[] = [
  'YUV420P',
  'NV12',
  'NV21',
  'RGB_PLANAR',
  'BGR_PLANAR',
  'RGB_PACKED',
  'BGR_PACKED',
  'BGR_PLANAR',
  'RGB_PLANAR',
];
const FIRST_4N = 7;

interface Reading {
  /** In place of the struct's own fields. */
  readonly shape?: Partial<ImageShape>;
  /** Which of several images that lie end to end. */
  readonly index?: number;
}

/** The library ignores `stride`: rows have no padding. */
function oldImage(
  call: Call,
  parameter: string,
  formats: readonly ImageFormat[],
  status: Status,
  { shape, index = 0 }: Reading = {},
): Operand {
  const { dataFormat, format: code, width, height, mems } = call.value(parameter, BMCV_IMAGE);
  const format =
    FORMATS[code] ??
    refuse(status, `${parameter}.image_format is ${code}, which is not a bm_image_format`);
  const isFloat =
    needOneOf(`${parameter}.data_format`, dataFormat, [DATA_TYPE_FLOAT, DATA_TYPE_BYTE], status) ===
    DATA_TYPE_FLOAT;
  if (width < 1 || height < 1) refuse(status, `${parameter} is ${sizeText({ width, height })}`);
  const given = imageLayout({
    format,
    width,
    height,
    dataType: isFloat ? 'FLOAT32' : code >= FIRST_4N ? '4N_BYTE' : '1N_BYTE',
  });
  needFormat([{ label: parameter, layout: given }], formats, status);

  const layout = imageLayout({ ...given, ...shape });
  const inFours = isFourN(layout.dataType);
  const planes =
    layout.planes.length > 1
      ? mems
      : planesIn(mems[0], layout, (inFours ? 0 : index) * layout.bytes);
  const name = call.sourceName(parameter);
  const image = { ...newImage(call, layout, name), mems: planes, isAttached: true };
  return {
    id: planes[0].address,
    name,
    label: parameter,
    layout,
    image,
    lane: inFours ? index : undefined,
  };
}

/** These functions move channels by their place, whether they are called RGB or BGR. */
const IN_STORED_ORDER = { format: 'RGB_PLANAR' } as const;

function crop(call: Call): void {
  const shape =
    needOneOf('channels', call.int('channels'), [1, 3]) === 1 ? ({ format: 'GRAY' } as const) : {};
  const { width, strides } = call.value('output', BMCV_IMAGE);
  if (strides[0] < width)
    refuse(STATUS.data, `output.stride[0] is ${strides[0]}, but its width is ${width}`);
  const input = oldImage(call, 'input', PLANAR_RGB, STATUS.data, { shape });
  const output = oldImage(call, 'output', PLANAR_RGB, STATUS.data, {
    shape: { ...shape, width: strides[0] },
  });
  const rect = { ...wholeOf(output.layout), x: call.int('left'), y: call.int('top') };
  needInside('the crop', rect, input, STATUS.param);
  convertOnTpu(call, [taskOf(input, output, { crop: rect })]);
}

function scale(call: Call): void {
  const isBgr = oldImage(call, 'input', PLANAR_RGB, STATUS.data).layout.format === 'BGR_PLANAR';
  const order = [...(isBgr ? 'bgr' : 'rgb')];
  const [first, second, third] = order.map((name) => call.int(`padding_${name}`));
  const tasks = Array.from({ length: intIn(call, 'n', 1, 4) }, (_, index) => {
    const [input, output] = ['input', 'output'].map((name) =>
      oldImage(call, name, PLANAR_RGB, STATUS.data, { shape: IN_STORED_ORDER, index }),
    );
    const crop = call.bool('do_crop')
      ? {
          x: call.int('left'),
          y: call.int('top'),
          width: intIn(call, 'width', 1),
          height: intIn(call, 'height', 1),
        }
      : wholeOf(input.layout);
    needInside('the crop', crop, input, STATUS.param);
    const fitted = {
      place: fitInside(crop, wholeOf(output.layout)),
      padding: [first, second, third] as const,
    };
    return taskOf(input, output, { crop, ...(call.bool('stretch') ? {} : fitted) });
  });
  const linear = order.map((name) => ({
    alpha: call.float(`weight_${name}`),
    beta: call.float(`bias_${name}`),
  }));
  convertOnTpu(call, tasks, {
    interpolation: 'nearest',
    linear: call.bool('pixel_weight_bias') ? linear : undefined,
  });
}

function toOldImage(call: Call): void {
  const found = operand(call, 'src');
  needMemory([found]);
  const { width, height, format, dataType, family, planes } = found.layout;
  needFormat([found], FORMATS, STATUS.data);
  call.store('dst', BMCV_IMAGE, {
    colourSpace: family === 'rgb' ? COLOR_RGB : COLOR_YCBCR,
    dataFormat: dataType === 'FLOAT32' ? DATA_TYPE_FLOAT : DATA_TYPE_BYTE,
    format: isFourN(dataType) ? FORMATS.lastIndexOf(format) : FORMATS.indexOf(format),
    width,
    height,
    mems: [...found.image.mems],
    strides: planes.map((plane) => plane.strideBytes),
  });
}

const IN_OUT = 'bm_handle_t handle, bmcv_image input, bmcv_image output';

const DEFINITIONS: FunctionDefinition[] = [
  {
    signature: 'bm_status_t bm_image_to_bmcv_image(bm_image *src, bmcv_image *dst)',
    summary: 'Describes a `bm_image` and its memory as a `bmcv_image`.',
    run: toOldImage,
  },
  {
    signature: `bm_status_t bm_img_yuv2bgr(${IN_OUT})`,
    summary: 'Converts a 4:2:0 image to planar colour.',
    modelled:
      "As in the vendor's library, an output called RGB gets B, G, R, and one called BGR gets R, G, B.",
    run(call) {
      const { format, dataType } = oldImage(call, 'output', PLANAR_RGB, STATUS.data).layout;
      const swapped = isFourN(dataType) ? format : PLANAR_RGB.find((other) => other !== format);
      const images = [
        oldImage(call, 'input', YUV_420, STATUS.data),
        oldImage(call, 'output', PLANAR_RGB, STATUS.data, { shape: { format: swapped } }),
      ];
      needSame(['size'], images, STATUS.data);
      convertOnTpu(call, [taskOf(images[0], images[1])]);
    },
  },
  {
    signature: `bm_status_t bmcv_img_bgrsplit(${IN_OUT})`,
    summary: 'Turns a packed image into a planar one, keeping the order of its channels.',
    run(call) {
      const input = oldImage(call, 'input', PACKED_RGB, STATUS.unsupported, {
        shape: { format: 'RGB_PACKED' },
      });
      const output = oldImage(call, 'output', PLANAR_RGB, STATUS.unsupported, {
        shape: IN_STORED_ORDER,
      });
      needSame(['size'], [input, output], STATUS.unsupported);
      convertOnTpu(call, [taskOf(input, output)]);
    },
  },
  {
    signature: `bm_status_t bmcv_img_transpose(${IN_OUT})`,
    summary: 'Swaps the rows and columns of a planar image.',
    modelled: 'Both images must have one data type.',
    run(call) {
      const [input, output] = ['input', 'output'].map((name) =>
        oldImage(call, name, PLANAR_RGB, STATUS.unsupported),
      );
      needSame(['type'], [input, output], STATUS.unsupported);
      needSize(
        output,
        { width: input.layout.height, height: input.layout.width },
        STATUS.unsupported,
      );
      transform(
        call,
        { ...input, lane: undefined },
        { ...output, lane: undefined },
        (source, target) => turnPicture(source, target, 'transpose'),
      );
    },
  },
  {
    signature:
      'bm_status_t bmcv_img_crop(bm_handle_t handle, bmcv_image input, int channels, int top, int left, bmcv_image output)',
    summary: "Copies a rectangle as wide as the output's stride from a planar image.",
    run: crop,
  },
  {
    signature:
      'bm_status_t bmcv_img_scale(bm_handle_t handle, bmcv_image input, int n, int do_crop, int top, int left, int height, int width, unsigned char stretch, unsigned char padding_b, unsigned char padding_g, unsigned char padding_r, int pixel_weight_bias, float weight_b, float bias_b, float weight_g, float bias_g, float weight_r, float bias_r, bmcv_image output)',
    summary: 'Crops, scales by nearest, pads and weights up to four planar images.',
    run: scale,
  },
];

export const functions = DEFINITIONS.map((definition) => ({
  ...definition,
  header: LEGACY_HEADER,
}));
