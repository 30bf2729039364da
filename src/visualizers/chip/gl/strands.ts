import {
  BufferAttribute,
  BufferGeometry,
  ConeGeometry,
  Group,
  LineBasicMaterial,
  LineSegments,
  Object3D,
  Vector3,
} from 'three';
import type { Strand } from '../model/drawing';
import { glColor } from './colors';
import { Instances } from './instances';

/** Strands come in crowds when several cores are on show, and are then short on the screen. */
const SEGMENTS = { few: 16, crowd: 6 };
const CROWD_STRANDS = 200;
const UP = new Vector3(0, 1, 0);

/** An arch that leaves and arrives along the strand's axis, so that a fan's strands never cross. */
function pointOn({ from, to, axis }: Strand, share: number, point: Vector3): Vector3 {
  const [dx, dz] = [to.x - from.x, to.z - from.z];
  const eased = share * share * (3 - 2 * share);
  const lift = (0.35 + 0.07 * Math.abs(axis === 'x' ? dx : dz)) * 4 * share * (1 - share);
  return point.set(
    from.x + dx * (axis === 'x' ? share : eased),
    from.y + (to.y - from.y) * share + lift,
    from.z + dz * (axis === 'z' ? share : eased),
  );
}

/** All strands in one draw call, and their arrowheads in another. */
export class Strands extends Group {
  private readonly lines = new LineSegments(
    new BufferGeometry(),
    new LineBasicMaterial({
      vertexColors: true,
      transparent: true,
      opacity: 0.6,
      depthWrite: false,
    }),
  );
  private readonly arrows: Instances;

  constructor(arrowScale: number) {
    super();
    this.arrows = new Instances(new ConeGeometry(0.12 * arrowScale, 0.42 * arrowScale, 8));
    this.lines.frustumCulled = false;
    this.add(this.lines, this.arrows);
  }

  show(strands: readonly Strand[]): void {
    this.showLines(strands);
    this.showArrows(strands.filter(({ arrowAt }) => arrowAt !== undefined));
  }

  release(): void {
    this.lines.geometry.dispose();
    this.lines.material.dispose();
    this.arrows.release();
  }

  private attribute(name: string): BufferAttribute {
    return this.lines.geometry.getAttribute(name) as BufferAttribute;
  }

  private showLines(strands: readonly Strand[]): void {
    const segments = strands.length < CROWD_STRANDS ? SEGMENTS.few : SEGMENTS.crowd;
    const vertexCount = strands.length * 2 * segments;
    if (!this.lines.geometry.hasAttribute('color') || this.attribute('color').count < vertexCount) {
      this.lines.geometry.dispose();
      this.lines.geometry = new BufferGeometry();
      for (const name of ['position', 'color']) {
        const values = new Float32Array(3 * Math.max(2 * vertexCount, 1));
        this.lines.geometry.setAttribute(name, new BufferAttribute(values, 3));
      }
    }
    const [positions, colors] = [this.attribute('position'), this.attribute('color')];
    const point = new Vector3();
    let next = 0;
    for (const strand of strands) {
      const color = glColor(strand.color);
      for (let vertex = 0; vertex < 2 * segments; vertex++, next += 3) {
        // Each segment starts where the one before it ends.
        if (vertex === 0 || vertex % 2 === 1)
          pointOn(strand, Math.ceil(vertex / 2) / segments, point);
        point.toArray(positions.array, next);
        color.toArray(colors.array, next);
      }
    }
    for (const attribute of [positions, colors]) {
      attribute.clearUpdateRanges();
      attribute.addUpdateRange(0, Math.max(next, 3));
      attribute.needsUpdate = true;
    }
    this.lines.geometry.setDrawRange(0, vertexCount);
  }

  private showArrows(strands: readonly Strand[]): void {
    const mesh = this.arrows.prepare(strands.length);
    const [arrow, ahead] = [new Object3D(), new Vector3()];
    strands.forEach((strand, index) => {
      const { arrowAt = 0 } = strand;
      pointOn(strand, arrowAt, arrow.position);
      pointOn(strand, arrowAt + 0.01, ahead);
      arrow.quaternion.setFromUnitVectors(UP, ahead.sub(arrow.position).normalize());
      arrow.updateMatrix();
      mesh.setMatrixAt(index, arrow.matrix);
      mesh.setColorAt(index, glColor(strand.color));
    });
  }
}
