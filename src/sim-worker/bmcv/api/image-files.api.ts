import type { FunctionDefinition } from '../../bmlib/definition';
import type { Call } from '../../bmlib/runtime/call';
import { STATUS, type Status } from '../../bmlib/status';
import { needType, refuse } from '../calls/checks';
import {
  describe,
  ensureMemory,
  needMemory,
  operand,
  pictureIn,
  type Operand,
} from '../calls/images';
import { encodeBmp, encodeDump } from '../codecs/image-files';
import type { Picture } from '../image-layout';

function save(
  call: Call,
  found: Operand,
  encode: (picture: Picture) => Uint8Array,
  withoutMemory: Status,
): void {
  needMemory([found], withoutMemory);
  const path = call.string('filename');
  call.recordHostCopy('out', describe(found), () => {
    if (!call.process.files.write(path, encode(pictureIn(call, found))))
      refuse(STATUS.failure, `'${path}' cannot be written`, 'bad-file');
  });
}

function joinPlanes({ layout, planes }: Picture): Uint8Array {
  const bytes = new Uint8Array(layout.bytes);
  planes.forEach((plane, index) => bytes.set(plane, layout.planes[index].offsetBytes));
  return bytes;
}

function load(call: Call): void {
  const found = operand(call, 'image');
  const path = call.string('filename');
  const bytes =
    call.process.files.read(path) ??
    refuse(STATUS.failure, `there is no file '${path}'`, 'missing-file');
  if (bytes.length < found.layout.bytes) {
    refuse(
      STATUS.failure,
      `'${path}' has ${bytes.length} bytes, but ${found.label} takes ${found.layout.bytes}`,
      'bad-file',
    );
  }
  ensureMemory(call, [found]);
  call.recordHostCopy('in', describe(found), () => {
    pictureIn(call, found).planes.forEach((plane, index) => {
      const { offsetBytes } = found.layout.planes[index];
      plane.set(bytes.subarray(offsetBytes, offsetBytes + plane.length));
    });
  });
}

export const functions: FunctionDefinition[] = [
  {
    signature: 'bm_status_t bm_image_write_to_bmp(bm_image image, const char *filename)',
    summary: 'Saves an image as a 24-bit BMP file.',
    modelled: 'Any format, on both chips. Floats are rounded and saturated, not rescaled.',
    run(call) {
      const found = operand(call, 'image');
      needType([found], ['1N_BYTE', '1N_BYTE_SIGNED', 'FLOAT32', 'FP16', 'BF16'], STATUS.data);
      save(call, found, encodeBmp, STATUS.data);
    },
  },
  {
    signature: 'bm_status_t bmcv_debug_savedata(bm_image image, const char *filename)',
    summary: "Saves an image's shape, strides and planes in the library's own format.",
    run: (call) => save(call, operand(call, 'image'), encodeDump, STATUS.failure),
  },
  ...['bm', 'bm1684x_vpp'].flatMap((prefix): FunctionDefinition[] => [
    {
      signature: `void ${prefix}_write_bin(bm_image image, const char *filename)`,
      summary: "Saves an image's planes end to end, padding included.",
      run: (call) => save(call, operand(call, 'image'), joinPlanes, STATUS.data),
    },
    {
      signature: `void ${prefix}_read_bin(bm_image image, const char *filename)`,
      summary: 'Fills an image from a file of its planes end to end, padding included.',
      run: load,
    },
  ]),
];
