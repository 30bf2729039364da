// Decodes a JPEG to its raw planes, without colour or range conversion.
import { viewOf } from '../../host/c-types';
import { decode } from 'jpeg-js';
import { messageOf } from '../../run/diagnostic';
import type { ImageFormat, Picture } from '../image-layout';
import { storeRow, wholeOf, type Size } from '../pixels/channel';
import { colourChannels } from '../pixels/vpp';

/** The message completes "the data ...". */
export class JpegError extends Error {}

export interface JpegHeader extends Size {
  /** The planar format that holds its samples as they are. */
  readonly format: ImageFormat;
  /** The hardware decodes baseline files only; the library decodes these on the CPU. */
  readonly progressive: boolean;
  /** Where the marker of Adobe's colour transform is, if there is one. */
  readonly adobeAt?: number;
}

const FORMAT_BY_SAMPLING: Readonly<Record<string, ImageFormat>> = {
  '2x2': 'YUV420P',
  '2x1': 'YUV422P',
  '1x1': 'YUV444P',
};
const [BASELINE, PROGRESSIVE, START_OF_SCAN, ADOBE, COMMENT] = [0xc0, 0xc2, 0xda, 0xee, 0xfe];

function formatOf(frame: Uint8Array): ImageFormat {
  const [precision, , , , , count] = frame;
  if (precision !== 8) throw new JpegError(`has ${precision}-bit samples; the decoder takes 8`);
  if (count === 1) return 'GRAY';
  if (count !== 3) throw new JpegError(`has ${count} components; the decoder takes grey or YUV`);
  const [luma, u, v] = [frame[7], frame[10], frame[13]];
  const sampling = `${(luma >> 4) / (u >> 4)}x${(luma & 15) / (u & 15)}`;
  if (u === v && sampling in FORMAT_BY_SAMPLING) return FORMAT_BY_SAMPLING[sampling];
  throw new JpegError(`has chroma sampled ${sampling}; the decoder takes 4:2:0, 4:2:2 and 4:4:4`);
}

export function readJpegHeader(bytes: Uint8Array): JpegHeader {
  if (bytes[0] !== 0xff || bytes[1] !== 0xd8)
    throw new JpegError('is not a JPEG: it does not start with FF D8');
  const view = viewOf(bytes);
  let header: JpegHeader | undefined;
  let adobeAt: number | undefined;
  for (let at = 2; at + 4 <= bytes.length && bytes[at] === 0xff;) {
    const marker = bytes[at + 1];
    if (marker === START_OF_SCAN && header) return { ...header, adobeAt };
    const end = marker === 0xff ? at + 1 : at + 2 + view.getUint16(at + 2);
    if (marker === ADOBE) adobeAt = at + 1;
    if (marker >= BASELINE && marker <= PROGRESSIVE && at + 13 <= bytes.length) {
      const size = { height: view.getUint16(at + 5), width: view.getUint16(at + 7) };
      header = {
        ...size,
        format: formatOf(bytes.subarray(at + 4, end)),
        progressive: marker === PROGRESSIVE,
      };
    }
    at = end;
  }
  throw new JpegError('ends or is damaged before a baseline or progressive picture starts');
}

function decodeSamples(bytes: Uint8Array, { adobeAt }: JpegHeader): Uint8Array {
  // Adobe's marker would make jpeg-js convert to RGB whatever it is asked.
  const neutral = adobeAt === undefined ? bytes : bytes.with(adobeAt, COMMENT);
  try {
    return decode(neutral, {
      useTArray: true,
      formatAsRGBA: false,
      colorTransform: false,
      maxMemoryUsageInMB: 2048,
    }).data;
  } catch (error) {
    throw new JpegError(`is damaged or cut short (${messageOf(error)})`);
  }
}

/** `target` has the header's size and subsampling. */
export function decodeJpeg(bytes: Uint8Array, header: JpegHeader, target: Picture): void {
  // Three samples a pixel with chroma repeated, so storing the top left of each block is exact.
  const samples = decodeSamples(bytes, header);
  const place = wholeOf(header);
  const row = new Float32Array(place.width);
  colourChannels(target).forEach((channel, index) => {
    for (let y = 0; y < place.height; y += 1 << channel.shiftY) {
      for (let x = 0, at = 3 * y * place.width + index; x < row.length; x++, at += 3)
        row[x] = samples[at];
      storeRow(channel, place, y, row);
    }
  });
}
