// The images of a run: what `image_private` stands for, and how a call finds its image arguments.
import type { ImageDescription } from '../../bmlib/details';
import { ANY_HEAP } from '../../bmlib/device/board';
import { MEM_TYPE, sliceOf, type DeviceMem } from '../../bmlib/device/descriptor';
import type { Device } from '../../bmlib/device/device';
import type { Call } from '../../bmlib/runtime/call';
import { ObjectTable } from '../../bmlib/runtime/objects';
import { hex, STATUS, type Status } from '../../bmlib/status';
import type { ValueOf } from '../../host/c-types';
import {
  IMAGE_DATA_TYPES,
  IMAGE_FORMATS,
  imageLayout,
  isFourN,
  type ImageLayout,
  type Picture,
} from '../image-layout';
import { laneOf } from '../pixels/channel';
import { notModelled, refuse, sizeText, type Labelled } from './checks';
import { BM_IMAGE } from './structs';

export type ImageStruct = ValueOf<typeof BM_IMAGE>;

export interface Image {
  readonly layout: ImageLayout;
  readonly device: Device;
  readonly handle: number;
  readonly hasDefaultStrides: boolean;
  readonly name: string | undefined;
  /** One a plane. The library remembers borrowed memory after it is detached. */
  mems: readonly DeviceMem[];
  isAttached: boolean;
  /** The block that it frees when it is destroyed or detached. */
  owned: DeviceMem | undefined;
}

/** An image as one call sees it. */
export interface Operand extends Labelled {
  readonly id: number;
  readonly name: string | undefined;
  readonly image: Image;
  /** Which of the four images of a 4N image is meant, if only one is. */
  readonly lane?: number;
}

export class Images extends ObjectTable<Image> {
  /** Of destroyed images too. */
  readonly ids = new Set<number>();

  constructor() {
    super({ noun: 'image', freedBy: 'bm_image_destroy' });
  }
}

export function newImage(
  call: Call,
  layout: ImageLayout,
  name?: string,
  hasDefaultStrides = true,
): Image {
  const handle = call.pointer('handle');
  return {
    layout,
    device: call.device,
    handle,
    hasDefaultStrides,
    name,
    mems: [],
    isAttached: false,
    owned: undefined,
  };
}

/** Starts the image's life, and gives the struct that the program is to hold. */
export function register(call: Call, image: Image): ImageStruct {
  const { width, height, format, dataType } = image.layout;
  const id = call.state(Images).add(call, image);
  call.state(Images).ids.add(id);
  return {
    width,
    height,
    format: IMAGE_FORMATS.indexOf(format),
    dataType: IMAGE_DATA_TYPES.indexOf(dataType),
    id,
  };
}

/** For the calls that accept an image that was never created, if its `image_private` is NULL. */
export function warnIfUninitialised(call: Call, parameter: string, { id }: ImageStruct): void {
  if (id === 0 || call.state(Images).ids.has(id)) return;
  const message = `${parameter} was neither created nor zeroed: the vendor's library would follow its image_private, ${hex(id)}`;
  call.warn('uninitialized-read', message);
}

/** Programs may change the public fields, to swap RGB for BGR or use part of an image. */
function layoutSeenAs(fields: ImageStruct, created: ImageLayout, label: string): ImageLayout {
  const { width, height } = fields;
  const [format, dataType] = [IMAGE_FORMATS[fields.format], IMAGE_DATA_TYPES[fields.dataType]];
  if (
    width === created.width &&
    height === created.height &&
    format === created.format &&
    dataType === created.dataType
  )
    return created;
  if (format && dataType && width > 0 && height > 0) {
    const seen = imageLayout(
      { width, height, format, dataType },
      created.planes.map((plane) => plane.strideBytes),
    );
    const fits = seen.planes.every(
      ({ rowBytes, strideBytes, rows }, index) =>
        rowBytes <= strideBytes && rows <= created.planes[index]?.rows,
    );
    if (fits && seen.planes.length === created.planes.length) return seen;
  }
  const made = `${sizeText(created)} ${created.format}`;
  return refuse(
    STATUS.data,
    `the fields of ${label} were changed, and no longer fit the ${made} image that was created`,
  );
}

/** The image at `index` of an argument; undefined if `bm_image_create` never made it. */
export function findOperand(call: Call, parameter: string, index?: number): Operand | undefined {
  const fields = call.read(BM_IMAGE, call.nonNull(parameter) + (index ?? 0) * BM_IMAGE.bytes);
  const image = call.state(Images).get(call, fields.id);
  if (!image) return undefined;
  if (!call.has('handle')) call.device = image.device;
  const suffix = index === undefined ? '' : `[${index}]`;
  const written = call.sourceName(parameter)?.replace(index === undefined ? '' : /\[0\]$/, '');
  const name = written === undefined ? image.name : written + suffix;
  const label =
    name === undefined || name === parameter + suffix
      ? parameter + suffix
      : `${parameter} '${name}'`;
  if (image.device !== call.device)
    refuse(
      STATUS.failure,
      `${label} is on device ${image.device.id}, but the handle is of device ${call.device.id}`,
    );
  return { id: fields.id, name, label, image, layout: layoutSeenAs(fields, image.layout, label) };
}

/** For calls that manage an image without looking at its pixels. */
export function anyOperand(call: Call, parameter: string, index?: number): Operand {
  const where = index === undefined ? parameter : `${parameter}[${index}]`;
  return (
    findOperand(call, parameter, index) ??
    refuse(STATUS.data, `${where} was not made by bm_image_create`)
  );
}

export function operand(call: Call, parameter: string, index?: number): Operand {
  const found = anyOperand(call, parameter, index);
  if (found.layout.family !== 'compressed') return found;
  return notModelled(
    `${found.label} is FORMAT_COMPRESSED, which is private to the vendor's video decoder and cannot be simulated; use NV12 or YUV420P`,
  );
}

/** `count` pictures from an array of images, in which a 4N image holds four. */
export function operands(call: Call, parameter: string, count: number): Operand[] {
  const first = operand(call, parameter, count > 1 ? 0 : undefined);
  const inFours = isFourN(first.layout.dataType);
  return Array.from({ length: count }, (_, index) => {
    const position = inFours ? index >> 2 : index;
    const found = position === 0 ? first : operand(call, parameter, position);
    return isFourN(found.layout.dataType) ? { ...found, lane: index & 3 } : found;
  });
}

export function needMemory(images: readonly Operand[], status: Status = STATUS.data): void {
  for (const { image, label } of images) {
    if (!image.isAttached)
      refuse(
        status,
        `${label} has no device memory; copy pixels to it, allocate it or attach memory first`,
      );
  }
}

export function release(call: Call, image: Image): void {
  if (image.owned) {
    call.device = image.device;
    call.free(image.owned);
    image.mems = [];
  }
  image.owned = undefined;
  image.isAttached = false;
}

export function attach(call: Call, image: Image, mems: readonly DeviceMem[]): void {
  release(call, image);
  image.mems = mems;
  image.isAttached = true;
}

/** The planes of an image that lies at `offsetBytes` of a block. */
export function planesIn(block: DeviceMem, layout: ImageLayout, offsetBytes = 0): DeviceMem[] {
  return layout.planes.map((plane) => sliceOf(block, offsetBytes + plane.offsetBytes, plane.bytes));
}

export function allocate(call: Call, { image, name }: Operand, heapMask = ANY_HEAP): void {
  const block = call.allocate(image.layout.bytes, {
    heapMask,
    name: name ?? 'image',
    isOwned: true,
  });
  attach(call, image, planesIn(block, image.layout));
  image.owned = block;
}

/** An output without memory gets some from the call that writes it. */
export function ensureMemory(call: Call, outputs: readonly Operand[]): void {
  for (const output of outputs) if (!output.image.isAttached) allocate(call, output);
}

/** The operand's own bytes, to read or write. */
export function pictureIn(call: Call, { image, layout, lane }: Operand): Picture {
  const planes = layout.planes.map(({ strideBytes, rows, rowBytes }, index) =>
    call.bytesOf(image.mems[index], strideBytes * (rows - 1) + rowBytes),
  );
  return lane === undefined ? { layout, planes } : laneOf({ layout, planes }, lane);
}

export function isOnDevice({ image }: Operand): boolean {
  return image.mems.every((mem) => mem.type !== MEM_TYPE.system);
}

export function describe({ id, name, layout, image }: Operand): ImageDescription {
  const { width, height, format, dataType } = layout;
  const planes = layout.planes.map(({ strideBytes, rowBytes, rows }, index) => ({
    address: image.mems[index].address,
    strideBytes,
    rowBytes,
    rows,
  }));
  return { id, name, width, height, format, dataType, planes };
}
