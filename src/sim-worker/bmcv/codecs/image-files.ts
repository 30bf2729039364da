// The two files that the library writes for debugging.
import { viewOf } from '../../host/c-types';
import {
  IMAGE_DATA_TYPES,
  IMAGE_FORMATS,
  imageLayout,
  pictureOf,
  type Picture,
} from '../image-layout';
import { floatMatrix } from '../pixels/colour';
import { runVpp } from '../pixels/vpp';

const BMP_HEADER_BYTES = 54;
const GREY_AS_IT_IS = floatMatrix([1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0]);

/** 24 bits a pixel, bottom row first. Grey levels are written as they are. */
export function encodeBmp(source: Picture): Uint8Array {
  const { width, height, family } = source.layout;
  const strideBytes = Math.ceil((3 * width) / 4) * 4;
  const target = pictureOf(
    imageLayout({ format: 'BGR_PACKED', dataType: '1N_BYTE', width, height }, [strideBytes]),
  );
  runVpp({ source, target, matrix: family === 'gray' ? GREY_AS_IT_IS : undefined });

  const file = new Uint8Array(BMP_HEADER_BYTES + target.layout.bytes);
  file.set(new TextEncoder().encode('BM'));
  const onePlaneOf24Bits = 1 | (24 << 16);
  const fields = [file.length, 0, BMP_HEADER_BYTES, 40, width, height, onePlaneOf24Bits];
  fields.forEach((value, index) => viewOf(file).setUint32(2 + 4 * index, value, true));
  for (let y = 0; y < height; y++) {
    file.set(
      target.planes[0].subarray(y * strideBytes, (y + 1) * strideBytes),
      file.length - (y + 1) * strideBytes,
    );
  }
  return file;
}

const DUMP_HEADER_BYTES = 216;
const DUMP_PLANES = 4;

/** The file of `bmcv_debug_savedata`: the shape, eight figures for each plane, then the planes. */
export function encodeDump({ layout, planes }: Picture): Uint8Array {
  const { width, height, format, dataType, elementBytes, components } = layout;
  const file = new Uint8Array(DUMP_HEADER_BYTES + layout.bytes);
  const words = new Uint32Array(file.buffer, 0, DUMP_HEADER_BYTES / 4);
  words.set([
    DUMP_HEADER_BYTES,
    width,
    height,
    IMAGE_FORMATS.indexOf(format),
    IMAGE_DATA_TYPES.indexOf(dataType),
    planes.length,
  ]);
  layout.planes.forEach(({ bytes, strideBytes, rowBytes, rows: planeRows, offsetBytes }, plane) => {
    const { rows } = components.filter((component) => component.plane === plane)[0];
    const nchw = [1, planeRows / rows, rows, rowBytes / elementBytes];
    const figures = [strideBytes, strideBytes * rows, bytes, elementBytes, ...nchw];
    words[6 + 2 * plane] = bytes;
    figures.forEach((value, index) => (words[6 + (2 + index) * DUMP_PLANES + plane] = value));
    file.set(planes[plane].subarray(0, bytes), DUMP_HEADER_BYTES + offsetBytes);
  });
  return file;
}
