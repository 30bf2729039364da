// What each chip's video post-processor accepts, in the order in which the library checks it.
import type { Call } from '../../bmlib/runtime/call';
import { hex, STATUS, type Status } from '../../bmlib/status';
import type { ImageFormat } from '../image-layout';
import { sameSize } from '../pixels/scale';
import {
  ANY_RGB,
  isBm1684,
  needBytes,
  needEvenSize,
  needFormat,
  needInside,
  needSidesIn,
  needType,
  PLANAR_YUV,
  refuse,
  sizeText,
  YUV_420,
} from './checks';
import { planConversion, type Settings, type Task } from './conversion';
import { ensureMemory, needMemory, type Operand } from './images';

export const BM1684X_SIDES = [8, 8192] as const;
export const BM1684_SIDES = [16, 4096] as const;
export const MAX_VPP_OUTPUTS = 512;
const PAIR_PACKED: readonly ImageFormat[] = [
  'YUV422_YUYV',
  'YUV422_YVYU',
  'YUV422_UYVY',
  'YUV422_VYUY',
];
const INPUTS: readonly ImageFormat[] = [
  ...PLANAR_YUV,
  ...ANY_RGB,
  'GRAY',
  'YUV444_PACKED',
  'YVU444_PACKED',
  ...PAIR_PACKED,
];
/** What BM1684X can both read and write, and so draw on. */
export const IN_PLACE_FORMATS: readonly ImageFormat[] = [...YUV_420, 'YUV444P', ...ANY_RGB, 'GRAY'];
const OUTPUTS: readonly ImageFormat[] = [
  ...IN_PLACE_FORMATS,
  'RGBYP_PLANAR',
  'HSV180_PACKED',
  'HSV256_PACKED',
];
const FLOAT_OUTPUTS: readonly ImageFormat[] = [
  'RGB_PLANAR',
  'BGR_PLANAR',
  'RGBP_SEPARATE',
  'BGRP_SEPARATE',
  'YUV444P',
  'GRAY',
];

export function needRatioUpTo({ crop, place }: Task, limit: number, status: Status): void {
  const ratios = [crop.width / place.width, crop.height / place.height];
  if (ratios.every((ratio) => ratio <= limit && ratio >= 1 / limit)) return;
  const outcome = status === STATUS.success ? ', so nothing is written' : '';
  refuse(
    status,
    `scaling ${sizeText(crop)} to ${sizeText(place)} passes the limit of ${limit} times${outcome}`,
    'limit',
  );
}

function needGeometry(
  { input, output, crop, place }: Task,
  sides: readonly [number, number],
  status: Status,
): void {
  needSidesIn(input.label, input.layout, sides, status);
  needSidesIn(output.label, output.layout, sides, status);
  needInside('the crop', crop, input, status);
  needInside('the destination', place, output, status);
  needSidesIn('the crop', crop, sides, status);
  needSidesIn('the destination', place, sides, status);
}

function checkBm1684x(task: Task, { interpolation }: Settings): void {
  const { input, output } = task;
  needMemory([input]);
  needBytes([input], STATUS.data);
  needType([output], ['1N_BYTE', '1N_BYTE_SIGNED', 'FLOAT32', 'FP16', 'BF16'], STATUS.data);
  needGeometry(task, BM1684X_SIDES, STATUS.param);
  needFormat([input], INPUTS, STATUS.data);
  if (PAIR_PACKED.includes(input.layout.format) && input.layout.width % 2 === 1) {
    refuse(
      STATUS.param,
      `${input.label} is ${input.layout.width} wide, but ${input.layout.format} needs an even width`,
      'misaligned',
    );
  }
  needFormat([output], OUTPUTS, STATUS.data);
  if (interpolation === 'bicubic') {
    refuse(
      STATUS.param,
      'BM1684X scales by nearest or linear only; BMCV_INTER_BICUBIC needs BM1684',
      'unsupported-on-chip',
    );
  }
}

/** The library logs these two, but drops their status. */
function checkBm1684xSilently(task: Task): void {
  const { label, layout } = task.output;
  needRatioUpTo(task, 128, STATUS.success);
  if (layout.elementBytes > 1 && !FLOAT_OUTPUTS.includes(layout.format)) {
    refuse(
      STATUS.success,
      `${label} is ${layout.dataType} in ${layout.format}, but floats can only go to planar RGB, YUV444P or GRAY, so nothing is written`,
    );
  }
}

function needBm1684Alignment({ label, layout, image }: Operand): void {
  if (YUV_420.includes(layout.format)) needEvenSize({ label, layout }, STATUS.failure);
  layout.planes.forEach(({ strideBytes }, plane) => {
    const unit = layout.format === 'YUV420P' && plane > 0 ? 32 : 64;
    const { address } = image.mems[plane];
    if (strideBytes % unit !== 0) {
      const advice = `create it with a stride of ${Math.ceil(strideBytes / unit) * unit}`;
      refuse(
        STATUS.failure,
        `plane ${plane} of ${label} has a stride of ${strideBytes} bytes, but BM1684's VPP needs a multiple of ${unit}; ${advice}`,
        'misaligned',
      );
    }
    if (address % 32 !== 0)
      refuse(
        STATUS.failure,
        `plane ${plane} of ${label} is at ${hex(address)}, but BM1684's VPP needs a multiple of 32`,
        'misaligned',
      );
  });
}

function bm1684Outputs(input: ImageFormat): readonly ImageFormat[] {
  if (input === 'GRAY') return ['GRAY'];
  return input === 'NV12' ? ANY_RGB : [...ANY_RGB, 'ARGB_PACKED', 'YUV420P'];
}

function checkBm1684(call: Call, task: Task, realigns: boolean): void {
  const { input, output, crop, place } = task;
  const status = realigns ? STATUS.unsupported : STATUS.failure;
  needMemory([input], realigns ? STATUS.param : STATUS.failure);
  needBytes([input, output], status);
  needFormat([input], [...ANY_RGB, 'ARGB_PACKED', 'GRAY', 'YUV420P', 'NV12'], status);
  needFormat([output], bm1684Outputs(input.layout.format), status);
  needGeometry(task, BM1684_SIDES, status);
  needRatioUpTo(task, 32, status);
  if (
    input.layout.family === 'rgb' &&
    output.layout.family === 'yuv' &&
    !(sameSize(crop, input.layout) && sameSize(crop, place))
  ) {
    refuse(
      status,
      `BM1684's VPP cannot crop or scale (${sizeText(input.layout)} to ${sizeText(place)}) while it converts RGB to YUV420P; BM1684X can`,
      'unsupported-on-chip',
    );
  }
  if (realigns) return;
  [input, output].forEach(needBm1684Alignment);
  if (call.device.heapOf(input.image.mems[0].address) === 0) {
    refuse(
      STATUS.failure,
      `${input.label} is on heap 0, which BM1684's VPP cannot read; allocate it with BMCV_IMAGE_FOR_IN`,
    );
  }
}

export interface VppSettings extends Settings {
  /** On BM1684, the library first copies an image that the hardware could not reach. */
  readonly realigns?: boolean;
}

export function convertOnVpp(
  call: Call,
  tasks: readonly Task[],
  { realigns = false, ...settings }: VppSettings = {},
): void {
  if (tasks.length < 1 || tasks.length > MAX_VPP_OUTPUTS) {
    refuse(
      STATUS.param,
      `the call makes ${tasks.length} outputs, but the limits are 1 and ${MAX_VPP_OUTPUTS}`,
      'limit',
    );
  }
  ensureMemory(
    call,
    tasks.map((task) => task.output),
  );
  for (const task of tasks) {
    if (isBm1684(call)) checkBm1684(call, task, realigns);
    else checkBm1684x(task, settings);
  }
  const run = planConversion(call, 'VPP', tasks, settings);
  if (!isBm1684(call)) tasks.forEach(checkBm1684xSilently);
  run();
}
