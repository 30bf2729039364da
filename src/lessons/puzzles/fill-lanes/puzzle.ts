import { counting, mapped, type Case, type Puzzle } from '../../puzzle';

function caseOf(count: number): Case {
  const input = counting('fp32', 1, count);
  return { sizes: { count }, inputs: [input], expected: mapped(input, (value) => 1 / value) };
}

export const puzzle: Puzzle = {
  kernel: 'invert',
  task: {
    en: 'Take the reciprocal of up to 16384 numbers. The kernel is right, but one lane does all the work. `count` may be a prime, or less than the number of lanes.',
    zh: '求至多 16384 个数的倒数。这个 kernel 是正确的，但所有工作都落在一个 lane 上。`count` 可能是质数，也可能小于 lane 数。',
  },
  hints: [
    {
      en: 'Most of the list can be seen as `LANE_NUM` channels of `count / LANE_NUM` elements.',
      zh: '数组的绝大部分可以看成 `LANE_NUM` 个通道，每个通道 `count / LANE_NUM` 个元素。',
    },
    {
      en: 'Call `invert_part` a second time for the few that are left over.',
      zh: '对剩下的少量元素，再调用一次 `invert_part`。',
    },
  ],
  cases: [caseOf(16_384), caseOf(12_289), caseOf(8191), caseOf(37)],
  par: 8300,
  solution: [
    {
      from: '  invert_part(ptr_out, ptr_in, 0, 1, count);',
      to: [
        '  int width = count / LANE_NUM, done = width * LANE_NUM;',
        '  invert_part(ptr_out, ptr_in, 0, LANE_NUM, width);',
        '  invert_part(ptr_out, ptr_in, done, 1, count - done);',
      ].join('\n'),
    },
  ],
  mistake: [{ from: '  invert_part(ptr_out, ptr_in, done, 1, count - done);', to: '' }],
};
