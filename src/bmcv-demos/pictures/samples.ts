// The sample pictures are painted when a demo is opened, so the site carries no photographs.
import { encodeJpeg } from '../../sim-worker/bmcv/codecs/jpeg-encode';
import { imageLayout, pictureOf } from '../../sim-worker/bmcv/image-layout';
import { applyMatrix, colourMatrix } from '../../sim-worker/bmcv/pixels/colour';
import { paintFriends } from './friends';
import { paintLake } from './lake';
import { clamp, Painter } from './painter';

const SCENES = { 'lake.jpg': paintLake, 'friends.jpg': paintFriends };
export type SampleName = keyof typeof SCENES;

const painted = new Map<SampleName, Uint8Array>();

function toJpeg({ width, height, rgb }: Painter): Uint8Array {
  const picture = pictureOf(imageLayout({ format: 'YUV444P', dataType: '1N_BYTE', width, height }));
  const matrix = colourMatrix('RGB2YPbPr_BT601');
  for (let i = 0; i < width * height; i++) {
    const yuv = applyMatrix(matrix, [rgb[3 * i], rgb[3 * i + 1], rgb[3 * i + 2]]);
    for (let k = 0; k < 3; k++) picture.planes[k][i] = Math.round(clamp(yuv[k], 0, 255));
  }
  return encodeJpeg(picture, 92);
}

export function samplePicture(name: SampleName): Uint8Array {
  let file = painted.get(name);
  if (!file) {
    const painter = new Painter();
    SCENES[name](painter);
    file = toJpeg(painter);
    painted.set(name, file);
  }
  return file;
}
