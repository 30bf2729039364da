// Three people, each with a head of another size and tilt. The face demo has their eyes' positions:
// in a head's own units they are at (-0.36, 0) and (0.36, 0).
import {
  box,
  ellipse,
  hash,
  mix,
  placed,
  rgb,
  without,
  type Painter,
  type Point,
  type Shape,
} from './painter';

interface Person {
  readonly at: Point;
  readonly size: number;
  readonly degrees: number;
  readonly skin: number;
  readonly hair: number;
  readonly shirt: number;
  readonly hairLength: number;
}

const PEOPLE: readonly Person[] = [
  {
    at: [130, 190],
    size: 56,
    degrees: -22,
    skin: 0xf2c6a0,
    hair: 0x8a4526,
    shirt: 0x2f8f83,
    hairLength: 1.35,
  },
  {
    at: [510, 214],
    size: 44,
    degrees: 30,
    skin: 0xe3ad7f,
    hair: 0x23202b,
    shirt: 0xd9564a,
    hairLength: 1.1,
  },
  {
    at: [326, 150],
    size: 68,
    degrees: 9,
    skin: 0x9c6644,
    hair: 0x2b211f,
    shirt: 0xf0b43c,
    hairLength: 0.8,
  },
];

function paintPerson(
  painter: Painter,
  { at, size, degrees, skin, hair, shirt, hairLength }: Person,
): void {
  const head = (shape: Shape, colour: number, opacity?: number, blur?: number): void =>
    painter.fill(placed(shape, at, size, degrees), rgb(colour), opacity, blur);
  const body = (shape: Shape): Shape => placed(shape, at, size, degrees / 3);
  head(ellipse(0, hairLength - 1.2, 1.08, hairLength), hair);
  painter.fill(body(ellipse(0, 3.6, 1.65, 2.3)), rgb(shirt));
  painter.fill(body(ellipse(0, 1.1, 0.38, 0.55)), mix(rgb(skin), rgb(0x40201a), 0.18));
  for (const side of [-1, 1]) head(ellipse(0.85 * side, 0.15, 0.15, 0.2), skin);
  head(ellipse(0, 0.08, 0.86, 1.04), skin);
  head(without(ellipse(0, -0.4, 0.94, 0.72), ellipse(0.12, 0.25, 0.95, 0.85)), hair);
  for (const side of [-1, 1]) {
    head(ellipse(0.52 * side, 0.38, 0.14), 0xe8705f, 0.35, size / 4);
    head(ellipse(0.36 * side, 0, 0.16, 0.11), 0xffffff);
    head(ellipse(0.36 * side, 0, 0.09), 0x2a2026);
    head(
      without(ellipse(0.36 * side, -0.2, 0.2, 0.1), ellipse(0.36 * side, -0.13, 0.24, 0.11)),
      hair,
    );
  }
  head(without(ellipse(0, 0.3, 0.12, 0.09), ellipse(0, 0.25, 0.13, 0.09)), 0x5a2c1c, 0.5);
  head(without(ellipse(0, 0.56, 0.31, 0.25), box(-1, 0, 1, 0.56)), 0x7c2a2e);
  head(without(ellipse(0, 0.56, 0.27, 0.1), box(-1, 0, 1, 0.57)), 0xffffff);
}

export function paintFriends(painter: Painter): void {
  painter.fill(box(-1, -1, 641, 385), (x, y) =>
    mix(rgb(0xbcd7e8), rgb(0xf6dfd0), (y + x / 4) / 480),
  );
  for (let i = 0; i < 26; i++) {
    painter.fill(
      ellipse(640 * hash(i, 1), 330 * hash(i, 2), 12 + 26 * hash(i, 3)),
      rgb(0xffffff),
      0.22,
      5,
    );
  }
  for (const person of PEOPLE) paintPerson(painter, person);
}
