// A small painter for the sample pictures. A shape is its signed distance, which gives smooth edges.

export type Colour = readonly [red: number, green: number, blue: number];
export type Paint = Colour | ((x: number, y: number) => Colour);
export type Point = readonly [x: number, y: number];

export interface Shape {
  /** Left, top, right and bottom. */
  readonly bounds: readonly [number, number, number, number];
  /** Negative inside. */
  distance(x: number, y: number): number;
}

/** Scenes are drawn in these units, which are the pixels of the demos' frame. */
export const SCENE = { width: 640, height: 384 } as const;
const PIXELS_PER_UNIT = 1.5;

export const clamp = (value: number, low = 0, high = 1): number =>
  Math.min(Math.max(value, low), high);

export function rgb(hex: number): Colour {
  return [hex >> 16, (hex >> 8) & 255, hex & 255];
}

export function mix(from: Colour, to: Colour, share: number): Colour {
  const t = clamp(share);
  return [
    from[0] + (to[0] - from[0]) * t,
    from[1] + (to[1] - from[1]) * t,
    from[2] + (to[2] - from[2]) * t,
  ];
}

/** From 0 to 1, and always the same for the same numbers. */
export function hash(a: number, b = 0): number {
  let bits = Math.imul(a + 1, 0x9e3779b1) ^ Math.imul(b + 1, 0x85ebca77);
  bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
  return ((bits ^ (bits >>> 13)) >>> 0) / 2 ** 32;
}

export function ellipse(cx: number, cy: number, rx: number, ry = rx): Shape {
  return {
    bounds: [cx - rx, cy - ry, cx + rx, cy + ry],
    distance: (x, y) =>
      (Math.sqrt(((x - cx) / rx) ** 2 + ((y - cy) / ry) ** 2) - 1) * Math.min(rx, ry),
  };
}

/** Convex, with its corners clockwise. */
export function polygon(...corners: Point[]): Shape {
  const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => y)];
  const edges = corners.map(([x0, y0], i) => {
    const [x1, y1] = corners[(i + 1) % corners.length];
    const length = Math.hypot(x1 - x0, y1 - y0);
    return { x0, y0, nx: (y1 - y0) / length, ny: (x0 - x1) / length };
  });
  return {
    bounds: [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)],
    distance: (x, y) =>
      edges.reduce(
        (far, { x0, y0, nx, ny }) => Math.max(far, (x - x0) * nx + (y - y0) * ny),
        -Infinity,
      ),
  };
}

export function box(left: number, top: number, right: number, bottom: number): Shape {
  return polygon([left, top], [right, top], [right, bottom], [left, bottom]);
}

/** All that lies under a curve whose highest point is at `top`. */
export function below(top: number, heightAt: (x: number) => number): Shape {
  return { bounds: [0, top, SCENE.width, SCENE.height], distance: (x, y) => heightAt(x) - y };
}

export function without(shape: Shape, hole: Shape): Shape {
  return { ...shape, distance: (x, y) => Math.max(shape.distance(x, y), -hole.distance(x, y)) };
}

/** A shape drawn around the origin, then scaled, turned clockwise and moved. */
export function placed(shape: Shape, [cx, cy]: Point, scale: number, degrees = 0): Shape {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const [left, top, right, bottom] = shape.bounds;
  const corners = [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
  const { bounds } = polygon(
    ...corners.map(([x, y]): Point => [
      cx + scale * (x * cos - y * sin),
      cy + scale * (x * sin + y * cos),
    ]),
  );
  return {
    bounds,
    distance(x, y) {
      const [dx, dy] = [(x - cx) / scale, (y - cy) / scale];
      return scale * shape.distance(dx * cos + dy * sin, dy * cos - dx * sin);
    },
  };
}

export class Painter {
  readonly width = SCENE.width * PIXELS_PER_UNIT;
  readonly height = SCENE.height * PIXELS_PER_UNIT;
  readonly rgb = new Float32Array(3 * this.width * this.height);

  /** `blur` is the width of the edge, in units. */
  fill(shape: Shape, paint: Paint, opacity = 1, blur = 1 / PIXELS_PER_UNIT): void {
    const [left, top, right, bottom] = shape.bounds.map((edge, i) =>
      clamp(
        Math.round((edge + (i < 2 ? -blur : blur)) * PIXELS_PER_UNIT),
        0,
        i % 2 ? this.height : this.width,
      ),
    );
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) {
        const [x, y] = [(column + 0.5) / PIXELS_PER_UNIT, (row + 0.5) / PIXELS_PER_UNIT];
        const cover = opacity * clamp(0.5 - shape.distance(x, y) / blur);
        if (cover === 0) continue;
        const colour = typeof paint === 'function' ? paint(x, y) : paint;
        const at = 3 * (row * this.width + column);
        for (let k = 0; k < 3; k++) this.rgb[at + k] += (colour[k] - this.rgb[at + k]) * cover;
      }
    }
  }

  colourAt(x: number, y: number): Colour {
    const column = clamp(Math.floor(x * PIXELS_PER_UNIT), 0, this.width - 1);
    const at =
      3 * (clamp(Math.floor(y * PIXELS_PER_UNIT), 0, this.height - 1) * this.width + column);
    return [this.rgb[at], this.rgb[at + 1], this.rgb[at + 2]];
  }
}
