// Random loops, planned and run on real addresses, against the same steps on plain arrays. One
// compiled kernel interprets each random program, so that a case costs no compile.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outputValues, PPL_PRELUDE, runFiles } from '../../../../tools/run-source';
import { CHIPS } from '../../chip/chips';
import { ENGINES, operandsOf, type Run } from '../../run/run';

const [TENSORS, SLOTS, STEPS, TURNS, WIDTH] = [4, 3, 8, 6, 16];
const [SKIP, LOAD, STORE, ADD, MOVE, RELOAD] = [0, 1, 2, 3, 4, 5];
const TILE = 3 * WIDTH;

const SOURCE = `${PPL_PRELUDE}
const dim4 TILE = {1, 3, 1, ${WIDTH}};
// A distinct instance for each step, as each would be a line of its own in a real kernel.
template <int> void step(int *code, tensor<int> *t, gtensor<int> &in, gtensor<int> &out, int turn) {
  int kind = code[0], a = code[1], b = code[2], period = code[3];
  if (turn % period != 0) return;
  if (kind == ${LOAD}) dma::load(t[a], in.sub_view(TILE, {turn * ${SLOTS} + b % ${SLOTS}, 0, 0, 0}));
  if (kind == ${STORE}) dma::store(out.sub_view(TILE, {turn * ${SLOTS} + b % ${SLOTS}, 0, 0, 0}), t[a]);
  if (kind == ${ADD}) tiu::add(t[a], t[b], t[(b + 1) % ${TENSORS}]);
  if (kind == ${MOVE}) dma::move(t[a], t[b]);
  if (kind == ${RELOAD}) dma::load(t[a], out.sub_view(TILE, {max(turn - 1, 0) * ${SLOTS} + b % ${SLOTS}, 0, 0, 0}));
}
__KERNEL__ void interpret(int *ptr_out, int *ptr_in, int *code) {
  auto in = gtensor<int>({${TURNS * SLOTS}, 3, 1, ${WIDTH}}, GLOBAL, ptr_in);
  auto out = gtensor<int>({${TURNS * SLOTS}, 3, 1, ${WIDTH}}, GLOBAL, ptr_out);
  auto block = [](int i) { return dim4(1, 3, 1, ${WIDTH} + 1500 * i); };
  tensor<int> t[] = {${[0, 1, 2, 3].map((i) => `make_tensor<int>(block(${i}), TILE)`).join(', ')}};
  for (int turn = 0; turn < ${TURNS}; turn++) {
    enable_pipeline();
    ${Array.from({ length: STEPS }, (_, i) => `step<${i}>(code + ${4 * i}, t, in, out, turn);`).join('\n')}
  }
}
__TEST__ void run() {
  dim4 shape = {${TURNS * SLOTS}, 3, 1, ${WIDTH}}, code_shape = {1, 1, ${STEPS}, 4};
  auto out = ppl::malloc<int>(&shape);
  auto in = ppl::rand<int>(&shape, -1000, 1000);
  auto code = ppl::malloc<int>(&code_shape);
  read_bin<int>(code, "code.bin");
  interpret(out, in, code);
}`;

type Step = [kind: number, a: number, b: number, period: number];

const tensor = fc.nat(TENSORS - 1);
const stepArbitrary = fc.tuple(
  fc.constantFrom(LOAD, LOAD, ADD, ADD, ADD, STORE, STORE, MOVE, RELOAD),
  tensor,
  tensor,
  fc.constantFrom(1, 1, 1, 2, 3),
);

/** Turns into loads the steps that would read a tensor before its first write. */
function wellDefined(steps: Step[]): Step[] {
  const written = new Set<number>();
  return steps.map(([kind, a, b, period]) => {
    const sources = { [STORE]: [a], [ADD]: [b, (b + 1) % TENSORS], [MOVE]: [b] }[kind] ?? [];
    const missing = sources.find((source) => !written.has(source));
    written.add(missing ?? a);
    if (missing !== undefined) return [LOAD, missing, b, period];
    return [kind === MOVE && a === b ? SKIP : kind, a, b, period];
  });
}

function onPlainArrays(steps: Step[], input: number[]): number[] {
  const out = input.map(() => 0);
  const t: number[][] = [];
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [kind, a, b] of steps.filter(([, , , period]) => turn % period === 0)) {
      const at =
        (kind === RELOAD ? Math.max(turn - 1, 0) : turn) * SLOTS * TILE + (b % SLOTS) * TILE;
      if (kind === LOAD || kind === RELOAD)
        t[a] = (kind === LOAD ? input : out).slice(at, at + TILE);
      if (kind === STORE) out.splice(at, TILE, ...t[a]);
      if (kind === ADD) t[a] = t[b].map((x, i) => (x + t[(b + 1) % TENSORS][i]) | 0);
      if (kind === MOVE) t[a] = t[b];
    }
  }
  return out;
}

function expectLiveTensorsApart(run: Run) {
  const copies = run.storages
    .filter(({ space }) => space === 'lmem')
    .flatMap(({ addresses, bytes, lifetimes }) =>
      addresses.map((from) => ({ from, to: from + bytes, lifetimes })),
    );
  for (const [index, a] of copies.entries()) {
    expect(a.to).toBeLessThanOrEqual(CHIPS[run.chip].lmemBytesPerLane);
    for (const b of copies.slice(0, index)) {
      const together = a.lifetimes.some((x) =>
        b.lifetimes.some((y) => x.start < y.end && y.start < x.end),
      );
      expect(together && a.from < b.to && b.from < a.to).toBe(false);
    }
  }
}

/** Returns whether any two instructions overlap in time. */
function expectSoundSchedule(run: Run): boolean {
  const { count, start, cycles, engine, waitedFor } = run.instructions;
  let overlaps = false;
  for (let i = 0; i < count; i++) {
    expect(start[i]).toBe(waitedFor[i] < 0 ? 0 : start[waitedFor[i]] + cycles[waitedFor[i]]);
    for (let j = 0; j < i; j++) {
      if (start[j] + cycles[j] <= start[i]) continue;
      overlaps = true;
      expect(ENGINES[engine[i]]).not.toBe(ENGINES[engine[j]]);
      const clash = operandsOf(run, i).some((a) =>
        operandsOf(run, j).some(
          (b) => a.storage === b.storage && a.copy === b.copy && (a.isWrite || b.isWrite),
        ),
      );
      expect(clash).toBe(false);
    }
  }
  return overlaps;
}

test('an overlapped run on real addresses equals the serial one, and live tensors never overlap', async () => {
  let overlapped = 0;
  const property = fc.asyncProperty(
    fc.array(stepArbitrary, { minLength: STEPS, maxLength: STEPS }),
    async (drawn) => {
      const steps = wellDefined(drawn);
      const code = new Uint8Array(Int32Array.from(steps.flat()).buffer);
      const simulation = await runFiles(
        { 'main.pl': SOURCE, 'code.bin': code },
        { chip: 'bm1688' },
      );
      expect(simulation.run.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
      expect(outputValues(simulation, 0)).toEqual(
        onPlainArrays(steps, outputValues(simulation, 1)),
      );
      expectLiveTensorsApart(simulation.run);
      if (expectSoundSchedule(simulation.run)) overlapped++;
    },
  );
  await fc.assert(property, { seed: 1684, numRuns: 120 });
  expect(overlapped).toBeGreaterThan(40);
});
