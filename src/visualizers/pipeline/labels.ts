import type { ImageDescription } from '../../sim-worker/bmlib/details';
import type { Engine } from '../../sim-worker/run/run';
import { useMessages } from './messages';

const TYPE_NAMES: Readonly<Record<string, string>> = {
  FLOAT32: 'fp32',
  '1N_BYTE': 'uint8',
  '1N_BYTE_SIGNED': 'int8',
  '4N_BYTE': '4N uint8',
  '4N_BYTE_SIGNED': '4N int8',
};

export function imageName({ name, id }: ImageDescription): string {
  return name ?? `${useMessages.now('image')} ${id}`;
}

export function typeName({ dataType }: ImageDescription): string {
  return TYPE_NAMES[dataType] ?? dataType.toLowerCase();
}

export function sizeText({ width, height }: ImageDescription): string {
  return `${width}×${height}`;
}

/** What is left of a function's name without the part that nearly all share. */
export function shortName(name: string): string {
  return name.replace(/^(bmcv_image_|bm_image_|bmcv_|bm_)/, '');
}

export function engineVariable(engine: Engine): string {
  return `var(--engine-${engine.toLowerCase()})`;
}
