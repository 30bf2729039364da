import { figure, type Lesson } from '../../lesson';
import { busyCycles, peakLmemKib, totalCycles } from '../../measures';

const fullPipeline = { view: 'lanes', code: 'tiu::fdiv', turn: 3, progress: 0.9 };

export const lesson: Lesson = {
  figures: {
    gdma: figure(44_992, busyCycles('GDMA')),
    tiu: figure(31_744, busyCycles('TIU')),
    serial: figure(76_736, totalCycles),
    overlapped: figure(47_304, totalCycles, 1),
    peak: figure(16, peakLmemKib),
    peakAfter: figure(32, peakLmemKib, 1),
  },
  steps: [
    {
      show: fullPipeline,
      text: {
        en: 'Look at the timeline: the engines take turns. GDMA works for {{gdma}} cycles and the TIU for {{tiu}}, and the run takes their sum, {{serial}}.\n\n`enable_pipeline()` lets the TIU work on one tile while GDMA stores the one before and loads the next. What will the run take, roughly?',
        zh: '看时间线：两个引擎在轮流工作。GDMA 用了 {{gdma}} 个周期，TIU 用了 {{tiu}} 个，总时间是两者之和 {{serial}}。\n\n`enable_pipeline()` 让 TIU 处理当前块的同时，GDMA 存储上一块、加载下一块。总时间大约会是多少？',
      },
      question: {
        choices: [
          { en: 'The TIU’s time', zh: '约等于 TIU 的时间' },
          { en: 'GDMA’s time', zh: '约等于 GDMA 的时间' },
          { en: 'A third of the sum', zh: '总和的三分之一' },
        ],
        answer: 1,
      },
      change: {
        edits: [
          {
            from: '  for (int n = 0; n < TILES; n++) {',
            to: '  for (int n = 0; n < TILES; n++) {\n    enable_pipeline();',
          },
        ],
      },
      outcome: {
        en: '{{overlapped}} cycles. **The busier engine sets the pace**, and loads and stores share one engine. The little extra is at the two ends, where the pipeline fills and drains. A faster divide would now gain almost nothing.',
        zh: '{{overlapped}} 个周期。**较忙的引擎决定速度**，而加载和存储共用同一个引擎。多出来的一点在首尾两端，那是流水线在填充和排空。现在即使除法再快，也几乎没有收益。',
      },
    },
    {
      show: fullPipeline,
      text: {
        en: 'GDMA is now loading `x` while the TIU is reading `x`. Why is the result still right?',
        zh: '现在 GDMA 在写 `x` 的同时，TIU 正在读 `x`。为什么结果仍然正确？',
      },
      question: {
        choices: [
          { en: 'The TIU stays just ahead of GDMA', zh: 'TIU 总是恰好领先于 GDMA' },
          { en: 'There are two copies of the tensor', zh: '这个张量有两份副本' },
        ],
        answer: 1,
      },
      outcome: {
        en: 'The compiler made a **ping-pong** pair of `x`, and of `y`: one copy fills while the other is used, and they swap each turn. The price is LMEM, up from {{peak}} KiB a lane to {{peakAfter}}. Press play to watch them alternate.',
        zh: '编译器为 `x` 和 `y` 各生成了一对 **ping-pong** 副本：一份在填充，另一份在使用，每轮交换一次。代价是 LMEM：每个 lane 从 {{peak}} KiB 增加到 {{peakAfter}} KiB。点击播放，看它们如何交替。',
      },
    },
  ],
};
