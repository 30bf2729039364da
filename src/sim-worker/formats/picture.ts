// Any picture that a user is likely to have, as upright RGB bytes. The decoders are large, so
// this module is imported only when a program needs it.
import {
  BmpDecoder,
  Format,
  JpegDecoder,
  PngDecoder,
  WebPDecoder,
  type Decoder,
  type MemoryImage,
} from 'image-in-browser';
import { Fault, messageOf } from '../run/diagnostic';
import { exifChunk, orientationIn, upright } from './exif';
import { decodeRawVideo, isRawVideoName, type RgbPicture } from './raw-video';

/** The longest side that bmcv takes. */
const MAX_SIDE = 8192;

/** By their first bytes: names often lie. */
const DECODERS: readonly (readonly [string, RegExp, new () => Decoder])[] = [
  ['PNG', /^\x89PNG/, PngDecoder],
  ['JPEG', /^\xff\xd8\xff/, JpegDecoder],
  ['WebP', /^RIFF....WEBP/s, WebPDecoder],
  ['BMP', /^BM/, BmpDecoder],
];

/** What is transparent lies on white. */
function toRgb(image: MemoryImage): RgbPicture {
  const { width, height, numChannels: channels } = image;
  const isPlain = image.format === Format.uint8 && !image.hasPalette;
  const source = (
    isPlain ? image : image.convert({ format: Format.uint8, numChannels: channels })
  ).toUint8Array();
  const [isGrey, hasAlpha] = [channels < 3, channels % 2 === 0];
  const rgb = new Uint8Array(3 * width * height);
  for (let from = 0, to = 0; to < rgb.length; from += channels) {
    const opacity = hasAlpha ? source[from + channels - 1] / 255 : 1;
    for (let k = 0; k < 3; k++) {
      rgb[to++] = Math.round(source[from + (isGrey ? 0 : k)] * opacity + 255 * (1 - opacity));
    }
  }
  return { width, height, rgb };
}

/** The decoder would read on past the end. A BMP gives its own length after its mark. */
function isShortBmp(bytes: Uint8Array): boolean {
  return (
    bytes.length < 6 ||
    new DataView(bytes.buffer, bytes.byteOffset).getUint32(2, true) > bytes.length
  );
}

function decodeWith(decoder: Decoder, kind: string, bytes: Uint8Array): RgbPicture {
  if (kind === 'BMP' && isShortBmp(bytes)) throw new Error('it is cut short');
  const info = decoder.startDecode(bytes);
  if (info && Math.max(info.width, info.height) > MAX_SIDE) {
    throw new Error(`it is ${info.width}x${info.height}, and a side may be ${MAX_SIDE} at most`);
  }
  const image = info && decoder.decode({ bytes, frameIndex: 0 });
  if (!image) throw new Error('it is damaged or cut short');
  const exif = kind === 'PNG' || kind === 'WebP' ? exifChunk(bytes, kind === 'PNG') : undefined;
  return exif ? upright(toRgb(image), orientationIn(exif)) : toRgb(image);
}

export function decodePicture(bytes: Uint8Array, name: string): RgbPicture {
  const head = String.fromCharCode(...bytes.subarray(0, 12));
  const found = DECODERS.find(([, magic]) => magic.test(head));
  // A raw frame may begin with any bytes.
  if (isRawVideoName(name) && !(found && /\.(png|jpe?g|webp|bmp)$/i.test(name))) {
    return decodeRawVideo(bytes, name);
  }
  if (!found)
    throw new Fault('bad-file', `'${name}' is not a PNG, JPEG, WebP, BMP or raw YUV file`);
  const [kind, , PictureDecoder] = found;
  try {
    return decodeWith(new PictureDecoder(), kind, bytes);
  } catch (error) {
    throw new Fault('bad-file', `the ${kind} file '${name}' cannot be read: ${messageOf(error)}`);
  }
}
