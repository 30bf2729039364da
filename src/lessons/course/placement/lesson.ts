import { CHIPS } from '../../../sim-worker/chip/chips';
import { figure, type Lesson } from '../../lesson';
import { peakLmemKib, storageOf } from '../../measures';

const show = {
  view: 'lanes',
  code: 'tiu::fadd',
  progress: 0.5,
  state: { mode: 'lifetimes', core: 0, toScale: true },
};

export const lesson: Lesson = {
  figures: {
    eachKib: figure(80, (run) => storageOf(run, 'a').bytes / 1024),
    allKib: figure(320, (run) =>
      [...'abcd'].reduce((sum, name) => sum + storageOf(run, name).bytes / 1024, 0),
    ),
    laneKib: figure(256, (run) => CHIPS[run.chip].lmemBytesPerLane / 1024),
    banks: figure(16, (run) => CHIPS[run.chip].bankCount),
    peak: figure(160, peakLmemKib),
    peakAfter: figure(240, peakLmemKib, 1),
    largerKib: figure(96, (run) => storageOf(run, 'a').bytes / 1024, 2),
  },
  steps: [
    {
      show,
      text: {
        en: 'These four tensors take {{eachKib}} KiB a lane each: {{allKib}} KiB in a lane of {{laneKib}}. Yet the kernel runs.\n\nA tensor is **live** from its first use to its last, wherever it is declared, and the compiler gives its bytes to another afterwards. Here only {{peak}} KiB are ever live at once. Where it can, it also keeps an instruction’s operands in different **banks**, of which a lane has {{banks}}.',
        zh: '这四个张量在每个 lane 各占 {{eachKib}} KiB，合计 {{allKib}} KiB，而一个 lane 只有 {{laneKib}} KiB。可 kernel 照样能运行。\n\n不论在哪里声明，张量的**生命周期**都是从第一次使用到最后一次使用，之后编译器就把它的字节分给别的张量。这里同时存活的最多只有 {{peak}} KiB。一个 lane 分为 {{banks}} 个 **bank**，编译器还会尽量让一条指令的各操作数位于不同的 bank。',
      },
    },
    {
      show,
      text: {
        en: 'Let the last multiply use `a` again. How many KiB are then live at the peak?',
        zh: '让最后一次乘法再次用到 `a`。这时峰值是多少 KiB？',
      },
      question: { choices: ['{{peak}}', '{{peakAfter}}', '{{allKib}}'], answer: 1 },
      change: { edits: [{ from: 'tiu::fmul(d, c, c);', to: 'tiu::fmul(d, c, a);' }] },
      outcome: {
        en: '{{peakAfter}} KiB. `a` must now outlive `b`, so three tensors are live together. `d` can still take the place of `b`. **The order of your instructions decides how much fits.**',
        zh: '{{peakAfter}} KiB。现在 `a` 必须比 `b` 活得更久，于是有三个张量同时存活；`d` 仍可以接替 `b` 的位置。**指令的顺序决定了能放下多少数据。**',
      },
    },
    {
      show,
      text: {
        en: 'Now widen the tensors to {{largerKib}} KiB each. What happens?',
        zh: '现在把每个张量加宽到 {{largerKib}} KiB。会发生什么？',
      },
      question: {
        choices: [
          { en: 'One tensor moves to global memory', zh: '有一个张量被换出到全局内存' },
          { en: 'One tensor moves to the idle lanes', zh: '有一个张量被放到空闲的 lane 上' },
          { en: 'The kernel is refused', zh: 'kernel 被拒绝' },
        ],
        answer: 2,
      },
      change: {
        edits: [{ from: '{1, 8, 1, 20480}', to: '{1, 8, 1, 24576}' }],
        provokes: 'lmem-overflow',
      },
      outcome: {
        en: 'Nothing spills, and a tensor reserves its offsets on *every* lane, idle or not. The error lists what was live. The cures are yours: smaller tiles, shorter lives, or more channels so that each lane holds less.',
        zh: '数据不会被自动换出，而且张量会在*每个* lane 上占用相同的偏移，不论该 lane 是否空闲。错误信息列出了当时存活的张量。解决办法要靠你自己：缩小分块、缩短生命周期，或者增加通道数，让每个 lane 少放一些。',
      },
    },
  ],
};
