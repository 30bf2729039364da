// The checks of arguments. Each refuses with the status that its caller names, as the vendor's
// functions disagree on it, and explains with the numbers.
import type { Call } from '../../bmlib/runtime/call';
import { Refusal, STATUS, type Status } from '../../bmlib/status';
import type { DiagnosticCode } from '../../run/diagnostic';
import type { ImageDataType, ImageFormat, ImageLayout } from '../image-layout';
import type { Rect, Size } from '../pixels/channel';
import { sameSize } from '../pixels/scale';

/** An image as messages name it. */
export interface Labelled {
  /** Such as `input 'frame'`. */
  readonly label: string;
  readonly layout: ImageLayout;
}

export const PLANAR_RGB: readonly ImageFormat[] = ['RGB_PLANAR', 'BGR_PLANAR'];
export const PACKED_RGB: readonly ImageFormat[] = ['RGB_PACKED', 'BGR_PACKED'];
export const ANY_RGB: readonly ImageFormat[] = [
  ...PLANAR_RGB,
  ...PACKED_RGB,
  'RGBP_SEPARATE',
  'BGRP_SEPARATE',
];
export const ONE_PLANE: readonly ImageFormat[] = [...PLANAR_RGB, ...PACKED_RGB, 'GRAY'];
export const YUV_420: readonly ImageFormat[] = ['YUV420P', 'NV12', 'NV21'];
export const YUV_422: readonly ImageFormat[] = ['YUV422P', 'NV16', 'NV61'];
export const PLANAR_YUV: readonly ImageFormat[] = [...YUV_420, ...YUV_422, 'YUV444P'];

export function refuse(
  status: Status,
  message: string,
  code: DiagnosticCode = 'invalid-argument',
): never {
  throw new Refusal(status, code, message);
}

export function notModelled(message: string): never {
  return refuse(STATUS.unsupported, message, 'not-modelled');
}

export function isBm1684(call: Call): boolean {
  return call.chip.id === 'bm1684';
}

export function sizeText({ width, height }: Size): string {
  return `${width}x${height}`;
}

export function rectText(rect: Rect): string {
  return `${sizeText(rect)} at (${rect.x}, ${rect.y})`;
}

export function countText(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

function listText(items: readonly (string | number)[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} or ${items.at(-1)}` : items.join('');
}

export function needOneOf(
  what: string,
  value: number,
  allowed: readonly number[],
  status: Status = STATUS.param,
): number {
  if (!allowed.includes(value))
    refuse(status, `${what} is ${value}, but must be ${listText(allowed)}`);
  return value;
}

/** An integer argument from `low` to `high`. */
export function intIn(
  call: Call,
  name: string,
  low: number,
  high = Infinity,
  status: Status = STATUS.param,
): number {
  const value = call.int(name);
  if (value >= low && value <= high) return value;
  const range = high === Infinity ? `at least ${low}` : `from ${low} to ${high}`;
  return refuse(
    status,
    `${name} is ${value}, but must be ${range}`,
    high === Infinity ? 'invalid-argument' : 'limit',
  );
}

/** Integer arguments that count something. */
export function counts(call: Call, ...names: string[]): number[] {
  return names.map((name) => intIn(call, name, 1));
}

export function needFormat(
  images: readonly Labelled[],
  formats: readonly ImageFormat[],
  status: Status,
): void {
  for (const { label, layout } of images) {
    if (!formats.includes(layout.format))
      refuse(status, `${label} is FORMAT_${layout.format}, but must be ${listText(formats)}`);
  }
}

export function needType(
  images: readonly Labelled[],
  types: readonly ImageDataType[],
  status: Status,
): void {
  for (const { label, layout } of images) {
    if (!types.includes(layout.dataType))
      refuse(
        status,
        `${label} is DATA_TYPE_EXT_${layout.dataType}, but must be ${listText(types)}`,
      );
  }
}

export function needBytes(images: readonly Labelled[], status: Status): void {
  needType(images, ['1N_BYTE'], status);
}

const ASPECTS = {
  size: sizeText,
  format: ({ format }: ImageLayout) => `FORMAT_${format}`,
  type: ({ dataType }: ImageLayout) => `DATA_TYPE_EXT_${dataType}`,
};

export function needSame(
  aspects: readonly (keyof typeof ASPECTS)[],
  [first, ...others]: readonly Labelled[],
  status: Status,
): void {
  for (const aspect of aspects) {
    for (const other of others) {
      const [expected, found] = [first, other].map(({ layout }) => ASPECTS[aspect](layout));
      if (found !== expected)
        refuse(
          status,
          `${first.label} is ${expected} and ${other.label} is ${found}, but they must have the same ${aspect}`,
        );
    }
  }
}

export function needSize({ label, layout }: Labelled, size: Size, status: Status): void {
  if (!sameSize(layout, size))
    refuse(status, `${label} is ${sizeText(layout)}, but must be ${sizeText(size)}`);
}

export function needSidesIn(
  what: string,
  size: Size,
  [low, high]: readonly [number, number],
  status: Status,
): void {
  if (Math.min(size.width, size.height) >= low && Math.max(size.width, size.height) <= high) return;
  refuse(
    status,
    `${what} is ${sizeText(size)}, but each side must be from ${low} to ${high}`,
    'limit',
  );
}

export function needWidthUpTo({ label, layout }: Labelled, limit: number, status: Status): void {
  if (layout.width > limit)
    refuse(status, `${label} is ${layout.width} wide, but the limit is ${limit}`, 'limit');
}

export function needEvenSize({ label, layout }: Labelled, status: Status): void {
  if ((layout.width | layout.height) & 1)
    refuse(status, `${label} is ${sizeText(layout)}, but both sides must be even`, 'misaligned');
}

export function needTightRows({ label, layout }: Labelled, status: Status): void {
  const [{ strideBytes, rowBytes }] = layout.planes;
  if (strideBytes !== rowBytes)
    refuse(
      status,
      `${label} has a stride of ${strideBytes} bytes, but it must equal a row's ${rowBytes}`,
    );
}

export function needInside(
  what: string,
  rect: Rect,
  { label, layout }: Labelled,
  status: Status,
): void {
  if (rect.width < 0 || rect.height < 0)
    refuse(status, `${what} of ${rectText(rect)} has a negative size`);
  const sides = {
    left: -rect.x,
    top: -rect.y,
    right: rect.x + rect.width - layout.width,
    bottom: rect.y + rect.height - layout.height,
  };
  const passed = Object.entries(sides).flatMap(([side, pixels]) =>
    pixels > 0 ? `the ${side} by ${countText(pixels, 'pixel')}` : [],
  );
  if (passed.length === 0) return;
  refuse(
    status,
    `${what} of ${rectText(rect)} is not inside ${label}, which is ${sizeText(layout)}: it passes ${passed.join(' and ')}`,
    'out-of-bounds',
  );
}
