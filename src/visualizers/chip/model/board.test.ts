import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runPpl } from '../../../../tools/run-source';
import { CHIPS } from '../../../sim-worker/chip/chips';
import { continuousStride, dim4, type Region } from '../../../sim-worker/chip/layout';
import { NOWHERE } from '../../../sim-worker/run/diagnostic';
import { operandsOf, type StorageInfo } from '../../../sim-worker/run/run';
import { Board } from './board';
import { bufferPlates, hostFloorPlan, kernelFloorPlan, mixedFloorPlan } from './floor-plan';
import { laneSpans, piecesInBuffer } from './footprint';
import { contains, pointIn, type Rect } from './rect';

function overlap(a: Rect, b: Rect): boolean {
  const apart = 1e-9;
  return (
    a.x + apart < b.x + b.width &&
    b.x + apart < a.x + a.width &&
    a.z + apart < b.z + b.depth &&
    b.z + apart < a.z + a.depth
  );
}

function expectApart(rects: readonly Rect[]): void {
  expect(rects.every(({ width, depth }) => width > 0 && depth > 0)).toBe(true);
  expect(rects.filter((a, i) => rects.some((b, j) => i !== j && overlap(a, b)))).toEqual([]);
}

describe('the floor plan', () => {
  test.each([
    ['bm1684x', 1, ['global']],
    ['bm1688', 2, ['global']],
    ['sg2380', 4, ['global']],
    ['bm1690', 8, ['global', 'l2']],
  ] as const)(
    'of %s has %d cores, and nothing lies on anything else',
    (id, coreCount, memories) => {
      const plan = kernelFloorPlan(CHIPS[id], ['GDMA', 'TIU', 'SDMA', 'HAU', 'Scalar', 'CDMA']);
      expect(plan.cores).toHaveLength(coreCount);
      expect(plan.memories.map((memory) => memory.id)).toEqual(memories);
      expectApart([...plan.cores, ...plan.memories].map(({ plate }) => plate));
      expectApart([
        ...plan.units.map(({ block }) => block),
        ...plan.cores.flatMap(({ lmem, tiu }) => [lmem, tiu]),
      ]);
      for (const memory of plan.memories) {
        for (let count = 1; count <= 40; count++)
          expectApart(bufferPlates(memory, count, plan.scale));
      }
    },
  );

  test.each([
    ['only calls', hostFloorPlan(['CDMA', 'GDMA'])],
    ['also launches kernels', mixedFloorPlan(CHIPS.bm1684x, ['GDMA', 'TIU', 'CDMA', 'VPP'])],
  ])('of a host program that %s has the host and the image hardware', (_, { units, memories }) => {
    expect(units.map(({ engine }) => engine).sort()).toEqual([
      'CDMA',
      'CPU',
      'GDMA',
      'JPU',
      'TPU',
      'VPP',
    ]);
    expectApart([...units.map(({ block }) => block), ...memories.map(({ plate }) => plate)]);
  });
});

test('channels wrap round the lanes, and take a second row there', () => {
  // Four lanes: channels 0 to 4 from lane 2 lie on lanes 2, 3, 0, 1, 2; a row takes 64 bytes.
  const chip = { ...CHIPS.bm1684x, laneCount: 4 };
  const region: Region = {
    dtype: 'fp32',
    shape: dim4(1, 5, 2, 3),
    stride: dim4(32, 16, 3, 1),
    offsetBytes: 0,
    lane: 2,
    repeatsChannel: false,
  };
  expect(laneSpans(chip, region, 1000)).toEqual([
    { lane: 2, startBytes: 1000, endBytes: 1088 },
    { lane: 3, startBytes: 1000, endBytes: 1024 },
    { lane: 0, startBytes: 1064, endBytes: 1088 },
    { lane: 1, startBytes: 1064, endBytes: 1088 },
  ]);
});

test('the pieces of a slice cover its corners', () => {
  const axis = (most: number) => fc.tuple(fc.nat(3), fc.integer({ min: 1, max: most }), fc.nat(3));
  fc.assert(
    fc.property(axis(1), axis(300), axis(9), axis(20), (...axes) => {
      const [shape, size] = [axes.map(([a, b, c]) => a + b + c), axes.map(([, b]) => b)].map(
        ([n, c, h, w]) => dim4(n, c, h, w),
      );
      const stride = continuousStride(shape);
      const flat = ([n, c, h, w]: number[]) => n * stride.n + c * stride.c + h * stride.h + w;
      const total = shape.n * stride.n;
      const buffer: StorageInfo = {
        name: 'a',
        space: 'global',
        dtype: 'fp16',
        shape,
        layout: 'continuous',
        bytes: 2 * total,
        addresses: [0],
        declaredAt: NOWHERE,
        launch: -1,
        lifetimes: [],
      };
      const offsetBytes = 2 * flat(axes.map(([first]) => first));
      const pieces = piecesInBuffer(buffer, {
        dtype: 'fp16',
        shape: size,
        stride,
        offsetBytes,
        lane: 0,
        repeatsChannel: false,
      });
      const rows = shape.n * shape.c > 1 ? shape.n * shape.c : shape.h;
      const columns = total / rows;
      expect(pieces.length).toBeLessThanOrEqual(64);
      for (let corner = 0; corner < 16; corner++) {
        const at = flat(axes.map(([first, count], i) => first + ((corner >> i) & 1) * (count - 1)));
        const point = {
          x: ((at % columns) + 0.5) / columns,
          y: 0,
          z: (Math.floor(at / columns) + 0.5) / rows,
        };
        expect(pieces.some((piece) => contains(piece, point))).toBe(true);
      }
    }),
    { seed: 1 },
  );
});

test('a load leaves its slice and lands on its lanes and offsets', async () => {
  const { run } = await runPpl(`using namespace ppl;
    __KERNEL__ void k(fp32 *p) {
      dim4 tile = {1, 4, 1, 4096};
      auto x = tensor<fp32>(tile, TPU_ALIGN, 65536);
      auto g = gtensor<fp32>({1, 8, 1, 16384}, GLOBAL, p);
      dma::load(x, g.sub_view(tile, {0, 2, 0, 8192}));
      dma::store(g.sub_view(tile, {0, 0, 0, 0}), x);
    }
    __TEST__ void t() { dim4 s = {1, 8, 1, 16384}; k(ppl::rand<fp32>(&s, 0.f, 1.f)); }`);
  expect(run.diagnostics).toEqual([]);
  const board = new Board(run);
  const [dst, src] = operandsOf(run, 0);
  /** Each piece's left, right and middle, in the columns and rows of an area. */
  const measure = (operand: typeof dst, area: Rect, columns: number, rows: number) =>
    board
      .piecesOf({ ...operand, core: 0, region: operand }, 0)
      .map((piece) => [
        Math.round((columns * (piece.x - area.x)) / area.width),
        Math.round((columns * (piece.x + piece.width - area.x)) / area.width),
        Math.floor((rows * (pointIn(piece, 0, 0.5, 0).z - area.z)) / area.depth),
      ]);
  const [plate] = board.buffersAt(0).values();
  expect(measure(src, plate, 16384, 8)).toEqual([2, 3, 4, 5].map((row) => [8192, 12288, row]));
  expect(measure(dst, board.plan.cores[0].lmem, 262144, 64)).toEqual(
    [0, 1, 2, 3].map((lane) => [65536, 81920, lane]),
  );
  expect(board.index.liveAt(0, 0)).toEqual([dst.storage]);
  expect(board.index.liveAt(run.cycles, 0)).toEqual([]);
  expect(board.index.lanesOf(dst.storage, 0)).toEqual({ first: 0, end: 4 });
});
