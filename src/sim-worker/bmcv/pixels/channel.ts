// The two views of a picture that the algorithms work on: channels and bands.
import { viewOf } from '../../host/c-types';
import {
  ELEMENT_BYTES,
  type ComponentLayout,
  type ImageDataType,
  type Picture,
} from '../image-layout';
import { elementsOf, roundToInt8, roundToUint8 } from './elements';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Rect extends Point, Size {}

export function wholeOf({ width, height }: Size): Rect {
  return { x: 0, y: 0, width, height };
}

export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

/** The part of `rect` inside an image; it may be empty. */
export function clipRect(rect: Rect, size: Size): Rect {
  const x = clamp(rect.x, 0, size.width);
  const y = clamp(rect.y, 0, size.height);
  const width = clamp(rect.x + rect.width, x, size.width) - x;
  return { x, y, width, height: clamp(rect.y + rect.height, y, size.height) - y };
}

/** One component with its bytes. */
export interface Channel extends ComponentLayout {
  readonly bytes: Uint8Array;
  readonly dataType: ImageDataType;
}

function channel(component: ComponentLayout, bytes: Uint8Array, dataType: ImageDataType): Channel {
  // Spelled out, so that all channels have one hidden class and the inner loops stay monomorphic.
  const { name, plane, offsetBytes, stepBytes, strideBytes, shiftX, shiftY, columns, rows } =
    component;
  return {
    name,
    plane,
    offsetBytes,
    stepBytes,
    strideBytes,
    shiftX,
    shiftY,
    columns,
    rows,
    bytes,
    dataType,
  };
}

/** In stored order. */
export function channelsOf({ layout, planes }: Picture): Channel[] {
  return layout.components.map((component) =>
    channel(component, planes[component.plane], layout.dataType),
  );
}

export function findChannel(picture: Picture, name: string): Channel | undefined {
  return channelsOf(picture).find((candidate) => candidate.name === name);
}

/** A channel with the same byte at every pixel. */
export function constantChannel(name: string, value: number): Channel {
  const everywhere = { offsetBytes: 0, stepBytes: 0, strideBytes: 0, shiftX: 0, shiftY: 0 };
  return channel(
    { name, plane: 0, ...everywhere, columns: 1, rows: 1 },
    Uint8Array.of(value),
    '1N_BYTE',
  );
}

/** One of the four images of a 4N picture, over the same bytes. */
export function laneOf({ layout, planes }: Picture, lane: number): Picture {
  const dataType = layout.dataType === '4N_BYTE' ? '1N_BYTE' : '1N_BYTE_SIGNED';
  const components = layout.components.map((component) => ({
    ...component,
    offsetBytes: component.offsetBytes + lane,
  }));
  return { layout: { ...layout, dataType, components }, planes };
}

/** The offset of the sample that pixel (0, y) uses. */
export function rowStart(channel: Channel, y: number): number {
  return channel.offsetBytes + (y >> channel.shiftY) * channel.strideBytes;
}

/** Reads the values of `count` pixels from (x, y) on; subsampled chroma is repeated. */
export function loadRow(
  source: Channel,
  x: number,
  y: number,
  count: number,
  row: Float32Array,
): void {
  const { bytes, stepBytes, shiftX, dataType } = source;
  const start = rowStart(source, y);
  if (dataType === '1N_BYTE') {
    for (let i = 0; i < count; i++) row[i] = bytes[start + ((x + i) >> shiftX) * stepBytes];
  } else if (dataType === 'FLOAT32') {
    const view = viewOf(bytes);
    for (let i = 0; i < count; i++)
      row[i] = view.getFloat32(start + ((x + i) >> shiftX) * stepBytes, true);
  } else {
    const { read } = elementsOf(bytes, dataType);
    for (let i = 0; i < count; i++) row[i] = read(start + ((x + i) >> shiftX) * stepBytes);
  }
}

/** Whether row `y` of a rectangle gives the channel samples: 4:2:0 chroma takes the even rows. */
function takesRow(target: Channel, y: number): boolean {
  return (y & target.shiftY) === 0;
}

/** The offset of the first sample that row `y` of `place` writes. */
export function placeStart(target: Channel, place: Rect, y: number): number {
  const row = (place.y >> target.shiftY) + (y >> target.shiftY);
  return (
    target.offsetBytes + row * target.strideBytes + (place.x >> target.shiftX) * target.stepBytes
  );
}

/** Writes row `y` of `place`. Subsampled chroma keeps the top-left value of each block. */
export function storeRow(target: Channel, place: Rect, y: number, row: Float32Array): void {
  if (!takesRow(target, y)) return;
  const { bytes, stepBytes, dataType } = target;
  const { width } = place;
  const skip = 1 << target.shiftX;
  let at = placeStart(target, place, y);
  if (dataType === '1N_BYTE') {
    for (let x = 0; x < width; x += skip, at += stepBytes) bytes[at] = roundToUint8(row[x]);
  } else if (dataType === '1N_BYTE_SIGNED') {
    for (let x = 0; x < width; x += skip, at += stepBytes) bytes[at] = roundToInt8(row[x]);
  } else if (dataType === 'FLOAT32') {
    const view = viewOf(bytes);
    for (let x = 0; x < width; x += skip, at += stepBytes) view.setFloat32(at, row[x], true);
  } else {
    const { write } = elementsOf(bytes, dataType);
    for (let x = 0; x < width; x += skip, at += stepBytes) write(at, row[x]);
  }
}

export function fillChannel(target: Channel, place: Rect, value: number): void {
  if (target.dataType !== '1N_BYTE') {
    const row = new Float32Array(place.width).fill(value);
    for (let y = 0; y < place.height; y++) storeRow(target, place, y, row);
    return;
  }
  const { bytes, stepBytes, shiftX, shiftY } = target;
  const spanBytes = ((place.width + shiftX) >> shiftX) * stepBytes;
  for (let y = 0; y < place.height; y += 1 << shiftY) {
    const start = placeStart(target, place, y);
    if (stepBytes === 1) bytes.fill(value, start, start + spanBytes);
    else for (let at = start; at < start + spanBytes; at += stepBytes) bytes[at] = value;
  }
}

/** Rows of bytes that form one picture: a whole packed plane, or one component of a planar one. */
export interface Band {
  readonly bytes: Uint8Array;
  readonly offsetBytes: number;
  readonly strideBytes: number;
  readonly rowBytes: number;
  readonly rows: number;
  /** From a byte to the same byte of the next pixel. */
  readonly stepBytes: number;
}

export function bandsOf({ layout, planes }: Picture): Band[] {
  return layout.planes.flatMap(({ strideBytes, rowBytes, rows: planeRows }, plane) => {
    const { rows, stepBytes } = layout.components.filter(
      (component) => component.plane === plane,
    )[0];
    return Array.from({ length: planeRows / rows }, (_, index) => ({
      bytes: planes[plane],
      offsetBytes: index * rows * strideBytes,
      strideBytes,
      rowBytes,
      rows,
      stepBytes,
    }));
  });
}

export function bandRow(band: Band, y: number): Uint8Array {
  const start = band.offsetBytes + y * band.strideBytes;
  return band.bytes.subarray(start, start + band.rowBytes);
}

/** False for a lane of a 4N picture, whose rows also hold the other three. */
export function ownsItsRows({ layout }: Picture): boolean {
  return layout.elementBytes === ELEMENT_BYTES[layout.dataType];
}

/** Copies the pixels between pictures of one shape, whatever their strides. */
export function copyPicture(source: Picture, target: Picture): void {
  const targets = bandsOf(target);
  bandsOf(source).forEach((band, index) => {
    for (let y = 0; y < band.rows; y++) bandRow(targets[index], y).set(bandRow(band, y));
  });
}
