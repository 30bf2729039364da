import { describe, expect, test } from 'vitest';
import { runPpl } from '../../../tools/run-source';
import { EXAMPLES, projectOf } from '../../examples';
import { cachedBuilder } from '../../../tools/cached-builder';
import { openProject, type Settings } from '../project/project';
import type { Run } from '../run/run';
import { simulate } from '../simulate';
import { adviceFor } from './advice';
import { figuresOf } from './figures';
import { lineCosts } from './line-costs';
import { PLAN_ONLY } from './tune/sweep';

// The vendor's estimator: 54.0 bytes a cycle for a load, 41.0 for a store.
const loadCycles = (bytes: number) => Math.floor((1.073741824 * bytes) / 58);
const storeCycles = (bytes: number) => Math.floor((1.073741824 * bytes) / 44);

const SOURCE = `using namespace ppl;
__KERNEL__ void scale(fp32 *out, fp32 *in, int c, int w, int tile_w, bool rereads) {
  auto g_in = gtensor<fp32>({1, c, 1, rereads ? tile_w : w}, GLOBAL, in);
  auto g_out = gtensor<fp32>({1, c, 1, w}, GLOBAL, out);
  dim4 tile = {1, c, 1, tile_w};
  for (int at = 0; at < w; at += tile_w) {
    enable_pipeline();
    auto x = tensor<fp32>(tile), y = tensor<fp32>(tile);
    dma::load(x, g_in.sub_view(tile, {0, 0, 0, rereads ? 0 : at}));
    tiu::fdiv(y, x, 3.f);
    dma::store(g_out.sub_view(tile, {0, 0, 0, at}), y);
  }
}
__KERNEL__ void chain(fp32 *data) {
  auto g = gtensor<fp32>({1, 64, 1, 4096}, GLOBAL, data);
  dim4 tile = {1, 64, 1, 512};
  for (int at = 512; at < 4096; at += 512) {
    auto x = tensor<fp32>(tile), y = tensor<fp32>(tile);
    dma::load(x, g.sub_view(tile, {0, 0, 0, at - 512}));
    tiu::fdiv(y, x, 3.f);
    dma::store(g.sub_view(tile, {0, 0, 0, at}), y);
  }
}
__KERNEL__ void count_up(fp32 *data, bool in_place) {
  auto g = gtensor<fp32>({1, 64, 1, 4}, GLOBAL, data);
  tensor<fp32> x, y;
  dma::load(x, g);
  for (int i = 0; i < 5000; i++) in_place ? tiu::fadd(x, x, 1.f) : tiu::fadd(y, x, 1.f);
}
__KERNEL__ void uneven(fp32 *data) {
  set_core_num(8);
  dim4 tile = {1, 64, 1, 256};
  for (int turn = 0; turn <= get_core_index(); turn++) {
    enable_pipeline();
    auto x = tensor<fp32>(tile), y = tensor<fp32>(tile);
    dma::load(x, gtensor<fp32>(tile, GLOBAL, data));
    tiu::fdiv(y, x, 3.f);
  }
}
fp32 *buffer(int c, int w) { dim4 shape = {1, c, 1, w}; return ppl::rand<fp32>(&shape, 1.f, 2.f); }
void go(int c, int w, int tile_w, bool rereads) { scale(buffer(c, w), buffer(c, rereads ? tile_w : w), c, w, tile_w, rereads); }
__TEST__ void whole() { go(64, 1024, 1024, false); }
__TEST__ void tiled() { go(64, 5120, 1024, false); }
__TEST__ void three_lanes() { go(3, 8192, 8192, false); }
__TEST__ void wraps() { go(65, 1024, 1024, false); }
__TEST__ void narrow() { go(64, 1032, 8, false); }
__TEST__ void strided() { go(64, 4096, 256, false); }
__TEST__ void in_place() { count_up(buffer(64, 4), true); }
__TEST__ void apart() { count_up(buffer(64, 4), false); }
__TEST__ void reread() { go(64, 4096, 1024, true); }
__TEST__ void big() { go(64, 61440, 20480, false); }
__TEST__ void shared_out() { uneven(buffer(64, 256)); }
__TEST__ void carried() { chain(buffer(64, 4096)); }
`;
const [LOOP, LOAD, DIVIDE, STORE] = [8, 11, 12, 13];

async function runTest(name: string, settings: Partial<Settings> = {}): Promise<Run> {
  const { run } = await runPpl(SOURCE, { test: name, disablePipeline: true, ...settings });
  expect(run.diagnostics).toEqual([]);
  return run;
}

async function adviceOf(name: string, kind: string, settings?: Partial<Settings>) {
  return adviceFor(await runTest(name, settings)).find((advice) => advice.kind === kind);
}

describe('figures', () => {
  const bytes = 64 * 1024 * 4;
  // A division takes 31 passes of 16 fp32 elements.
  const [load, divide, store] = [loadCycles(bytes), (31 * 1024) / 16, storeCycles(bytes)];

  test('of a serial kernel', async () => {
    const run = await runTest('whole');
    const figures = figuresOf(run);
    expect(lineCosts(run).map(({ line, cycles }) => [line, cycles])).toEqual([
      [LOAD, load],
      [DIVIDE, divide],
      [STORE, store],
    ]);
    expect(figures.activity).toEqual([
      { moving: load + store, both: 0, computing: divide, idle: 0 },
    ]);
    expect(figures).toMatchObject({
      laneShare: 1,
      euShare: 1,
      overlapShare: 0,
      criticalCycles: run.cycles,
      movedBytes: 2 * bytes,
    });
    expect(figures.bandwidthShare).toBeCloseTo(1, 3);
    // The vendor's 2 TFLOPS of fp32, at 1 GHz.
    expect(figures.roofline?.roofs).toEqual([{ unit: 'vector', dtype: 'fp32', opsPerCycle: 2048 }]);
    expect(figures.roofline?.points).toEqual([
      { kernel: 'scale', opsPerByte: 1 / 8, opsPerCycle: 65536 / (load + divide + store) },
    ]);
  });

  test('of a pipelined kernel, whose divisions hide behind its transfers', async () => {
    const figures = figuresOf(await runTest('tiled', { disablePipeline: false }));
    expect(figures.activity).toEqual([
      { moving: 5 * (load + store - divide), both: 5 * divide, computing: 0, idle: 0 },
    ]);
    expect(figures.byLine.get(`main.pl:${DIVIDE}`)?.criticalCycles).toBe(0);
    expect(figures.byLine.get(`main.pl:${LOAD}`)?.criticalCycles).toBe(5 * load);
  });
});

describe('advice', () => {
  test('counts idle lanes', async () => {
    expect(await adviceOf('three_lanes', 'idle-lanes')).toMatchObject({
      channels: 3,
      laneCount: 64,
      rounds: 1,
      share: 3 / 64,
      places: [{ line: DIVIDE }],
    });
    expect(await adviceOf('wraps', 'idle-lanes')).toMatchObject({
      channels: 65,
      rounds: 2,
      share: 65 / 128,
    });
    expect(await adviceOf('whole', 'idle-lanes')).toBeUndefined();
  });

  test('finds short runs, and strides that miss DDR channels', async () => {
    expect(await adviceOf('narrow', 'short-runs')).toMatchObject({
      runBytes: 32,
      share: 1 / 8,
      places: [{ line: LOAD }, { line: STORE }],
    });
    // Rows 16 KiB apart all start in the same one of four channels.
    expect(await adviceOf('strided', 'few-channels')).toMatchObject({ share: 1 / 4 });
    expect(await adviceOf('strided', 'short-runs')).toBeUndefined();
  });

  test('finds idle EUs', async () => {
    expect(await adviceOf('in_place', 'idle-eus')).toMatchObject({
      elements: 4,
      euCount: 16,
      share: 1 / 4,
    });
  });

  test('knows what writing in place costs', async () => {
    const savedCycles = (await runTest('in_place')).cycles - (await runTest('apart')).cycles;
    expect(savedCycles).toBe(5000);
    expect(await adviceOf('in_place', 'in-place')).toMatchObject({ name: 'x', savedCycles });
    expect(await adviceOf('apart', 'in-place')).toBeUndefined();
  });

  test('finds data that is loaded again, and cores that stand idle', async () => {
    const tileBytes = 64 * 1024 * 4;
    expect(await adviceOf('reread', 'reloaded')).toMatchObject({
      bufferBytes: tileBytes,
      loadedBytes: 4 * tileBytes,
      savedCycles: 3 * loadCycles(tileBytes),
    });
    expect(await adviceOf('tiled', 'reloaded')).toBeUndefined();
    expect(await adviceOf('whole', 'idle-cores', { chip: 'bm1690' })).toMatchObject({
      used: 1,
      coreCount: 8,
    });
  });

  test('does not recommend overlap that is there, would not fit, or would break the loop', async () => {
    expect(await adviceOf('tiled', 'not-pipelined')).toMatchObject({
      places: [{ line: LOOP }],
      extraLmemBytes: 2 * 4096,
      fits: true,
    });
    expect(await adviceOf('tiled', 'not-pipelined', { disablePipeline: false })).toBeUndefined();
    expect(await adviceOf('big', 'not-pipelined')).toMatchObject({ fits: false });
    expect(await adviceOf('carried', 'not-pipelined')).toBeUndefined();
  });
});

async function planExample(id: string, settings: Partial<Settings> = {}): Promise<Run> {
  const data = await projectOf(EXAMPLES.find((example) => example.id === id) ?? EXAMPLES[0]);
  const project = openProject({ ...data, settings: { ...data.settings, ...settings } });
  return (await simulate(project, cachedBuilder, PLAN_ONLY)).run;
}

test.each(['pipelined-loop', 'matmul', 'softmax', 'convolution', 'flash-attention'])(
  'overlap saves what the advice said that it would: %s',
  async (id) => {
    const serial = await planExample(id, { disablePipeline: true });
    const pipelined = await planExample(id);
    const advice = adviceFor(serial).filter(({ kind }) => kind === 'not-pipelined');
    expect(advice).toMatchObject([
      {
        cyclesAfter: pipelined.cycles,
        extraLmemBytes: pipelined.storages
          .filter(({ addresses }) => addresses.length === 2)
          .reduce((sum, { bytes }) => sum + bytes, 0),
        places: [{ line: pipelined.loops.find((loop) => loop.pipelined)?.location.line }],
      },
    ]);
  },
);

test('on eight cores, overlap saves only what the last core to finish gains', async () => {
  const settings = { chip: 'bm1690', test: 'shared_out' } as const;
  const serial = await runTest(settings.test, settings);
  const pipelined = await runTest(settings.test, { ...settings, disablePipeline: false });
  expect(adviceFor(serial)).toContainEqual(
    expect.objectContaining({ kind: 'not-pipelined', cyclesAfter: pipelined.cycles }),
  );
  // Core k has k + 1 turns.
  const turnCycles = serial.cycles / 8;
  expect(adviceFor(serial)).toContainEqual(
    expect.objectContaining({ kind: 'uneven-cores', busiest: 7, meanCycles: 4.5 * turnCycles }),
  );
});
