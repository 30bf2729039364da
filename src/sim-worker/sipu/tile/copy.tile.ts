// Asynchronous copies and waits. The vendor's descriptor is not published, so the one here, which
// `siorigin_tile.h` declares, is our own.
import { Fault } from '../../run/diagnostic';
import type { Call, Family, Section, Thread, Work } from '../model/intrinsic';
import { globalTransferCycles } from '../model/timing';
import { ELEMENTS, pointerType, TILE_BYTES, UINT32_T, vectorType } from '../model/types';
import { tileFamily, type Overload } from './definition';
import { ROW_LAYOUTS, SUBTILE_ROW_BYTES, tiledIndex } from './layout';
import { checkAligned } from './memory.tile';

/** Widths are in bytes, since a copy does not care what its elements are. */
interface TensorMap {
  readonly address: number;
  readonly elementBytes: number;
  readonly isTiled: boolean;
  readonly tileRows: number;
  readonly width: number;
  readonly height: number;
  readonly batches: number;
  readonly boxWidth: number;
  readonly boxHeight: number;
}

const MAP_WORDS = 9;

function check(condition: boolean, problem: string): void {
  if (!condition) throw new Fault('invalid-argument', `the SItensorMap is wrong: ${problem}`);
}

function readMap(thread: Thread, base: number): TensorMap {
  const bytes = thread.access({ address: base, byteCount: 4 * MAP_WORDS, isWrite: false, base });
  const [address, elementBytes, format, layout, columns, height, batches, boxColumns, boxHeight] =
    new Uint32Array(bytes.slice().buffer);
  check([1, 2, 4].includes(elementBytes), `element_bytes is ${elementBytes}, not 1, 2 or 4`);
  check(format <= 1, `format is ${format}, not TMAP_FORMAT_LINEAR or TMAP_FORMAT_TILED`);
  check(layout < ROW_LAYOUTS.length, `layout is ${layout}, not t_r32, t_r16 or t_r8`);
  check(columns * height * batches * boxColumns * boxHeight > 0, 'size and box must hold no zero');
  const [width, boxWidth] = [columns * elementBytes, boxColumns * elementBytes];
  const tileRows = ROW_LAYOUTS[layout];
  return {
    address,
    elementBytes,
    isTiled: format === 1,
    tileRows,
    width,
    height,
    batches,
    boxWidth,
    boxHeight,
  };
}

function checkWholeTiles(map: TensorMap, what: string, width: number, height: number): void {
  const tileWidth = TILE_BYTES / map.tileRows;
  check(
    width % tileWidth === 0 && height % map.tileRows === 0,
    `${what} is ${width / map.elementBytes} columns by ${height} rows, which is not a whole number ` +
      `of tiles of ${tileWidth / map.elementBytes} by ${map.tileRows}`,
  );
}

/** The offset of a byte in a matrix `width` bytes wide. Tiled, its bands of rows follow each other. */
function offsetOf(row: number, column: number, width: number, bandRows: number): number {
  const rowInBand = row % bandRows;
  return (row - rowInBand) * width + tiledIndex(rowInBand, column, bandRows, 8);
}

function cornerOf(map: TensorMap, position: number[]): { left: number; top: number } {
  const [x, y, batch] = position;
  const left = x * (map.isTiled ? TILE_BYTES / map.tileRows : map.elementBytes);
  const top = y * (map.isTiled ? map.tileRows : 1);
  if (Math.min(...position) >= 0 && left < map.width && top < map.height && batch < map.batches) {
    return { left, top };
  }
  throw new Fault(
    'out-of-bounds',
    `the box starts at column ${left / map.elementBytes}, row ${top} of batch ${batch}, outside a ` +
      `source of ${map.width / map.elementBytes} columns, ${map.height} rows and ${map.batches} ` +
      `batches${map.isTiled ? '. A position in a tiled source counts tiles' : ''}`,
  );
}

function copyBox({ thread, args }: Call, converts: boolean): Work {
  thread.report(
    'note',
    'convention',
    "the SIPU's copy descriptor is not published. The fields of SItensorMap, tacp_position and " +
      "tacp_destination are TPU Playground's own convention, and will not build with the vendor's SDK",
  );
  const map = readMap(thread, args[2].number(0));
  const { width, height, boxWidth, boxHeight, tileRows } = map;
  const toTiled = map.isTiled !== converts;
  if (map.isTiled) checkWholeTiles(map, 'size', width, height);
  if (map.isTiled || toTiled) checkWholeTiles(map, 'box', boxWidth, boxHeight);
  const position = [0, 1, 2].map((i) => args[0].number(i));
  const { left, top } = cornerOf(map, position);

  const address = args[1].number(0) >>> 0;
  const byteCount = boxWidth * boxHeight;
  const box = thread.access({ address, byteCount, isWrite: true, base: address, space: 'shared' });
  checkAligned(address);
  box.fill(0);
  const matrix = map.address + position[2] * width * height;
  const inside = {
    width: Math.min(boxWidth, width - left),
    height: Math.min(boxHeight, height - top),
  };
  for (let row = 0; row < inside.height; row++) {
    for (let column = 0; column < inside.width; column += SUBTILE_ROW_BYTES) {
      const piece = thread.access({
        address: matrix + offsetOf(top + row, left + column, width, map.isTiled ? tileRows : 1),
        byteCount: Math.min(SUBTILE_ROW_BYTES, inside.width - column),
        isWrite: false,
        base: map.address,
        space: 'global',
      });
      box.set(piece, offsetOf(row, column, boxWidth, toTiled ? tileRows : 1));
    }
  }
  const cycles = globalTransferCycles(byteCount);
  return { engine: 'Copy', cycles, movedBytes: byteCount, pending: { address, byteCount } };
}

function copies(name: string, converts: boolean, summary: string): Family {
  return tileFamily([name], summary, (): Overload[] => {
    const vector = vectorType(ELEMENTS.i32, 1);
    if (!vector) return [];
    const parameters = {
      position: vector,
      destination: vector,
      map: pointerType(ELEMENTS.u8, 'const '),
    };
    return [{ parameters, run: (call) => copyBox(call, converts) }];
  });
}

/** Without `on` there is never anything to wait for: those accesses end before the next begins. */
function waits(names: string[], summary: string, on?: 'stores' | 'copies'): Family {
  const run = ({ args }: Call): Work => ({
    engine: 'Tile',
    cycles: 1,
    waits: on && { on, mayRemain: args[0].number(0) },
  });
  return tileFamily(names, summary, () => [{ parameters: { n: UINT32_T }, run }]);
}

// prettier-ignore
export const section: Section = {
  title: 'Asynchronous copy and wait',
  families: [
    copies('tacp_tile_srctm', false, 'Starts to copy a box of a matrix from global to shared memory, keeping its order.'),
    copies('tacp_convert_srctm', true, 'Starts to copy a box to shared memory, from linear to tiled order or back.'),
    tileFamily(['tacp_commit_group'], 'Closes a group of the copies started since the last one.',
      () => [{ parameters: {}, run: () => ({ engine: 'Tile', cycles: 1, commits: true }) }]),
    waits(['twait_tacp_cg'], 'Waits until at most the n newest groups of copies are pending.', 'copies'),
    waits(['twait_store_share'], "Waits until at most n of this thread's stores to shared memory are pending.", 'stores'),
    waits(['twait_load_share', 'twait_load_global', 'twait_store_global'], 'Waits until at most n of those accesses are pending.'),
  ],
};
