// Balloons over a lake: smooth gradients, hard edges, fine texture, a few vivid objects to detect,
// and a chequered board seen at an angle.
import {
  below,
  box,
  ellipse,
  hash,
  mix,
  placed,
  polygon,
  rgb,
  type Painter,
  type Point,
  type Shape,
} from './painter';

const SHORE = 262;
/** Clockwise from the top left. The perspective demo has the same numbers. */
const BOARD: Point[] = [
  [452, 268],
  [572, 246],
  [580, 344],
  [458, 338],
];

function paintSky(painter: Painter): void {
  const [high, middle, low] = [0x6f9bd1, 0xb9cfe6, 0xfbe0c3].map(rgb);
  painter.fill(box(-1, -1, 641, SHORE + 2), (_, y) =>
    y < 110 ? mix(high, middle, y / 110) : mix(middle, low, (y - 110) / 90),
  );
  painter.fill(ellipse(392, 168, 48), rgb(0xfff3d6), 0.7, 80);
  painter.fill(ellipse(392, 168, 17), rgb(0xfffdf4));
  for (const [x, y, size] of [
    [60, 52, 1],
    [262, 40, 0.8],
    [560, 132, 0.9],
    [430, 66, 0.6],
  ]) {
    for (let i = 0; i < 5; i++) {
      const puff = ellipse(x + (i - 2) * 17 * size, y - 9 * size * hash(i, x), 26 * size, 8 * size);
      painter.fill(puff, rgb(0xffffff), 0.45, 7);
    }
  }
}

function ridge(seed: number, base: number, rise: number): Shape {
  const heightAt = (x: number): number => {
    let height = base;
    for (let octave = 0, span = 110; octave < 4; octave++, span /= 2.3) {
      const [cell, part] = [Math.floor(x / span), (x / span) % 1];
      const [from, to] = [hash(cell, seed + octave), hash(cell + 1, seed + octave)];
      height -= (rise * (from + (to - from) * part) * span) / 110;
    }
    return height;
  };
  return below(base - 2 * rise, heightAt);
}

function paintPine(painter: Painter, foot: Point, height: number, colour: number): void {
  for (const [tip, skirt, half] of [
    [-1, -0.55, 0.15],
    [-0.8, -0.3, 0.22],
    [-0.55, 0, 0.29],
  ]) {
    painter.fill(
      placed(polygon([0, tip], [half, skirt], [-half, skirt]), foot, height),
      rgb(colour),
    );
  }
}

function paintLand(painter: Painter): void {
  painter.fill(ridge(3, 228, 58), (_, y) => mix(rgb(0x9aa3c6), rgb(0xd5cbd3), (y - 150) / 100));
  painter.fill(ridge(21, 250, 40), (_, y) => mix(rgb(0x66799f), rgb(0x9aa9bd), (y - 190) / 80));
  painter.fill(ridge(40, 262, 12), rgb(0x48657a));
  for (let i = 0; i < 90; i++) {
    const x = 640 * hash(i, 7);
    if (x < 230 || x > 330) paintPine(painter, [x, SHORE], 10 + 16 * hash(i, 8), 0x34505c);
  }
  painter.fill(box(262, 247, 296, SHORE), rgb(0xf3ead9));
  painter.fill(polygon([266, 236], [292, 236], [300, 248], [258, 248]), rgb(0x8c5a50));
  for (const x of [267, 276, 286]) painter.fill(box(x, 251, x + 5, 257), rgb(0x3d5060));
}

function paintBalloon(painter: Painter, [cx, cy]: Point, radius: number, colours: number[]): void {
  const halfWidth = (v: number): number =>
    v < 0.5 ? Math.sqrt(Math.max(1 - v * v, 1e-3)) : 0.866 - (v - 0.5) * 0.86;
  const cloth = (x: number, y: number): ReturnType<typeof rgb> => {
    const [u, v] = [(x - cx) / radius, (y - cy) / radius];
    const turn = Math.asin(Math.max(Math.min(u / halfWidth(v), 1), -1)) / Math.PI + 0.5;
    const colour = rgb(colours[Math.floor(turn * 6.99) % colours.length]);
    return mix(colour, rgb(0x2a2050), 0.3 * (1 - turn) ** 2 + 0.08 * v);
  };
  const part = (shape: Shape): Shape => placed(shape, [cx, cy], radius);
  painter.fill(part(polygon([-0.866, 0.5], [0.866, 0.5], [0.2, 1.27], [-0.2, 1.27])), cloth);
  painter.fill(part(ellipse(0, 0, 1)), cloth);
  for (const x of [-0.15, 0.13]) painter.fill(part(box(x, 1.27, x + 0.02, 1.45)), rgb(0x4a3b36));
  painter.fill(
    part(polygon([-0.16, 1.45], [0.16, 1.45], [0.13, 1.65], [-0.13, 1.65])),
    rgb(0x6e5343),
  );
}

function paintWater(painter: Painter): void {
  painter.fill(box(-1, SHORE, 641, 385), (x, y) => {
    const depth = y - SHORE;
    const ripple = Math.sin(y * 1.1 + 2 * Math.sin(x * 0.045 + y * 0.3)) * depth * 0.035;
    return mix(painter.colourAt(x + ripple, SHORE - 1 - depth), rgb(0x4d7896), 0.3 + depth / 330);
  });
}

function paintBank(painter: Painter): void {
  const bankAt = (x: number): number =>
    366 + 22 * Math.sin(x / 175) ** 2 - x / 60 - 6 * Math.cos(x / 50);
  painter.fill(below(340, bankAt), rgb(0x2f4a45));
  paintPine(painter, [34, 368], 128, 0x263f3d);
  paintPine(painter, [82, 378], 84, 0x2c4843);
  for (let i = 0; i < 220; i++) {
    const x = 640 * hash(i, 11);
    const blade = polygon([0, -1], [0.09, 0], [-0.09, 0]);
    painter.fill(
      placed(blade, [x, bankAt(x) + 14 * hash(i, 12)], 8 + 8 * hash(i, 13), 40 * hash(i, 14) - 20),
      rgb(0x4f7058),
    );
  }
}

/** The point of the board at (u, v), both from 0 to 1, in true perspective. */
function onBoard(u: number, v: number): Point {
  const [[x0, y0], [x1, y1], [x2, y2], [x3, y3]] = BOARD;
  const [sx, sy] = [x0 - x1 + x2 - x3, y0 - y1 + y2 - y3];
  const determinant = (x1 - x2) * (y3 - y2) - (x3 - x2) * (y1 - y2);
  const g = (sx * (y3 - y2) - (x3 - x2) * sy) / determinant;
  const h = ((x1 - x2) * sy - sx * (y1 - y2)) / determinant;
  const along = (a: number, b: number, d: number): number =>
    ((b - a + g * b) * u + (d - a + h * d) * v + a) / (g * u + h * v + 1);
  return [along(x0, x1, x3), along(y0, y1, y3)];
}

function paintBoard(painter: Painter): void {
  for (const x of [472, 552]) painter.fill(box(x, 330, x + 6, 380), rgb(0x54463e));
  painter.fill(polygon(...BOARD), rgb(0xf4efe4));
  // Six by four squares inside a margin of one square.
  for (let cell = 0; cell < 24; cell++) {
    const [column, row] = [1 + (cell % 6), 1 + Math.floor(cell / 6)];
    if ((column + row) % 2 === 1) continue;
    const corners = [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ].map(([du, dv]) => onBoard((column + du) / 8, (row + dv) / 6));
    painter.fill(polygon(...corners), rgb(0x28323c));
  }
}

export function paintLake(painter: Painter): void {
  paintSky(painter);
  paintLand(painter);
  paintBalloon(painter, [168, 96], 46, [0xe8402e, 0xffc42e]);
  paintBalloon(painter, [318, 112], 25, [0x12b058, 0xc8e22c]);
  paintBalloon(painter, [506, 66], 32, [0xd6247c, 0xff8a1e]);
  paintWater(painter);
  paintBank(painter);
  paintBoard(painter);
}
