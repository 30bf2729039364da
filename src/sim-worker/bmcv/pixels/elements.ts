// Reads and writes single elements of any image data type. Planes need no alignment.
import { codecOf } from '../../chip/codec';
import { viewOf } from '../../host/c-types';
import type { ImageDataType } from '../image-layout';

export interface Elements {
  readonly read: (offsetBytes: number) => number;
  /** Integers round halves away from zero and saturate; floats round to nearest. */
  readonly write: (offsetBytes: number, value: number) => void;
}

export function roundToUint8(value: number): number {
  return value >= 255 ? 255 : value > 0 ? (value + 0.5) | 0 : 0;
}

export function roundToInt8(value: number): number {
  if (value >= 127) return 127;
  if (value <= -128) return -128;
  return (value < 0 ? value - 0.5 : value + 0.5) | 0;
}

/** Of a 4N element this reaches one byte: add the image's index to the offset. */
export function elementsOf(plane: Uint8Array, dataType: ImageDataType): Elements {
  const view = viewOf(plane);
  switch (dataType) {
    case 'FLOAT32':
      return {
        read: (at) => view.getFloat32(at, true),
        write: (at, value) => view.setFloat32(at, value, true),
      };
    case 'FP16':
    case 'BF16': {
      const { decode, encode } = codecOf(dataType === 'FP16' ? 'fp16' : 'bf16');
      return {
        read: (at) => decode(view.getUint16(at, true)),
        write: (at, value) => view.setUint16(at, encode(value), true),
      };
    }
    case '1N_BYTE_SIGNED':
    case '4N_BYTE_SIGNED':
      return {
        read: (at) => view.getInt8(at),
        write: (at, value) => view.setInt8(at, roundToInt8(value)),
      };
    default:
      return {
        read: (at) => plane[at],
        write: (at, value) => view.setUint8(at, roundToUint8(value)),
      };
  }
}
