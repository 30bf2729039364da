// Single elements, once the map is zoomed in far enough to tell them apart.
import { bytesOf } from '../../sim-worker/chip/dtype';
import { dim4 } from '../../sim-worker/chip/layout';
import type { ValueQuery } from '../../sim-worker/run/simulation';
import { cssColor } from '../../state/colors';
import { formatValue } from '../../state/format';
import { drawText, fill, fitting, setFont } from '../shared/paint';
import { elementAt } from '../shared/regions';
import { lengthOf } from '../shared/span';
import type { HeldBlock } from './content';
import { isOnScreen, pixelsPerByte, rectOf, xOf, yOf } from './map-geometry';
import type { MapScene } from './map-scene';

const NARROWEST_CELL = 7;
const NARROWEST_WITH_TEXT = 40;
const LOWEST_WITH_TEXT = 13;
/** The width at which an element's coordinates and value both read well. */
export const READABLE_CELL = 84;

export interface CellValues {
  /** A channel a lane, and the elements on screen along W. */
  readonly query: ValueQuery;
  readonly values: Float64Array | undefined;
}

/** The cells of a block that are on screen, as elements of the type that was last written. */
function cellsOf(
  { geometry, core }: MapScene,
  block: HeldBlock,
): (ValueQuery & { width: number }) | undefined {
  const { storage, copy, address, bytes, pieces } = block;
  if (pieces.length === 0 || !isOnScreen(geometry, address, bytes)) return undefined;
  const { dtype } = pieces[0].region;
  const size = bytesOf(dtype);
  const first = Math.floor(Math.max(geometry.offsets.from - address, 0) / size);
  const end = Math.ceil(Math.min(geometry.offsets.to - address, bytes) / size);
  const lane = Math.floor(geometry.lanes.from);
  const shape = dim4(1, Math.ceil(geometry.lanes.to - 1e-6) - lane, 1, end - first);
  const region = {
    dtype,
    shape,
    stride: dim4(0, 0, 0, 1),
    offsetBytes: first * size,
    lane,
    repeatsChannel: false,
  };
  return { storage, copy, core, region, width: size * pixelsPerByte(geometry, address, bytes) };
}

function laneHeightOf({ geometry }: MapScene): number {
  return geometry.plot.height / lengthOf(geometry.lanes);
}

/** The values that the scene has room to show. */
export function cellQueries(scene: MapScene): ValueQuery[] {
  if (laneHeightOf(scene) < LOWEST_WITH_TEXT) return [];
  return scene.blocks.flatMap((block) => {
    const cells = cellsOf(scene, block);
    if (!cells || cells.width < NARROWEST_WITH_TEXT) return [];
    return { storage: cells.storage, copy: cells.copy, core: cells.core, region: cells.region };
  });
}

/** The answer may be to an earlier question, about a window that has since moved. */
function valueIn(
  { query: { region }, values }: CellValues,
  lane: number,
  offsetBytes: number,
): number | undefined {
  const [row, column] = [
    lane - region.lane,
    (offsetBytes - region.offsetBytes) / bytesOf(region.dtype),
  ];
  return column >= 0 && column < region.shape.w
    ? values?.[row * region.shape.w + column]
    : undefined;
}

export function drawCells(
  context: CanvasRenderingContext2D,
  scene: MapScene,
  block: HeldBlock,
  answers: readonly CellValues[],
): void {
  const cells = cellsOf(scene, block);
  if (!cells || cells.width < NARROWEST_CELL) return;
  const { geometry, chip } = scene;
  const { region, width } = cells;
  const answer = answers.find(
    ({ query }) => query.storage === block.storage && query.copy === block.copy,
  );
  const height = laneHeightOf(scene);
  const hasText = width >= NARROWEST_WITH_TEXT && height >= LOWEST_WITH_TEXT;
  const hasTwoLines = height >= 26;
  const ink = cssColor('--text');
  // Text needs a quieter ground.
  if (hasText)
    fill(
      context,
      rectOf(geometry, geometry.lanes, block.address, block.address + block.bytes),
      cssColor('--surface'),
      0.6,
    );
  const texts: { x: number; y: number; place: string; value: string[] }[] = [];
  for (let column = 0; column < region.shape.w; column++) {
    const offsetBytes = region.offsetBytes + column * bytesOf(region.dtype);
    const x = xOf(geometry, block.address + offsetBytes);
    fill(context, { ...geometry.plot, x: Math.round(x) - 1, width: 1 }, cssColor('--surface'), 0.7);
    for (let lane = region.lane; hasText && lane < region.lane + region.shape.c; lane++) {
      for (const piece of block.pieces) {
        const at = elementAt(piece.region, { lane, offsetBytes }, chip.laneCount);
        if (!at) continue;
        const value = answer && valueIn(answer, lane, offsetBytes);
        const isSettled = piece.progress === 1;
        texts.push({
          x: x + width / 2,
          y: yOf(geometry, lane + 0.5),

          place: `${at.n},${at.c},${at.h},${at.w}`,
          value: !isSettled
            ? ['…']
            : value === undefined
              ? []
              : [5, 3, 2].map((digits) => formatValue(value, digits)),
        });
        break;
      }
    }
  }
  setFont(context, 11, 600);
  for (const { x, y, value } of texts) {
    drawText(
      context,
      fitting(context, value, width - 4),
      x,
      y + (hasTwoLines ? 6 : 0),
      ink,
      'center',
    );
  }
  setFont(context, 9.5);
  for (const { x, y, place } of hasTwoLines ? texts : []) {
    drawText(context, fitting(context, [`(${place})`, place], width - 3), x, y - 7, ink, 'center');
  }
}
