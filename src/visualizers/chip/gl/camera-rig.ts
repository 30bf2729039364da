// Moves the camera: by pointer, by keys, and to frame a part of the board.
import {
  MathUtils,
  Matrix4,
  Plane,
  Raycaster,
  Spherical,
  Vector2,
  Vector3,
  type PerspectiveCamera,
} from 'three';
import { OrbitControls } from 'three/examples/jsm/controls/OrbitControls.js';
import type { Point, Rect } from '../model/rect';

const FLIGHT_MS = 450;
const MARGIN_PIXELS = { x: 10, y: 18 };
/** The board's layers lie between these heights. */
const FRAMED_HEIGHTS = [-0.4, 0.9];
const KEY_RADIANS = 0.12;
const KEY_ZOOM = 1.2;
const KEY_PAN_SHARE = 0.03;
const UP = new Vector3(0, 1, 0);

/** A way of looking at an area: from the front, so that labels lie along its edges. */
export interface Shot {
  readonly area: Rect;
  /** Degrees from straight above. */
  readonly tilt: number;
}

interface Pose {
  readonly position: Vector3;
  readonly target: Vector3;
}

export const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');

/** The nearest pose from which the whole area is in sight, and in the middle. */
function poseFor({ area, tilt }: Shot, camera: PerspectiveCamera, size: Vector2): Pose {
  const back = new Vector3().setFromSphericalCoords(1, MathUtils.degToRad(tilt), 0);
  const [right, up] = [new Vector3(), new Vector3()];
  new Matrix4().lookAt(back, new Vector3(), UP).extractBasis(right, up, new Vector3());
  const corners = [area.x, area.x + area.width].flatMap((x) =>
    [area.z, area.z + area.depth].flatMap((z) => FRAMED_HEIGHTS.map((y) => new Vector3(x, y, z))),
  );
  const slopeAPixel = Math.tan(MathUtils.degToRad(camera.fov / 2)) / size.y;
  const fit = (axis: Vector3, side: 'x' | 'y'): { middle: number; distance: number } => {
    const slope = slopeAPixel * Math.max(size[side] - 2 * MARGIN_PIXELS[side], 1);
    const [high, low] = [1, -1].map((sign) =>
      Math.max(...corners.map((corner) => sign * corner.dot(axis) + slope * corner.dot(back))),
    );
    return { middle: (high - low) / 2, distance: (high + low) / (2 * slope) };
  };
  const [across, down] = [fit(right, 'x'), fit(up, 'y')];
  const position = new Vector3()
    .addScaledVector(right, across.middle)
    .addScaledVector(up, down.middle)
    .addScaledVector(back, Math.max(across.distance, down.distance));
  return { position, target: position.clone().addScaledVector(back, -position.y / back.y) };
}

export interface RigEvents {
  readonly onChange: () => void;
  /** The user has moved the camera, so that it no longer shows a preset. */
  readonly onFreeMove: () => void;
}

export class CameraRig {
  private readonly controls: OrbitControls;
  private flight: { from: Pose; to: Pose; startMs: number } | undefined;
  private isHeld = false;

  constructor(
    private readonly camera: PerspectiveCamera,
    private readonly element: HTMLElement,
    private readonly events: RigEvents,
  ) {
    this.controls = new OrbitControls(camera, element);
    Object.assign(this.controls, {
      zoomToCursor: true,
      screenSpacePanning: false,
      minDistance: 4,
      maxDistance: 600,
      maxPolarAngle: 1.4,
    });
    this.controls.addEventListener('start', () => (this.isHeld = true));
    this.controls.addEventListener('end', () => (this.isHeld = false));
    this.controls.addEventListener('change', () => {
      if (this.isHeld) this.takeOver();
      events.onChange();
    });
  }

  frame(shot: Shot, flies: boolean): void {
    const { clientWidth, clientHeight } = this.element;
    const to = poseFor(shot, this.camera, new Vector2(clientWidth, Math.max(clientHeight, 1)));
    const from = { position: this.camera.position.clone(), target: this.controls.target.clone() };
    this.flight = {
      from,
      to,
      startMs: flies && !reducedMotion.matches ? performance.now() : -Infinity,
    };
    this.advance();
  }

  /** Call it before each frame. */
  advance(): void {
    if (!this.flight) return;
    const { from, to, startMs } = this.flight;
    const share = MathUtils.smoothstep(performance.now() - startMs, 0, FLIGHT_MS);
    if (share === 1) this.flight = undefined;
    this.camera.position.lerpVectors(from.position, to.position, share);
    this.controls.target.lerpVectors(from.target, to.target, share);
    this.controls.update();
    this.events.onChange();
  }

  /** Arrows orbit, or with Shift pan; + and - zoom. False if the key is none of those. */
  pressKey(key: string, isShifted: boolean): boolean {
    const sideways = { ArrowLeft: -1, ArrowRight: 1 }[key] ?? 0;
    const nearer = { ArrowUp: -1, ArrowDown: 1 }[key] ?? 0;
    const zoom = { '+': -1, '=': -1, '-': 1 }[key] ?? 0;
    if (sideways === 0 && nearer === 0 && zoom === 0) return false;
    const { target } = this.controls;
    const orbit = new Spherical().setFromVector3(this.camera.position.clone().sub(target));
    orbit.radius *= KEY_ZOOM ** zoom;
    if (isShifted) {
      const step = new Vector3(sideways, 0, nearer).applyAxisAngle(UP, orbit.theta);
      target.addScaledVector(step, KEY_PAN_SHARE * orbit.radius);
    } else {
      orbit.theta += KEY_RADIANS * sideways;
      orbit.phi += KEY_RADIANS * nearer;
    }
    this.camera.position.setFromSpherical(orbit.makeSafe()).add(target);
    this.takeOver();
    this.controls.update();
    return true;
  }

  /** The point at a height that lies under a place on the screen. */
  pointAt(clientX: number, clientY: number, height: number): Point | undefined {
    const box = this.element.getBoundingClientRect();
    const place = new Vector2(
      (2 * (clientX - box.left)) / box.width - 1,
      1 - (2 * (clientY - box.top)) / box.height,
    );
    const caster = new Raycaster();
    caster.setFromCamera(place, this.camera);
    return caster.ray.intersectPlane(new Plane(UP, -height), new Vector3()) ?? undefined;
  }

  release(): void {
    this.controls.dispose();
  }

  private takeOver(): void {
    this.flight = undefined;
    this.events.onFreeMove();
  }
}
