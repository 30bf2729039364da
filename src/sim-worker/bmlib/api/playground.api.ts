import { i32 } from '../../host/c-types';
import { Fault } from '../../run/diagnostic';
import type { FunctionDefinition } from '../definition';
import { Refusal, STATUS } from '../status';

type PictureModule = typeof import('../../formats/picture');

let pictures: PictureModule | undefined;

export const functions: FunctionDefinition[] = [
  {
    signature: 'unsigned char *playground_read_picture(const char *path, int *width, int *height)',
    summary:
      'Reads a PNG, JPEG, WebP, BMP or raw YUV file as packed RGB bytes, which you must free.',
    modelled:
      "Not part of the vendor's SDK: include playground.h, and on a board use OpenCV or stb_image. The picture is turned upright, and what is transparent lies on white. Gives NULL on failure.",
    header: 'playground_functions.h',
    async prepare() {
      pictures ??= await import('../../formats/picture');
    },
    run(call) {
      const path = call.string('path');
      const bytes = call.process.files.read(path);
      if (!bytes)
        throw new Refusal(STATUS.failure, 'missing-file', `the project has no file '${path}'`);
      if (!pictures) throw new Error('the picture decoders were not loaded');
      let picture;
      try {
        picture = pictures.decodePicture(bytes, path);
      } catch (error) {
        throw error instanceof Fault ? new Refusal(STATUS.data, error.code, error.message) : error;
      }
      const address = call.process.malloc(picture.rgb.length);
      call.hostBytes(address, picture.rgb.length).set(picture.rgb);
      call.store('width', i32, picture.width);
      call.store('height', i32, picture.height);
      return address;
    },
  },
];
