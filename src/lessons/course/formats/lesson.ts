import { DTYPES } from '../../../sim-worker/chip/dtype';
import { figure, type Lesson } from '../../lesson';
import { printed, storageOf } from '../../measures';

const show = { view: 'tensor', code: 'tiu::cast(back' };

export const lesson: Lesson = {
  figures: {
    largest: figure(65_504, (run) => DTYPES[storageOf(run, 'small').dtype].max),
    tenth: figure('0.0999756', printed(/0\.1 -> (.*)/)),
    halfLarge: figure('inf', printed(/70000 -> (.*)/)),
    brainOdd: figure('1000', printed(/1001 -> (.*)/), 1),
    brainLarge: figure('70144', printed(/70000 -> (.*)/), 1),
    tie: figure('2', printed(/2\.5 -> (.*)/), 2),
    nextTie: figure('4', printed(/3\.5 -> (.*)/), 2),
    saturated: figure('127', printed(/1001 -> (.*)/), 2),
  },
  steps: [
    {
      show,
      text: {
        en: 'A type of half the size moves in half the time, and twice as many fit the EUs. The output shows the price of **fp16**: `0.1` comes back as {{tenth}}, and since nothing above {{largest}} can be held, `70000` becomes {{halfLarge}}.\n\n**bf16** has the same size, but the range of fp32. What does it make of `1001`?',
        zh: '数据类型小一半，搬运时间就少一半，EU 一次能处理的元素也多一倍。输出显示了 **fp16** 的代价：`0.1` 变成了 {{tenth}}；它最大只能表示 {{largest}}，所以 `70000` 变成了 {{halfLarge}}。\n\n**bf16** 大小相同，却有 fp32 的范围。`1001` 在 bf16 中会变成什么？',
      },
      question: { choices: ['{{brainOdd}}', '1001', '1024'], answer: 0 },
      change: { edits: [{ from: 'using narrow = fp16;', to: 'using narrow = bf16;' }] },
      outcome: {
        en: 'It becomes {{brainOdd}}. bf16 pays for its range with precision: `70000` survives, but as {{brainLarge}}. That is why long sums are kept in fp32, whatever the inputs are.',
        zh: '{{brainOdd}}。bf16 用精度换来了范围：`70000` 没有溢出，却变成了 {{brainLarge}}。所以不论输入是什么类型，长的累加都用 fp32 来做。',
      },
    },
    {
      show,
      text: {
        en: 'Quantised networks use **int8**. The rounding mode here is `RM_HALF_TO_EVEN`, the default. What do `2.5` and `3.5` become?',
        zh: '量化网络使用 **int8**。这里的舍入模式是默认的 `RM_HALF_TO_EVEN`。`2.5` 和 `3.5` 分别会变成什么？',
      },
      question: { choices: ['2, 3', '3, 4', '{{tie}}, {{nextTie}}'], answer: 2 },
      change: { edits: [{ from: 'using narrow = bf16;', to: 'using narrow = int8;' }] },
      outcome: {
        en: '{{tie}} and {{nextTie}}: a tie goes to the even neighbour, so errors do not pile up in one direction. Unlike a cast in C, this one **saturates**: `1001` becomes {{saturated}}. Try `RM_HALF_AWAY_FROM_ZERO` or `RM_DOWN` yourself.',
        zh: '{{tie}} 和 {{nextTie}}：恰好居中时取相邻的偶数，这样误差不会朝一个方向累积。与 C 语言的类型转换不同，这里会**饱和**：`1001` 变成了 {{saturated}}。可以自己试试 `RM_HALF_AWAY_FROM_ZERO` 或 `RM_DOWN`。',
      },
    },
  ],
};
