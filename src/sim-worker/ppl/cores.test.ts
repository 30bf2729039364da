import { describe, expect, test } from 'vitest';
import { outputValues, runPpl } from '../../../tools/run-source';
import type { Run } from '../run/run';

const codes = (run: Run) => run.diagnostics.map(({ code, line }) => `${code}:${line}`);

const SOURCE = `const dim4 CELL = {1, 1, 1, 1};
void put(int *cell, int value) {
  auto x = tensor<int>(CELL);
  tiu::fill(x, value);
  dma::store(gtensor<int>(CELL, GLOBAL, cell), x);
}
void copy(int *to, int *from) {
  dma::move(gtensor<int>(CELL, GLOBAL, to), gtensor<int>(CELL, GLOBAL, from));
}
int *cells(int count) { dim4 shape = {1, 1, 1, count}; return ppl::malloc<int>(&shape); }

__KERNEL__ void ring(int *data) {
  set_core_num(4);
  int core = get_core_index(), next = (core + 1) % 4;
  put(data + core, 10 + core);
  for (int round = 0; round < 2; round++) {
    sync();
    int seen = get_value<int>(get_gmem_addr(data + 4 * round + next));
    print("core %d sees %d\\n", core, seen);
    put(data + 4 * round + 4 + core, 2 * seen);
  }
}
__TEST__ void values_across_barriers() { ring(cells(12)); }

__KERNEL__ void late_count(int *data) {
  int count = get_core_num();
  print("count %d\\n", count);
  set_core_num(2);
  data[get_core_index()] = count;
}
__TEST__ void count_set_late() { late_count(cells(2)); }

__KERNEL__ void hand_over(int *data, bool waits, int senders) {
  set_core_num(2);
  if (get_core_index() == 1) {
    put(data, 7);
    msg_send(3, 1, true);
    return;
  }
  if (waits) msg_wait(3, senders, true);
  copy(data + 1, data);
  data[2] = data[1] + 1;
}
__TEST__ void message() { hand_over(cells(3), true, 1); }
__TEST__ void no_wait() { hand_over(cells(3), false, 1); }
__TEST__ void too_few_sends() { hand_over(cells(3), true, 2); }

__KERNEL__ void masked(int *data) {
  dim4 shape = {1, 4, 1, 1};
  auto x = tensor<int>(shape);
  tiu::fill(x, 1);
  lane_mask(0b0101, false);
  tiu::fill(x, 2);
  tiu::add(x, x, 10);
  lane_mask(0b0011, true);
  tiu::add(x, x, 100);
  tiu::add(x, x, 100);
  dma::store(gtensor<int>(shape, GLOBAL, data), x);
}
__TEST__ void lanes() { masked(cells(4)); }

__KERNEL__ void agree(int *data) { set_core_num(4); put(data, 5); copy(data + 1, data); }
__TEST__ void same_bytes() { agree(cells(2)); }
`;

const lineOf = (text: string) => 3 + SOURCE.split('\n').findIndex((line) => line.includes(text));
const runTest = (name: string) =>
  runPpl(SOURCE, { chip: 'sg2380', test: name, genRef: name === 'values_across_barriers' });

describe('cores', () => {
  test('a core reads what later cores wrote before a barrier, and prints each line once', async () => {
    const simulation = await runTest('values_across_barriers');
    expect(outputValues(simulation, 0)).toEqual([10, 11, 12, 13, 22, 24, 26, 20, 48, 52, 40, 44]);
    const seen = [
      [11, 24],
      [12, 26],
      [13, 20],
      [10, 22],
    ];
    const lines = seen.flatMap((values, core) =>
      values.map((value) => `core ${core} sees ${value}`),
    );
    expect(simulation.run.stdout.trim().split('\n').sort()).toEqual(lines.sort());
    expect(simulation.run.diagnostics.map(({ code }) => code)).toEqual(['reference']);
  });

  test('the number of cores holds from the start of the kernel, wherever it is set', async () => {
    const simulation = await runTest('count_set_late');
    expect(outputValues(simulation, 0)).toEqual([2, 2]);
    expect(simulation.run.stdout).toBe('count 2\ncount 2\n');
  });

  test('a message orders two cores, in values and in time', async () => {
    const simulation = await runTest('message');
    expect(codes(simulation.run)).toEqual([]);
    expect(outputValues(simulation, 0)).toEqual([7, 7, 8]);
    const { core, start, cycles } = simulation.run.instructions;
    const lastSent = core.lastIndexOf(1);
    expect(start[core.indexOf(0)]).toBe(start[lastSent] + cycles[lastSent]);
  });

  test('without the wait it is a race', async () => {
    expect((await runTest('no_wait')).run.diagnostics.map(({ code }) => code)).toEqual(['race']);
  });

  test('a wait for more sends than come is a deadlock', async () => {
    expect(codes((await runTest('too_few_sends')).run)).toEqual([`deadlock:${lineOf('msg_wait')}`]);
  });

  test('cores that write equal bytes do not race', async () => {
    expect(codes((await runTest('same_bytes')).run)).toEqual([]);
  });

  test('a lane mask lasts for one instruction, or until the next mask', async () => {
    expect(outputValues(await runTest('lanes'), 0)).toEqual([212, 211, 12, 11]);
  });
});
