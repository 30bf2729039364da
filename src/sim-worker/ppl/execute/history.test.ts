import { afterEach, expect, it, vi } from 'vitest';
import { runPpl } from '../../../../tools/run-source';
import { dim4 } from '../../chip/layout';
import { operandsOf, type Run } from '../../run/run';
import type { ValueQuery } from '../../run/simulation';
import type { Storage } from '../model/storage';
import { History, type HistoryBudget } from './history';
import { Replay } from './replay';

const [LAUNCHES, TURNS, WIDTH] = [6, 40, 20000];
const BUFFER_BYTES = 4 * 2 * WIDTH;

// After the store of turn t of launch k, columns 500t to 500t + 499 hold k + 1 and the rest k.
const SOURCE = `
__KERNEL__ void count(fp32 *ptr) {
  auto g = gtensor<fp32>({1, 2, 1, ${WIDTH}}, GLOBAL, ptr);
  dim4 tile = {1, 2, 1, 500};
  for (int t = 0; t < ${TURNS}; t++) {
    dim4 at = {0, 0, 0, 500 * t};
    auto x = tensor<fp32>(tile);
    dma::load(x, g.sub_view(tile, at));
    tiu::fadd(x, x, 1.f);
    dma::store(g.sub_view(tile, at), x);
  }
}
__TEST__ void counting() {
  dim4 shape = {1, 2, 1, ${WIDTH}};
  auto data = ppl::malloc<fp32>(&shape);
  for (int k = 0; k < ${LAUNCHES}; k++) count(data);
}`;

afterEach(() => void vi.restoreAllMocks());

/** Runs the program beside a history with its own budget, on a clock that ticks when it is read. */
async function runWith(budget: HistoryBudget): Promise<{ run: Run; history: History }> {
  const storages: Storage[] = [];
  const history = new History(storages, budget);
  const { remember } = History.prototype;
  vi.spyOn(History.prototype, 'remember').mockImplementation(function (this: History, plan) {
    for (const storage of [...plan.buffers, ...plan.addresses.keys()])
      storages[storage.id] = storage;
    remember.call(history, plan).executedCount = plan.inEndOrder.length;
    return remember.call(this, plan);
  });
  const { run } = await runPpl(SOURCE);
  expect(run.diagnostics).toEqual([]);
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now++);
  while (history.prepareReplay());
  return { run, history };
}

/** The first column of each tile of the second row. */
const TILES: ValueQuery = {
  storage: 0,
  copy: 0,
  core: 0,
  region: {
    dtype: 'fp32',
    shape: dim4(1, 1, 1, TURNS),
    stride: dim4(0, 0, 0, 500),
    offsetBytes: 4 * WIDTH,
    lane: 0,
    repeatsChannel: false,
  },
};

function expectValuesAfter(run: Run, history: History, row: number): void {
  const cycle = run.instructions.start[row] + run.instructions.cycles[row];
  const [launch, stores] = [
    Math.floor(row / (3 * TURNS)),
    Math.floor(((row % (3 * TURNS)) + 1) / 3),
  ];
  const expected = Array.from({ length: TURNS }, (_, tile) => launch + (tile < stores ? 1 : 0));
  expect([...(history.readValues(cycle, TILES) ?? [])]).toEqual(expected);
  const x = operandsOf(run, row).find(({ storage }) => storage !== 0);
  const local = x && history.readValues(cycle, { ...x, core: 0, region: x });
  expect(new Set(local)).toEqual(new Set([launch + (row % 3 === 0 ? 0 : 1)]));
}

const SCATTERED_ROWS = Array.from(
  { length: 60 },
  (_, index) => (index * 277) % (3 * TURNS * LAUNCHES),
);

it('gives the values of any cycle, in any order, from the nearest checkpoint', async () => {
  const { run, history } = await runWith({
    inputBytes: 2 ** 30,
    checkpointBytes: 2 ** 30,
    checkpointIntervalMs: 8,
  });
  const step = vi.spyOn(Replay.prototype, 'step');
  for (const row of SCATTERED_ROWS) {
    step.mockClear();
    expectValuesAfter(run, history, row);
    expect(step.mock.calls.length).toBeLessThanOrEqual(8);
  }
});

it('thins its checkpoints to stay within their budget', async () => {
  const checkpointBytes = 2 ** 20;
  const { run, history } = await runWith({
    inputBytes: 2 ** 30,
    checkpointBytes,
    checkpointIntervalMs: 2,
  });
  expect(history.heldBytes).toBeLessThanOrEqual(checkpointBytes + (LAUNCHES - 1) * BUFFER_BYTES);
  for (const row of SCATTERED_ROWS) expectValuesAfter(run, history, row);
});

it('drops the oldest launches past the budget, and gives no made-up values for them', async () => {
  const { run, history } = await runWith({
    inputBytes: 2 * BUFFER_BYTES,
    checkpointBytes: 0,
    checkpointIntervalMs: 8,
  });
  expect(history.heldBytes).toBe(2 * BUFFER_BYTES);
  expect(history.readValues(run.launches[2].end - 1, TILES)).toBeUndefined();
  for (const row of SCATTERED_ROWS.filter((each) => each >= 3 * 3 * TURNS))
    expectValuesAfter(run, history, row);
});
