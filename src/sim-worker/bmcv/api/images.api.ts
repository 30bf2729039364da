import type { FunctionDefinition } from '../../bmlib/definition';
import { DEVICE_MEM, deviceMem, type DeviceMem } from '../../bmlib/device/descriptor';
import type { Call } from '../../bmlib/runtime/call';
import { STATUS } from '../../bmlib/status';
import { array, i32, struct, u8 } from '../../host/c-types';
import { Fault } from '../../run/diagnostic';
import {
  needMemory,
  anyOperand,
  findOperand,
  Images,
  newImage,
  register,
  release,
  warnIfUninitialised,
  type Operand,
} from '../calls/images';
import { refuse, sizeText } from '../calls/checks';
import { BM_IMAGE } from '../calls/structs';
import {
  familyOf,
  IMAGE_DATA_TYPES,
  IMAGE_FORMATS,
  imageLayout,
  isFourN,
  type ImageLayout,
  type ImageShape,
} from '../image-layout';

const FORMAT_INFO = struct({
  planeCount: i32,
  mems: array(DEVICE_MEM, 8),
  strides: array(i32, 8),
  shape: array(i32, 4),
  hasDefaultStrides: u8,
});

function shapeOf(call: Call): ImageShape {
  const size = { width: call.int('img_w'), height: call.int('img_h') };
  const format =
    IMAGE_FORMATS[call.int('image_format')] ??
    refuse(STATUS.param, `${call.int('image_format')} is not a bm_image_format_ext`);
  const dataType =
    IMAGE_DATA_TYPES[call.int('data_type')] ??
    refuse(STATUS.param, `${call.int('data_type')} is not a bm_image_data_format_ext`);
  if (size.width <= 0 || size.height <= 0)
    refuse(STATUS.param, `the size is ${sizeText(size)}, but both sides must be at least 1`);
  if (
    familyOf(format) === 'yuv'
      ? isFourN(dataType)
      : format === 'COMPRESSED' && dataType !== '1N_BYTE'
  ) {
    refuse(STATUS.param, `FORMAT_${format} cannot have DATA_TYPE_EXT_${dataType}`);
  }
  return { ...size, format, dataType };
}

function withStrides(call: Call, tight: ImageLayout): ImageLayout {
  const layout = imageLayout(tight, call.values('stride', i32, tight.planes.length));
  const hangs = "; the vendor's library hangs on this";
  layout.planes.forEach(({ strideBytes, rowBytes }, plane) => {
    const stride = `stride[${plane}] is ${strideBytes} bytes`;
    if (strideBytes < rowBytes)
      refuse(STATUS.param, `${stride}, but a row of that plane takes ${rowBytes}${hangs}`);
    if (strideBytes % layout.elementBytes !== 0) {
      refuse(
        STATUS.param,
        `${stride}, which is no multiple of the element's ${layout.elementBytes}${hangs}`,
        'misaligned',
      );
    }
  });
  return layout;
}

function create(call: Call): void {
  // This is what a failure leaves.
  const [width, height, format, dataType] = ['img_w', 'img_h', 'image_format', 'data_type'].map(
    (name) => call.int(name),
  );
  call.store('image', BM_IMAGE, { width, height, format, dataType, id: 0 });
  const tight = imageLayout(shapeOf(call));
  const isTight = call.pointer('stride') === 0;
  const image = newImage(
    call,
    isTight ? tight : withStrides(call, tight),
    call.sourceName('image'),
    isTight,
  );
  call.store('image', BM_IMAGE, register(call, image));
}

function destroy(call: Call): void {
  const fields = call.value('image', BM_IMAGE);
  warnIfUninitialised(call, 'image', fields);
  const image = call.state(Images).remove(call, fields.id);
  if (image) release(call, image);
}

/** Programs ask this of destroyed images, and the freed memory happens to say no on a board. */
function isAttached(call: Call): boolean {
  try {
    return findOperand(call, 'image')?.image.isAttached ?? false;
  } catch (error) {
    if (!(error instanceof Fault && error.code === 'use-after-free')) throw error;
    const advice = 'set image_private to NULL after bm_image_destroy';
    call.process.report('warning', error.code, `${error.message}; ${advice}`);
    return false;
  }
}

function memsOf({ image }: Operand): DeviceMem[] {
  return image.layout.planes.map((_, plane) => image.mems[plane] ?? deviceMem(0, 0));
}

function storeInts(call: Call, parameter: string, values: number[]): void {
  call.store(parameter, array(i32, values.length), values);
}

function storeByteSizes(call: Call): void {
  const found = anyOperand(call, 'image');
  const { layout, mems } = found.image;
  if (layout.family === 'compressed') needMemory([found]);
  storeInts(
    call,
    'size',
    layout.planes.map(({ bytes }, plane) => mems[plane]?.size ?? bytes),
  );
}

function storeFormatInfo(call: Call): void {
  const found = anyOperand(call, 'image');
  const { width, height, format, dataType } = call.value('image', BM_IMAGE);
  const { planes } = found.layout;
  call.store('info', FORMAT_INFO, {
    planeCount: planes.length,
    mems: memsOf(found),
    strides: planes.map((plane) => plane.strideBytes),
    shape: [width, height, format, dataType],
    hasDefaultStrides: Number(found.image.hasDefaultStrides),
  });
}

export const functions: FunctionDefinition[] = [
  {
    signature:
      'bm_status_t bm_image_create(bm_handle_t handle, int img_h, int img_w, bm_image_format_ext image_format, bm_image_data_format_ext data_type, bm_image *image, int *stride = NULL)',
    summary: 'Describes an image, without giving it memory. Strides are in bytes, one a plane.',
    modelled:
      "Every format and data type. A stride that is too small, which hangs the vendor's library, is refused. An image that is never destroyed is reported as a leak.",
    run: create,
  },
  {
    signature: 'bm_status_t bm_image_destroy(bm_image image)',
    summary: 'Destroys an image and frees the memory that it allocated itself.',
    modelled: 'Destroying it again is an error, and so is any later use.',
    run: destroy,
  },
  {
    signature: 'bm_status_t bm_image_get_byte_size(bm_image image, int *size)',
    summary: 'Gives the bytes of each plane, padding included.',
    run: storeByteSizes,
  },
  {
    signature: 'bm_status_t bm_image_get_stride(bm_image image, int *stride)',
    summary: 'Gives the stride of each plane in bytes.',
    run: (call) =>
      storeInts(
        call,
        'stride',
        anyOperand(call, 'image').layout.planes.map((plane) => plane.strideBytes),
      ),
  },
  {
    signature: 'int bm_image_get_plane_num(bm_image image)',
    summary: 'Gives the number of planes.',
    refusedResult: STATUS.data,
    run: (call) => anyOperand(call, 'image').layout.planes.length,
  },
  {
    signature: 'bm_status_t bm_image_get_device_mem(bm_image image, bm_device_mem_t *mem)',
    summary: 'Gives the memory of each plane.',
    modelled:
      "Without memory it succeeds with empty descriptors, as the vendor's library does, and warns.",
    run(call) {
      const found = anyOperand(call, 'image');
      const mems = memsOf(found);
      call.store('mem', array(DEVICE_MEM, mems.length), mems);
      if (found.image.mems.length === 0) needMemory([found], STATUS.success);
    },
  },
  {
    signature:
      'bm_status_t bm_image_get_format_info(bm_image *image, bm_image_format_info_t *info)',
    summary: 'Gives the shape, strides and memory of an image.',
    run: storeFormatInfo,
  },
  {
    signature: 'bool bm_image_is_attached(bm_image image)',
    summary: 'Tells whether an image has memory.',
    modelled: 'For a destroyed image it gives false, with a warning.',
    run: isAttached,
  },
  {
    signature: 'bm_handle_t bm_image_get_handle(bm_image *image)',
    summary: 'Gives the handle with which an image was created.',
    run: (call) => anyOperand(call, 'image').image.handle,
  },
  {
    signature: 'const char *bm_get_bmcv_version()',
    summary: 'Names the library.',
    body: 'return "bmcv of TPU Playground";',
  },
];
