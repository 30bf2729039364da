// A recorded image as a picture, for the pipeline view.
import {
  imageLayout,
  type ImageDataType,
  type ImageFormat,
  type Picture,
} from '../bmcv/image-layout';
import { toRgba } from '../bmcv/to-rgba';
import type { HostDetails, ImageDescription, Rendering } from './details';

export function pictureOfSnapshot(image: ImageDescription, planes: readonly Uint8Array[]): Picture {
  const { width, height } = image;
  const [format, dataType] = [image.format as ImageFormat, image.dataType as ImageDataType];
  const strides = image.planes.map(({ strideBytes }) => strideBytes);
  return { layout: imageLayout({ width, height, format, dataType }, strides), planes };
}

/** A JPEG holds full-range YUV, so what enters or leaves the codec is shown as that. */
function isFullRange({ stages }: Pick<HostDetails, 'stages'>, value: number): boolean {
  return stages.some(
    ({ name, inputs, outputs }) => name.includes('jpeg') && [...inputs, ...outputs].includes(value),
  );
}

export function renderSnapshot(
  details: Pick<HostDetails, 'stages' | 'values'>,
  value: number,
  planes: readonly Uint8Array[] | undefined,
  maxSide: number,
): Rendering | undefined {
  const image = details.values[value]?.image;
  if (!image || !planes) return undefined;
  const scale = Math.min(maxSide / Math.max(image.width, image.height), 1);
  const [width, height] = [image.width, image.height].map((side) => Math.ceil(side * scale));
  const csc = isFullRange(details, value) ? 'YPbPr2RGB_BT601' : undefined;
  return { width, height, rgba: toRgba(pictureOfSnapshot(image, planes), { width, height, csc }) };
}
