import { figuresOf } from '../../../sim-worker/analysis/figures';
import type { Engine, Run } from '../../../sim-worker/run/run';
import { figure, type Lesson } from '../../lesson';
import { busyCycles, percent, totalCycles } from '../../measures';

const show = { view: 'profile' };
const busyShare = (engine: Engine) => (run: Run) => percent(busyCycles(engine)(run) / run.cycles);

export const lesson: Lesson = {
  figures: {
    slow: figure(264_096, totalCycles),
    tiuShare: figure(74, busyShare('TIU')),
    laneUse: figure(6, (run) => percent(figuresOf(run).laneShare ?? NaN)),
    spread: figure(79_776, totalCycles, 1),
    overlap: figure(0, (run) => percent(figuresOf(run).overlapShare), 1),
    fast: figure(67_488, totalCycles, 2),
    gdmaShare: figure(100, busyShare('GDMA'), 2),
    bandwidth: figure(100, (run) => percent(figuresOf(run).bandwidthShare ?? NaN), 2),
  },
  steps: [
    {
      show,
      text: {
        en: 'Ask a profile two things: **which engine holds the run up**, and **is that engine well used?**\n\nOf these {{slow}} estimated cycles the TIU takes {{tiuShare}}%, and *Lane use* is {{laneUse}}%. Which change gains the most?',
        zh: '看性能分析，要问两个问题：**是哪个引擎拖慢了运行**，以及**这个引擎用得充分吗？**\n\n在估算的 {{slow}} 个周期中，TIU 占了 {{tiuShare}}%，而 *Lane 利用率*只有 {{laneUse}}%。哪种改动收益最大？',
      },
      question: {
        choices: [
          { en: 'Pipeline the loop', zh: '让循环流水并行' },
          { en: 'Use more channels', zh: '使用更多通道' },
          { en: 'Use fewer, larger tiles', zh: '使用更少、更大的分块' },
        ],
        answer: 1,
      },
      change: { edits: [{ from: 'const int CHANNELS = 4;', to: 'const int CHANNELS = 64;' }] },
      outcome: {
        en: 'Down to {{spread}} cycles. A pipeline could only have hidden the transfers behind the slow TIU. The profile’s *Advice* ranks such causes for any kernel, largest first.',
        zh: '降到了 {{spread}} 个周期。流水并行最多只能把搬运藏到缓慢的 TIU 背后。对任何 kernel，性能分析中的*建议*都会按收益从大到小列出这类原因。',
      },
    },
    {
      show,
      text: {
        en: 'Read it again after every change, because the bottleneck moves. The lanes are full now, but *Overlap* is {{overlap}}%. You know the cure.',
        zh: '每次修改后都要重新看一遍，因为瓶颈会转移。现在 lane 已经用满，但*重叠*是 {{overlap}}%。你已经知道该怎么办了。',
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
        en: '{{fast}} cycles, from {{slow}} at the start.',
        zh: '{{fast}} 个周期，而最初是 {{slow}} 个。',
      },
    },
    {
      show,
      text: {
        en: 'GDMA is now busy for {{gdmaShare}}% of the run, at {{bandwidth}}% of its best rate. What could still make this kernel much faster?',
        zh: '现在 GDMA 有 {{gdmaShare}}% 的时间在忙，速率达到其最高速率的 {{bandwidth}}%。还有什么办法能让这个 kernel 明显变快？',
      },
      question: {
        choices: [
          { en: 'A cheaper square root', zh: '更省时的平方根算法' },
          { en: 'Moving fewer bytes', zh: '少搬运一些字节' },
          { en: 'More tiles', zh: '更多的分块' },
        ],
        answer: 1,
      },
      outcome: {
        en: 'The kernel is **bound by memory**: it sits on the sloping part of the roofline, further down. Only a narrower type helps, or doing the next operation while the data is still in LMEM. You can now say where an element lives and why a kernel is slow. Put it to use in the puzzles.',
        zh: '这个 kernel 已经**受限于内存带宽**：它位于下方 Roofline 图的斜线段上。只有改用更窄的数据类型，或者趁数据还在 LMEM 中就完成下一步运算，才会更快。现在你已经能说出元素在哪里、kernel 为什么慢了。到练习题里试试身手吧。',
      },
    },
  ],
};
