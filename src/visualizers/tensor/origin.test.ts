import { beforeAll, expect, it } from 'vitest';
import { runPpl } from '../../../tools/run-source';
import { AXES, dim4, type Dim4 } from '../../sim-worker/chip/layout';
import type { Simulation } from '../../sim-worker/run/simulation';
import { wholeRegion, type Element } from '../shared/regions';
import { firstElementOf, originOf, type Contribution } from './origin';

const SOURCE = `
__KERNEL__ void moves(fp32 *p_turned, fp32 *p_square, fp32 *p_row) {
  dim4 shape = {1, 70, 1, 70};
  auto x = tensor<fp32>(shape);
  auto spread = tensor<fp32>({1, 64, 1, 70});
  auto sum = tensor<fp32>(shape);
  dma::load_transpose(x, gtensor<fp32>(shape, GLOBAL, p_square), CW_TRANS);
  dma::load_broadcast(spread, gtensor<fp32>({1, 1, 1, 70}, GLOBAL, p_row));
  tiu::fadd(sum, x, spread.view(shape, {0, 0, 70, 1}));
  dma::store(gtensor<fp32>(shape, GLOBAL, p_turned), sum);
}
__KERNEL__ void product(fp32 *p_out, fp16 *p_a, fp16 *p_b) {
  dim4 shape = {1, 8, 1, 8};
  auto left = tensor<fp16>(shape);
  auto right = tensor<fp16>(shape);
  auto dots = tensor<fp32>(shape);
  dma::load(left, gtensor<fp16>(shape, GLOBAL, p_a));
  dma::load(right, gtensor<fp16>(shape, GLOBAL, p_b));
  tiu::fmm2(dots, left, right, false, DT_FP32);
  dma::store(gtensor<fp32>(shape, GLOBAL, p_out), dots);
}
__KERNEL__ void windows(fp32 *p_pooled, fp32 *p_filtered, fp32 *p_image, fp32 *p_weights) {
  dim4 shape = {1, 3, 8, 8}, half = {1, 3, 4, 4}, out = {1, 2, 8, 8}, taps = {1, 2, 3, 9};
  dim2 one = {1, 1}, two = {2, 2}, three = {3, 3};
  padding_t none = {0, 0, 0, 0}, border = {1, 1, 1, 1};
  auto pixels = tensor<fp32>(shape);
  auto peaks = tensor<fp32>(half);
  auto sums = tensor<fp32>(out);
  auto filter = tensor<fp32>(taps, TPU_COMPACT);
  dma::load(pixels, gtensor<fp32>(shape, GLOBAL, p_image));
  dma::load_compact(filter, gtensor<fp32>(taps, GLOBAL, p_weights));
  tiu::fpool_max(peaks, pixels, &two, &none, &two, &one);
  tiu::fconv(sums, pixels, filter, 2, &three, &one, &one, &border, false, DT_FP32);
  dma::store(gtensor<fp32>(half, GLOBAL, p_pooled), peaks);
  dma::store(gtensor<fp32>(out, GLOBAL, p_filtered), sums);
}
__KERNEL__ void rows(fp32 *p_picked, fp32 *p_placed, fp32 *p_table, uint32 *p_index) {
  auto all = gtensor<fp32>({1, 1, 9, 4}, GLOBAL, p_table);
  auto some = gtensor<fp32>({1, 1, 3, 4}, GLOBAL, p_picked);
  auto which = gtensor<uint32>({1, 1, 3, 1}, GLOBAL, p_index);
  auto back = gtensor<fp32>({1, 1, 9, 4}, GLOBAL, p_placed);
  dma::gather_h(some, all, which, 0);
  dma::fill(back, 2.f);
  dma::scatter_h(back, some, which);
}
__TEST__ void origins() {
  dim4 big = {1, 70, 1, 70}, line = {1, 1, 1, 70}, small = {1, 8, 1, 8};
  dim4 planes = {1, 3, 8, 8}, half = {1, 3, 4, 4}, out = {1, 2, 8, 8}, taps = {1, 2, 3, 9};
  dim4 nine = {1, 1, 9, 4}, three = {1, 1, 3, 4}, list = {1, 1, 3, 1};
  auto turned = ppl::malloc<fp32>(&big);
  auto square = ppl::rand<fp32>(&big, 1.f, 2.f);
  auto row = ppl::rand<fp32>(&line, 1.f, 2.f);
  auto c = ppl::malloc<fp32>(&small);
  auto a = ppl::rand<fp16>(&small, 1.f, 2.f);
  auto b = ppl::rand<fp16>(&small, 1.f, 2.f);
  auto pooled = ppl::malloc<fp32>(&half);
  auto filtered = ppl::malloc<fp32>(&out);
  auto image = ppl::rand<fp32>(&planes, -1.f, 1.f);
  auto weights = ppl::rand<fp32>(&taps, -1.f, 1.f);
  auto picked = ppl::malloc<fp32>(&three);
  auto placed = ppl::malloc<fp32>(&nine);
  auto table = ppl::rand<fp32>(&nine, 3.f, 4.f);
  auto index = ppl::malloc<uint32>(&list);
  index[0] = 7, index[1] = 2, index[2] = 5;
  moves(turned, square, row);
  product(c, a, b);
  windows(pooled, filtered, image, weights);
  rows(picked, placed, table, index);
}`;

let simulation: Simulation;

beforeAll(async () => {
  simulation = await runPpl(SOURCE);
  expect(simulation.run.diagnostics).toEqual([]);
});

function nameOf({ storage, at, shape }: Contribution): string {
  const along = AXES.map((axis) =>
    shape[axis] > 1 ? `${at[axis]}-${at[axis] + shape[axis] - 1}` : at[axis],
  );
  return `${simulation.run.storages[storage].name}(${along.join()})`;
}

/** The sources at each step back, taking the `choices`-th source where there are several. */
async function pathOf(buffer: string, at: Dim4, ...choices: number[]): Promise<string[]> {
  const { run, inspector } = simulation;
  const storage = run.storages.findIndex(({ name }) => name === buffer);
  let element: Element = { storage, copy: 0, core: 0, region: wholeRegion(run, storage), at };
  const path: string[] = [];
  for (let cycle = run.cycles; ;) {
    const origin = await originOf(run, element, cycle, (...args) =>
      inspector.findSources?.(...args),
    );
    if (!origin) return path;
    path.push(`${origin.relation} ${origin.sources.map(nameOf).join(' ')}`.trim());
    const source = origin.sources.at(origin.sources.length > 1 ? (choices.shift() ?? 0) : 0);
    if (!source) return path;
    element = firstElementOf(run, source);
    cycle = run.instructions.start[origin.instruction];
  }
}

it('is exact through a copy, an elementwise sum and a square transpose', async () => {
  expect(await pathOf('turned', dim4(0, 66, 0, 9))).toEqual([
    'copy sum(0,66,0,9)',
    'elementwise x(0,66,0,9) spread(0,66,0,9)',
    'moved square(0,9,0,66)',
  ]);
});

it('leads from any lane of a broadcast to the one row', async () => {
  expect((await pathOf('turned', dim4(0, 66, 0, 9), 1)).at(-1)).toBe('copy row(0,0,0,9)');
});

it('finds the row and the column of a product', async () => {
  expect((await pathOf('c', dim4(0, 5, 0, 2)))[1]).toBe('product left(0,5,0,0-7) right(0,0-7,0,2)');
});

it('finds the window of a pooling, and of a convolution at the border', async () => {
  expect((await pathOf('pooled', dim4(0, 2, 1, 3)))[1]).toBe('window pixels(0,2,2-3,6-7)');
  expect((await pathOf('filtered', dim4(0, 1, 0, 4)))[1]).toMatch(
    /^window pixels\(0,0-2,0-1,3-5\) filter\(0,1,/,
  );
});

it('follows the index of a gather, and looks past a scatter that wrote elsewhere', async () => {
  expect((await pathOf('picked', dim4(0, 0, 1, 3)))[0].split(' ').sort()).toEqual([
    'index(0,0,1,0)',
    'indexed',
    'table(0,0,2,3)',
  ]);
  expect((await pathOf('placed', dim4(0, 0, 5, 1)))[0]).toContain('picked(0,0,2,1)');
  expect(await pathOf('placed', dim4(0, 0, 4, 1))).toEqual(['constant']);
});

it('leaves the history’s values as they were', async () => {
  const { run, inspector } = simulation;
  const storage = run.storages.findIndex(({ name }) => name === 'peaks');
  const read = () =>
    inspector.readValues?.(run.cycles, {
      storage,
      copy: 0,
      core: 0,
      region: wholeRegion(run, storage),
    });
  const before = read();
  await pathOf('pooled', dim4(0, 0, 0, 0));
  expect(before).toHaveLength(48);
  expect(read()).toEqual(before);
});
