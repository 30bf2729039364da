import type { FunctionDefinition } from '../../bmlib/definition';
import { DEVICE_MEM, deviceMem, NULL_ADDRESS } from '../../bmlib/device/descriptor';
import type { Call } from '../../bmlib/runtime/call';
import { STATUS } from '../../bmlib/status';
import { Fault } from '../../run/diagnostic';
import { anyArray } from '../calls/arrays';
import {
  ANY_RGB,
  counts,
  intIn,
  isBm1684,
  needBytes,
  needEvenSize,
  needFormat,
  needOneOf,
  needSame,
  needTightRows,
  needWidthUpTo,
  ONE_PLANE,
  PLANAR_YUV,
  refuse,
  sizeText,
} from '../calls/checks';
import { needMemory, operand, type Operand } from '../calls/images';
import { filter, transform } from '../calls/stage';
import { demosaic, isBilinearKernel, KERNEL_BYTES } from '../pixels/bayer';
import { canny } from '../pixels/canny';
import { gaussianBlur, laplacian, pyramidDown, sobel } from '../pixels/filters';
import { morph, MORPH_SHAPES, structuringMask } from '../pixels/morphology';

const YUV_OR_GRAY = [...PLANAR_YUV, 'NV24', 'GRAY'] as const;

function pairOf(call: Call): [Operand, Operand] {
  return [operand(call, 'input'), operand(call, 'output')];
}

/** A row and its border must fit the TPU's 2048 columns. */
function widestFor(kernelWidth: number): number {
  return 2048 - kernelWidth;
}

function blur(call: Call): void {
  const images = pairOf(call);
  const [width, height] = ['kw', 'kh'].map((name) => intIn(call, name, 1, 31));
  const size = sizeText({ width, height });
  if (!isBm1684(call) && Math.max(width, height) > 3) {
    refuse(
      STATUS.param,
      `the kernel is ${size}, but BM1684X takes up to 3x3; BM1684 takes up to 31x31`,
      'unsupported-on-chip',
    );
  }
  if (width % 2 === 0 || height % 2 === 0)
    refuse(STATUS.param, `the kernel is ${size}, but both sides must be odd`);
  needWidthUpTo(images[0], isBm1684(call) ? widestFor(width) : 4096, STATUS.unsupported);
  needFormat(
    images,
    [...ANY_RGB, ...(isBm1684(call) ? YUV_OR_GRAY : (['GRAY'] as const))],
    STATUS.unsupported,
  );
  needBytes(images, STATUS.unsupported);
  needSame(['format', 'size'], images, STATUS.unsupported);
  const shape = { width, height, sigmaX: call.float('sigmaX'), sigmaY: call.float('sigmaY') };
  filter(call, ...images, (source, target) => gaussianBlur(source, target, shape), size);
}

function gradient(call: Call): void {
  const images = pairOf(call);
  const [input, output] = images;
  if (call.int('ksize') === -1)
    refuse(
      STATUS.param,
      'ksize is -1, but the library has no Scharr kernel, whatever its manual says',
    );
  const size = needOneOf('ksize', call.int('ksize'), [1, 3, 5, 7, 9]);
  const [dx, dy] = ['dx', 'dy'].map((name) => intIn(call, name, 0, Math.max(size, 3) - 1));
  if (dx + dy === 0) refuse(STATUS.param, 'dx and dy are both 0');
  needWidthUpTo(input, widestFor(size), STATUS.param);
  needFormat([input], [...ANY_RGB, ...YUV_OR_GRAY], STATUS.data);
  needFormat(
    [output],
    input.layout.family === 'yuv' ? ['GRAY', input.layout.format] : [input.layout.format],
    STATUS.data,
  );
  needBytes(images, STATUS.data);
  needSame(['size'], images, STATUS.data);
  const options = { dx, dy, size, scale: call.float('scale'), delta: call.float('delta') };
  filter(
    call,
    input,
    output,
    (source, target) => sobel(source, target, options),
    `dx ${dx}, dy ${dy}, size ${size}`,
  );
}

function edges(call: Call): void {
  const images = pairOf(call);
  const [input, output] = images;
  const aperture = needOneOf('aperture_size', call.int('aperture_size'), [3]);
  needWidthUpTo(input, widestFor(aperture), STATUS.data);
  needFormat([input], YUV_OR_GRAY, STATUS.data);
  needFormat([output], ['GRAY'], STATUS.data);
  needBytes(images, STATUS.data);
  needSame(['size'], images, STATUS.data);
  needTightRows(output, STATUS.data);
  const thresholds = [call.float('threshold1'), call.float('threshold2')] as const;
  const options = { thresholds, aperture, euclidean: call.bool('l2gradient') };
  filter(
    call,
    input,
    output,
    (source, target) => canny(source, target, options),
    `thresholds ${thresholds.map(Math.round).join(' and ')}`,
  );
}

function secondDerivative(call: Call): void {
  const images = pairOf(call);
  needFormat([images[0]], ['GRAY'], STATUS.unsupported);
  needBytes([images[0]], STATUS.unsupported);
  needMemory(images, STATUS.param);
  needSame(['format', 'type', 'size'], images, STATUS.param);
  const size = needOneOf('ksize', call.int('ksize'), [1, 3]);
  filter(call, ...images, (source, target) => laplacian(source, target, size), `size ${size}`);
}

function halve(call: Call): void {
  const images = pairOf(call);
  const [{ layout: from }, { layout: to, label }] = images;
  needWidthUpTo(images[0], widestFor(5), STATUS.unsupported);
  needFormat(images, ['GRAY'], STATUS.unsupported);
  needBytes(images, STATUS.unsupported);
  if (Math.abs(from.width - 2 * to.width) > 1 || Math.abs(from.height - 2 * to.height) > 1) {
    refuse(
      STATUS.unsupported,
      `${label} is ${sizeText(to)}, but must be half of ${sizeText(from)}`,
    );
  }
  filter(call, ...images, pyramidDown);
}

/** As many as the pixels of a 4096x4096 image. */
const MAX_ELEMENT_CELLS = 2 ** 24;

function makeElement(call: Call): void {
  // This is what a failure leaves.
  call.write(DEVICE_MEM, call.resultPointer, deviceMem(NULL_ADDRESS, 0));
  const [width, height] = counts(call, 'kw', 'kh');
  const shape = MORPH_SHAPES[needOneOf('shape', call.int('shape'), [0, 1, 2])];
  if (width * height > MAX_ELEMENT_CELLS) {
    const limit = `the limit of ${MAX_ELEMENT_CELLS} cells`;
    throw new Fault('limit', `a structuring element of ${width}x${height} passes ${limit}`);
  }
  const mem = call.allocate(width * height, { name: `${shape} element` });
  call.deviceBytes(mem).set(structuringMask(shape, { width, height }));
  call.write(DEVICE_MEM, call.resultPointer, mem);
}

function applyElement(call: Call, operation: 'erode' | 'dilate'): void {
  const images = pairOf(call);
  const [width, height] = counts(call, 'kw', 'kh');
  needSame(['size', 'format'], images, STATUS.data);
  needFormat(images, ONE_PLANE, STATUS.data);
  needBytes(images, STATUS.data);
  const element = { width, height, mask: anyArray(call, 'kmem', 'uint8', height, width).bytes };
  filter(
    call,
    ...images,
    (source, target) => morph(source, target, element, operation),
    sizeText(element),
  );
}

function fromBayer(call: Call): void {
  const images = pairOf(call);
  const [input, output] = images;
  const kernel = call.hostBytes(call.nonNull('convd_kernel'), KERNEL_BYTES);
  needFormat([input], ['BAYER', 'BAYER_RG8'], STATUS.data);
  needFormat([output], ['RGB_PLANAR'], STATUS.data);
  needBytes(images, STATUS.data);
  needSame(['size'], images, STATUS.data);
  needEvenSize(input, STATUS.data);
  if (!isBilinearKernel(kernel)) {
    call.warn(
      'not-modelled',
      'convd_kernel is not twelve bilinear 3x3 kernels with a tap every 64 bytes; bilinear ones are used in its place',
    );
  }
  transform(call, input, output, demosaic);
}

const IN_OUT = 'bm_handle_t handle, bm_image input, bm_image output';

export const functions: FunctionDefinition[] = [
  {
    signature: `bm_status_t bmcv_image_gaussian_blur(${IN_OUT}, int kw, int kh, float sigmaX, float sigmaY = 0)`,
    summary: 'Blurs with a Gaussian kernel.',
    modelled: "OpenCV's kernels and default sigmas. Up to 3x3 on BM1684X, and 31x31 on BM1684.",
    run: blur,
  },
  {
    signature: `bm_status_t bmcv_image_sobel(${IN_OUT}, int dx, int dy, int ksize = 3, float scale = 1, float delta = 0)`,
    summary: "Gives a derivative by Sobel's operator, saturated to 0..255.",
    chips: ['bm1684'],
    run: gradient,
  },
  {
    signature: `bm_status_t bmcv_image_canny(${IN_OUT}, float threshold1, float threshold2, int aperture_size = 3, bool l2gradient = false)`,
    summary: "Finds edges by Canny's method.",
    modelled: "As OpenCV. The chip's rule at the border is not published.",
    chips: ['bm1684'],
    run: edges,
  },
  {
    signature: `bm_status_t bmcv_image_laplacian(${IN_OUT}, unsigned int ksize)`,
    summary: 'Gives the Laplacian of a grey image, saturated to 0..255.',
    modelled: 'Unsigned bytes only. The output must already have memory.',
    run: secondDerivative,
  },
  {
    signature: `bm_status_t bmcv_image_pyramid_down(${IN_OUT})`,
    summary: 'Blurs a grey image and halves its size.',
    run: halve,
  },
  {
    signature:
      'bm_device_mem_t bmcv_get_structuring_element(bm_handle_t handle, bmcv_morph_shape_t shape, int kw, int kh)',
    summary: 'Makes a rectangle, cross or ellipse for morphology, in memory that you must free.',
    modelled: "The ellipse is the vendor's, which is fatter than OpenCV's.",
    run: makeElement,
  },
  ...(['erode', 'dilate'] as const).map((operation): FunctionDefinition => ({
    signature: `bm_status_t bmcv_image_${operation}(${IN_OUT}, int kw, int kh, bm_device_mem_t kmem)`,
    summary: `Gives the ${operation === 'erode' ? 'least' : 'greatest'} value under a structuring element; pixels outside the image are ignored.`,
    chips: ['bm1684'],
    run: (call) => applyElement(call, operation),
  })),
  {
    signature:
      'bm_status_t bmcv_image_bayer2rgb(bm_handle_t handle, unsigned char *convd_kernel, bm_image input, bm_image output)',
    summary: 'Demosaics a BGGR (`FORMAT_BAYER`) or RGGB (`FORMAT_BAYER_RG8`) image.',
    modelled: 'Bilinear. Kernels of other weights give a warning, and the bilinear result.',
    chips: ['bm1684x'],
    run: fromBayer,
  },
];
