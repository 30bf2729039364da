import type { FunctionDefinition } from '../../bmlib/definition';
import { DEVICE_MEM, type DeviceMem } from '../../bmlib/device/descriptor';
import type { Call } from '../../bmlib/runtime/call';
import { STATUS } from '../../bmlib/status';
import { alignUp } from '../../chip/layout';
import { array, pointer, u32 } from '../../host/c-types';
import { anyArray, DataArray, systemMem } from '../calls/arrays';
import {
  intIn,
  needBytes,
  needFormat,
  needSidesIn,
  needSize,
  PLANAR_YUV,
  refuse,
  YUV_420,
  YUV_422,
} from '../calls/checks';
import {
  findOperand,
  needMemory,
  newImage,
  operand,
  operands,
  pictureIn,
  register,
  warnIfUninitialised,
  type Operand,
} from '../calls/images';
import { runStage } from '../calls/stage';
import { BM_IMAGE } from '../calls/structs';
import { decodeBase64, encodeBase64, firstInvalidBase64 } from '../codecs/base64';
import { decodeJpeg, JpegError, readJpegHeader, type JpegHeader } from '../codecs/jpeg-decode';
import { encodeJpeg } from '../codecs/jpeg-encode';
import { imageLayout, type ImageLayout } from '../image-layout';

const MAX_BASE64_BYTES = 128 * 2 ** 20;
const MAX_JPEG_SIDE = 32768;

/** What an entry of `p_jpeg_data` points to: the bytes, or with `bs_in_device` their descriptor. */
function memoryAt(call: Call, address: number): DeviceMem {
  return call.bool('bs_in_device') ? call.read(DEVICE_MEM, address) : systemMem(address);
}

/** Where the encoder puts a file. It allocates that itself if the program's pointer is NULL. */
function fileMemory(call: Call, index: number, size: number): DeviceMem {
  const slot = call.nonNull('p_jpeg_data') + index * pointer.bytes;
  if (call.read(pointer, slot) === 0) {
    const inDevice = call.bool('bs_in_device');
    const address = call.process.malloc(inDevice ? DEVICE_MEM.bytes : size);
    if (inDevice) call.write(DEVICE_MEM, address, call.allocate(size, { name: 'JPEG' }));
    call.write(pointer, slot, address);
  }
  return memoryAt(call, call.read(pointer, slot));
}

function encode(call: Call): void {
  const images = operands(call, 'src', intIn(call, 'image_num', 1, 4));
  const quality = intIn(call, 'quality_factor', 0, 100);
  needMemory(images);
  needBytes(images, STATUS.data);
  needFormat(images, [...PLANAR_YUV, 'GRAY'], STATUS.data);
  for (const { label, layout } of images)
    needSidesIn(label, layout, [16, MAX_JPEG_SIDE], STATUS.data);
  images.forEach((image, index) => {
    const file = encodeJpeg(pictureIn(call, image), quality);
    const mem = fileMemory(call, index, file.length);
    const target = new DataArray(call, 'JPEG', mem, 'uint8', [file.length]);
    runStage(
      call,
      { engine: 'JPU', inputs: [image], outputs: [target], note: `quality ${quality}` },
      () => target.bytes.set(file),
    );
    call.write(u32, call.nonNull('out_size') + index * u32.bytes, file.length);
  });
}

/** The hardware decodes whole blocks of 16 pixels across, and the image keeps those rows. */
function decoderLayout({ width, height, format }: JpegHeader): ImageLayout {
  const shape = { width, height, format, dataType: '1N_BYTE' } as const;
  return imageLayout(
    shape,
    imageLayout({ ...shape, width: alignUp(width, 16) }).planes.map((plane) => plane.rowBytes),
  );
}

function decodedImage(call: Call, header: JpegHeader, index: number | undefined): Operand {
  if (!findOperand(call, 'dst', index)) {
    const address = call.pointer('dst') + (index ?? 0) * BM_IMAGE.bytes;
    warnIfUninitialised(call, 'dst', call.read(BM_IMAGE, address));
    const image = newImage(call, decoderLayout(header), call.sourceName('dst'), false);
    call.write(BM_IMAGE, address, register(call, image));
  }
  const target = operand(call, 'dst', index);
  needBytes([target], STATUS.data);
  needFormat(
    [target],
    [YUV_420, YUV_422].find((kin) => kin.includes(header.format)) ?? [header.format],
    STATUS.data,
  );
  needSize(target, header, STATUS.data);
  return target;
}

function decodeOne(call: Call, address: number, size: number, index: number | undefined): void {
  if (address === 0) refuse(STATUS.data, `p_jpeg_data[${index ?? 0}] is NULL`);
  const file = new DataArray(call, 'JPEG', memoryAt(call, address), 'uint8', [size]);
  try {
    const header = readJpegHeader(file.bytes);
    const target = decodedImage(call, header, index);
    const note = `${header.progressive ? 'progressive' : 'baseline'}, full-range YUV`;
    const engine = header.progressive ? 'CPU' : 'JPU';
    runStage(call, { engine, inputs: [file], outputs: [target], note }, () =>
      decodeJpeg(file.bytes, header, pictureIn(call, target)),
    );
  } catch (error) {
    if (!(error instanceof JpegError)) throw error;
    refuse(STATUS.failure, `the data of ${size} bytes ${error.message}`, 'bad-file');
  }
}

function decode(call: Call): void {
  const count = intIn(call, 'image_num', 1, 4);
  const sizes = call.values('in_size', u32, count);
  call
    .values('p_jpeg_data', pointer, count)
    .forEach((address, index) =>
      decodeOne(call, address, sizes[index], count > 1 ? index : undefined),
    );
}

function base64(call: Call, convert: (bytes: Uint8Array) => Uint8Array): void {
  const length = call.value('len', u32);
  if (length > MAX_BASE64_BYTES)
    refuse(
      STATUS.param,
      `len[0] is ${length} bytes, but the limit is ${MAX_BASE64_BYTES}`,
      'limit',
    );
  const source = anyArray(call, 'src', 'uint8', length);
  const result = convert(source.bytes);
  const target = anyArray(call, 'dst', 'uint8', result.length);
  runStage(call, { inputs: [source], outputs: [target] }, () => target.bytes.set(result));
  call.store('len', array(u32, 2), [length, result.length]);
}

function decodeChecked(text: Uint8Array): Uint8Array {
  const at = firstInvalidBase64(text);
  if (at >= 0)
    refuse(STATUS.data, `byte ${at} of src has the value ${text[at]}, which is not a base64 digit`);
  return decodeBase64(text);
}

const BASE64 = 'bm_handle_t handle, bm_device_mem_t src, bm_device_mem_t dst, unsigned long len[2]';

export const functions: FunctionDefinition[] = [
  {
    signature:
      'bm_status_t bmcv_image_jpeg_enc(bm_handle_t handle, int image_num, bm_image *src, void *p_jpeg_data[], size_t *out_size, int quality_factor = 85, int bs_in_device = 0)',
    summary:
      'Encodes YUV or grey images as JPEG. A NULL pointer gets a buffer that you must `free`.',
    modelled:
      "Baseline files with the standard tables, from the planes as they are. The bytes differ from the hardware's.",
    run: encode,
  },
  {
    signature:
      'bm_status_t bmcv_image_jpeg_dec(bm_handle_t handle, void *p_jpeg_data[], size_t *in_size, int image_num, bm_image *dst, int bs_in_device = 0)',
    summary: 'Decodes JPEG files to YUV or grey images, and creates those that are zeroed.',
    modelled:
      'Baseline and progressive; 4:2:0, 4:2:2, 4:4:4 and grey. The planes are full range, so convert them with `CSC_YPbPr2RGB_BT601`. A created image has rows padded to 16 pixels.',
    run: decode,
  },
  {
    signature: `bm_status_t bmcv_base64_enc(${BASE64})`,
    summary: 'Encodes `len[0]` bytes as base64, and sets `len[1]` to the length of the text.',
    modelled: 'The chip has an engine of its own for base64; the timeline shows it as the TPU.',
    run: (call) => base64(call, encodeBase64),
  },
  {
    signature: `bm_status_t bmcv_base64_dec(${BASE64})`,
    summary: 'Decodes `len[0]` characters of base64, and sets `len[1]` to the length of the data.',
    modelled: 'Text that is not base64 is refused.',
    run: (call) => base64(call, decodeChecked),
  },
];
