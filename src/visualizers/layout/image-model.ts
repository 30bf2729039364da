// An image as pixels, and as the planes that bmcv's own layout code gives it.
import {
  imageLayout,
  sampleOffset,
  type ComponentLayout,
  type ImageLayout,
} from '../../sim-worker/bmcv/image-layout';
import { alignUp } from '../../sim-worker/chip/layout';
import type { Words } from './messages';
import { MAX_CELLS, MAX_MARKS, type Mark, type Picture } from './picture';
import type { ImageSettings } from './settings';

export interface Pixel {
  readonly x: number;
  readonly y: number;
}

export function componentColor(name: string): string {
  return `--sample-${name.toLowerCase()}`;
}

export function layoutOf(settings: ImageSettings): ImageLayout {
  const tight = imageLayout(settings);
  const strides = tight.planes.map(({ rowBytes }) => alignUp(rowBytes, settings.alignment));
  return imageLayout(settings, strides);
}

export function paddingBytesOf({ planes }: ImageLayout): number {
  return planes.reduce((sum, plane) => sum + plane.bytes - plane.rowBytes * plane.rows, 0);
}

export function creationOf({ format, dataType, width, height, planes }: ImageLayout): string {
  return (
    `int stride[] = {${planes.map(({ strideBytes }) => strideBytes).join(', ')}};\n` +
    `bm_image_create(handle, ${height}, ${width}, FORMAT_${format}, DATA_TYPE_EXT_${dataType}, &image, stride);`
  );
}

const pixelKey = ({ x, y }: Pixel): string => `${x} ${y}`;

function sampleKey({ name, shiftX, shiftY }: ComponentLayout, { x, y }: Pixel): string {
  return `${name} ${(x >> shiftX) << shiftX} ${(y >> shiftY) << shiftY}`;
}

/** The marks of a pixel and of the samples that it uses. */
export function keysOfPixel(layout: ImageLayout, pixel: Pixel): string[] {
  return [pixelKey(pixel), ...layout.components.map((each) => sampleKey(each, pixel))];
}

function gridOf(columns: number, rows: number): Pixel[] {
  return Array.from({ length: columns * rows }, (_, index) => ({
    x: index % columns,
    y: Math.floor(index / columns),
  }));
}

/** A chequerboard of the pixels that share their chroma. */
function shadeOf({ components }: ImageLayout, { x, y }: Pixel): number {
  const shiftX = Math.max(...components.map((each) => each.shiftX));
  const shiftY = Math.max(...components.map((each) => each.shiftY));
  return ((x >> shiftX) + (y >> shiftY)) % 2 === 0 ? 0.72 : 0.42;
}

export function pixelsPicture(layout: ImageLayout): Picture<Pixel> | undefined {
  const { width, height } = layout;
  if (width * height > MAX_MARKS) return undefined;
  const marks = gridOf(width, height).map((point, cell) => ({
    key: pixelKey(point),
    point,
    block: 0,
    cell,
    color: '--sample-pixel',
    opacity: shadeOf(layout, point),
    text: '',
  }));
  return { blocks: [{ label: '', cellCount: marks.length }], marks, wraps: [width], across: [1] };
}

function samplesOf(layout: ImageLayout, component: ComponentLayout): Mark<Pixel>[] {
  return gridOf(component.columns, component.rows).map(({ x, y }) => {
    const point = { x: x << component.shiftX, y: y << component.shiftY };
    return {
      key: sampleKey(component, point),
      point,
      block: component.plane,
      cell: sampleOffset(component, point.x, point.y) / layout.elementBytes,
      color: componentColor(component.name),
      opacity: shadeOf(layout, point),
      text: component.name,
    };
  });
}

export function planesPicture(layout: ImageLayout, t: Words): Picture<Pixel> | undefined {
  const { planes, components, elementBytes, bytes, width, height } = layout;
  if (bytes / elementBytes > MAX_CELLS || width * height > MAX_MARKS) return undefined;
  return {
    blocks: planes.map(({ name, bytes, strideBytes }, plane) => ({
      label: t('planeLabel', { plane, name, stride: strideBytes }),
      cellCount: bytes / elementBytes,
      columns: strideBytes / elementBytes,
    })),
    marks: components.flatMap((component) => samplesOf(layout, component)),
    wraps: [1],
    across: [1],
    bytesPerCell: elementBytes,
  };
}
