import { mapped, scattered, type Case, type Puzzle } from '../../puzzle';

function caseOf(rows: number, cols: number, zero: number): Case {
  // One value in four is a tie, and one in five is out of range.
  const input = scattered('fp32', rows, cols, { step: 1 / 16, period: 1279 });
  const quantised = mapped(input, (value) => {
    const rounded = Math.sign(value) * Math.round(Math.abs(4 * value));
    return Math.min(Math.max(rounded + zero, -128), 127);
  });
  return {
    sizes: { rows, cols, zero },
    inputs: [input],
    expected: { ...quantised, dtype: 'int8' },
  };
}

export const puzzle: Puzzle = {
  kernel: 'quantise',
  task: {
    en: 'Multiply by 4, round **halves away from zero** as C’s `round` does, add `zero`, and only then clamp to the range of int8. This kernel gets two of those wrong.',
    zh: '先乘以 4，像 C 语言的 `round` 那样**四舍五入（远离零）**，再加上 `zero`，最后才截断到 int8 的范围。这个 kernel 做错了其中两处。',
  },
  hints: [
    {
      en: '`tiu::cast` takes a rounding mode, and its default sends halves to the even neighbour.',
      zh: '`tiu::cast` 可以指定舍入模式，默认模式在恰好居中时取偶数。',
    },
    {
      en: 'A cast saturates, but this add wraps. Round into int16, add there, and cast to int8 last.',
      zh: 'cast 会饱和，而这里的加法会回绕。先舍入到 int16，在 int16 上做加法，最后再转成 int8。',
    },
  ],
  cases: [caseOf(3, 41, 0), caseOf(19, 67, 9), caseOf(63, 333, -21)],
  par: 3100,
  solution: [
    {
      from: '  auto rounded = make_tensor<int8>(block, shape);',
      to: '  auto rounded = make_tensor<int16>(block, shape);\n  auto shifted = make_tensor<int16>(block, shape);',
    },
    {
      from: '  tiu::cast(rounded, scaled);\n  tiu::add(y, rounded, zero);',
      to: '  tiu::cast(rounded, scaled, RM_HALF_AWAY_FROM_ZERO);\n  tiu::add(shifted, rounded, zero);\n  tiu::cast(y, shifted);',
    },
  ],
  mistake: [{ from: 'RM_HALF_AWAY_FROM_ZERO', to: 'RM_HALF_TO_EVEN' }],
};
