import { BoxGeometry, Float32BufferAttribute, Matrix4 } from 'three';
import type { Box } from '../model/drawing';
import { glColor } from './colors';
import { Instances } from './instances';

/** In the order of a BoxGeometry's faces: right, left, top, bottom, front, back. */
const FACE_BRIGHTNESS = [0.6, 0.6, 1, 0.5, 0.72, 0.72];
const VALUES_A_FACE = 4 * 3;

function shadedBox(): BoxGeometry {
  const shades = FACE_BRIGHTNESS.flatMap((brightness) =>
    Array<number>(VALUES_A_FACE).fill(brightness),
  );
  return new BoxGeometry()
    .translate(0.5, 0.5, 0.5)
    .setAttribute('color', new Float32BufferAttribute(shades, 3));
}

export class Boxes extends Instances {
  constructor() {
    super(shadedBox());
  }

  show(boxes: readonly Box[]): void {
    const mesh = this.prepare(boxes.length);
    const matrix = new Matrix4();
    boxes.forEach(({ area, bottom, top, color }, index) => {
      matrix.makeScale(area.width, top - bottom, area.depth).setPosition(area.x, bottom, area.z);
      mesh.setMatrixAt(index, matrix);
      mesh.setColorAt(index, glColor(color));
    });
  }
}
