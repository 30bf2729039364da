// Cards fill rows like words, so that any pipeline fits any width. Wires run in the gaps.

const MARGIN = 16;
const MIN_CARD_WIDTH = 196;
const CARD_HEIGHT = 214;
const COLUMN_GAP = 26;
const ROW_GAP = 34;
const LANES = 3;
const LANE_PITCH = 6;
const CORNER = 6;

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

type Point = readonly [number, number];

function roundedPath(points: readonly Point[]): string {
  const toward = ([x, y]: Point, [toX, toY]: Point): string => {
    const step = (delta: number): number =>
      Math.sign(delta) * Math.min(CORNER, Math.abs(delta) / 2);
    return `${x + step(toX - x)},${y + step(toY - y)}`;
  };
  const corners = points
    .slice(1, -1)
    .map((at, i) => `L${toward(at, points[i])}Q${at.join()} ${toward(at, points[i + 2])}`);
  return `M${points[0].join()}${corners.join('')}L${points[points.length - 1].join()}`;
}

export class Grid {
  readonly height: number;
  private readonly columns: number;
  private readonly cardWidth: number;

  constructor(width: number, count: number) {
    const room = width - 2 * MARGIN + COLUMN_GAP;
    this.columns = Math.max(Math.floor(room / (MIN_CARD_WIDTH + COLUMN_GAP)), 1);
    this.cardWidth = Math.floor(room / this.columns - COLUMN_GAP);
    this.height = MARGIN + Math.ceil(count / this.columns) * (CARD_HEIGHT + ROW_GAP);
  }

  boxOf(index: number): Box {
    return {
      left: MARGIN + (index % this.columns) * (this.cardWidth + COLUMN_GAP),
      top: MARGIN + Math.floor(index / this.columns) * (CARD_HEIGHT + ROW_GAP),
      width: this.cardWidth,
      height: CARD_HEIGHT,
    };
  }

  /** An SVG path from one card to a later one. Wires from the same card share a lane. */
  wire(fromIndex: number, toIndex: number): string {
    const [from, to] = [this.boxOf(fromIndex), this.boxOf(toIndex)];
    if (toIndex === fromIndex + 1 && from.top === to.top) {
      return `M${from.left + from.width},${from.top + CARD_HEIGHT / 2}H${to.left}`;
    }
    const shift = ((fromIndex % LANES) - 1) * LANE_PITCH;
    const laneUnder = (top: number): number => top + CARD_HEIGHT + ROW_GAP / 2 - 2 + shift;
    const exitX = from.left + 0.62 * from.width;
    const entryX = to.left + 0.38 * to.width + 2 * shift;
    const [first, last] = [laneUnder(from.top), laneUnder(to.top - CARD_HEIGHT - ROW_GAP)];
    const start: Point[] = [
      [exitX, from.top + CARD_HEIGHT],
      [exitX, first],
    ];
    if (from.top === to.top)
      return roundedPath([...start, [entryX, first], [entryX, to.top + CARD_HEIGHT]]);
    const gapX = to.left - 11 + shift / 2;
    const detour: Point[] =
      first === last
        ? []
        : [
            [gapX, first],
            [gapX, last],
          ];
    return roundedPath([...start, ...detour, [entryX, last], [entryX, to.top]]);
  }
}
