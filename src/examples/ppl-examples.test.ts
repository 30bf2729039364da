// Every PPL example runs cleanly, and its result is what plain arithmetic on its inputs gives.
import { expect, test } from 'vitest';
import { EXAMPLES, projectOf } from '.';
import { outputValues, runFiles } from '../../tools/run-source';

type Reference = (buffers: number[][]) => number[];

const range = (count: number) => Array.from({ length: count }, (_, i) => i);
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const dot = (a: number[], b: number[]) => sum(a.map((x, i) => x * b[i]));
const rowsOf = (values: number[], width: number) =>
  range(values.length / width).map((row) => values.slice(row * width, (row + 1) * width));

function softmax(row: number[]) {
  const total = sum(row.map(Math.exp));
  return row.map((x) => Math.exp(x) / total);
}

function matmul(left: number[][], right: number[][]) {
  const columns = range(right[0].length).map((n) => right.map((row) => row[n]));
  return left.flatMap((row) => columns.map((column) => dot(row, column)));
}

/** 3x3 with a border of one; weights run by output channel, tap, then input channel. */
function convolve(
  input: number[],
  weights: number[],
  inputs: number,
  outputs: number,
  side: number,
) {
  const area = side * side;
  return range((input.length / inputs) * outputs).map((i) => {
    const [x, y] = [i % side, Math.floor(i / side) % side];
    const [oc, image] = [Math.floor(i / area) % outputs, Math.floor(i / area / outputs)];
    let total = 0;
    for (let tap = 0; tap < 9; tap++) {
      const [sx, sy] = [x + (tap % 3) - 1, y + Math.floor(tap / 3) - 1];
      if (sx < 0 || sy < 0 || sx >= side || sy >= side) continue;
      for (let ic = 0; ic < inputs; ic++) {
        total +=
          input[(image * inputs + ic) * area + sy * side + sx] *
          weights[(oc * 9 + tap) * inputs + ic];
      }
    }
    return total;
  });
}

/** The reference for buffer 0, and the error that the example's types allow. */
const REFERENCES: Record<string, [Reference, number]> = {
  'pipelined-loop': [([, a, b]) => a.map((x, i) => x / b[i] + 0.5), 1e-6],
  'vector-add': [([, a, b]) => a.map((x, i) => Math.fround(x + b[i])), 0],
  transpose: [() => range(48 * 300).map((i) => 100 * (i % 300) + Math.floor(i / 300)), 0],
  silu: [([, x]) => x.map((v) => v / (1 + Math.exp(-v))), 2e-3],
  softmax: [([, x]) => rowsOf(x, 500).flatMap(softmax), 1e-7],
  'layer-norm': [
    ([, x, gain, bias]) =>
      rowsOf(x, 768).flatMap((row) => {
        const mean = sum(row) / 768;
        const deviation = Math.sqrt(sum(row.map((v) => (v - mean) ** 2)) / 768 + 1e-5);
        return row.map((v, i) => ((v - mean) / deviation) * gain[i] + bias[i]);
      }),
    1e-5,
  ],
  matmul: [([, a, b]) => matmul(rowsOf(a, 512), rowsOf(b, 448)), 2 ** -6 + 1e-4],
  'rotary-embedding': [
    ([, x]) =>
      x.map((value, i) => {
        const angle = Math.floor(i / 1024) * 10000 ** (-(i % 64) / 64);
        const partner = i % 128 < 64 ? -x[i + 64] : x[i - 64];
        return value * Math.cos(angle) + partner * Math.sin(angle);
      }),
    1e-6,
  ],
  convolution: [
    ([out, x, weights, bias]) => {
      const sums = convolve(x, weights, 32, 64, 24);
      return out.map((_, i) => {
        const plane = Math.floor(i / 144);
        const corner = plane * 576 + Math.floor((i % 144) / 12) * 48 + (i % 12) * 2;
        return Math.max(0, ...[0, 1, 24, 25].map((step) => sums[corner + step] + bias[plane % 64]));
      });
    },
    2e-3,
  ],
  'quantised-convolution': [
    ([, x, weights]) =>
      convolve(x, weights, 64, 48, 16).map((total, i) => {
        const multiplier = 30 + (Math.floor(i / 256) % 48);
        return Math.max(-128, Math.min(127, Math.floor((total * multiplier) / 65536 + 0.5) + 5));
      }),
    0,
  ],
  'embedding-top-k': [
    ([, , , , table, ids, query]) => {
      const scores = ids.map((id) => dot(table.slice(128 * id, 128 * id + 128), query));
      return scores.sort((a, b) => b - a).slice(0, 5);
    },
    1e-5,
  ],
  'pipeline-by-hand': [([, x]) => x.map((v) => 1 / Math.sqrt(v)), 1e-6],
  'multi-core-reduction': [
    ([out, x]) => out.map((_, i) => sum(range(36).map((n) => x[n * out.length + i]))),
    1e-5,
  ],
  'flash-attention': [
    ([, q, k, v]) =>
      range(2).flatMap((head) => {
        const [keys, values] = [k, v].map((all) =>
          rowsOf(all, 64).slice(300 * head, 300 * head + 300),
        );
        const queries = rowsOf(q, 64).slice(32 * head, 32 * head + 32);
        return matmul(
          queries.map((query) => softmax(keys.map((key) => dot(query, key) / 8))),
          values,
        );
      }),
    5e-4,
  ],
};

test.each(EXAMPLES.filter(({ group }) => group === 'ppl'))('example $id', async (example) => {
  const { files, settings } = await projectOf(example);
  const simulation = await runFiles(
    Object.fromEntries(files.map(({ path, content }) => [path, content])),
    settings,
  );
  expect(simulation.run.diagnostics).toEqual([]);

  const buffers = simulation.outputs.map((_, index) => outputValues(simulation, index));
  const [reference, tolerance] = REFERENCES[example.id];
  const expected = reference(buffers);
  expect(expected).toHaveLength(buffers[0].length);
  const worst = expected.reduce(
    (error, value, i) => Math.max(error, Math.abs(value - buffers[0][i])),
    0,
  );
  expect(worst).toBeLessThanOrEqual(tolerance);
});

test('ids are unique, since links name them', () => {
  expect(new Set(EXAMPLES.map(({ id }) => id)).size).toBe(EXAMPLES.length);
});
