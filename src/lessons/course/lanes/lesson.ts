import { dim4 } from '../../../sim-worker/chip/layout';
import { localAddress } from '../../../visualizers/layout/tensor-model';
import { tensorIn, tensorScene } from '../../explorer-scenes';
import { figure, type Lesson } from '../../lesson';
import { cyclesOf, laneCount, operandOf } from '../../measures';

const few = tensorScene({ shape: dim4(1, 3, 4, 4), element: dim4(0, 2, 1, 3) });
const many = tensorScene({ shape: dim4(1, 6, 4, 4), element: dim4(0, 5, 0, 0) });

export const lesson: Lesson = {
  figures: {
    toyLanes: figure(4, () => tensorIn(few).chip.laneCount),
    toyChannels: figure(6, () => tensorIn(many).shape.c),
    channel: figure(5, () => tensorIn(many).element.c),
    lane: figure(1, () => localAddress(tensorIn(many), tensorIn(many).element).lane),
    lanes: figure(64, laneCount),
    channels: figure(4, (run) => operandOf(run, 'tiu::fmul').shape.c),
    narrow: figure(1024, cyclesOf('tiu::fmul')),
    wide: figure(64, cyclesOf('tiu::fmul'), 1),
    oneMore: figure(128, cyclesOf('tiu::fmul'), 2),
  },
  steps: [
    {
      show: few,
      text: {
        en: 'Every tensor has four axes: N, **C** (channel), H and W. Global memory holds it like a plain array `a[N][C][H][W]`. LMEM does not: **each channel goes to a lane of its own.** Point at any cell of this toy chip, which has {{toyLanes}} lanes, to find it in all three pictures.\n\nWith {{toyChannels}} channels, where would channel {{channel}} go?',
        zh: '每个张量都有四个维度：N、**C**（通道）、H 和 W。它在全局内存中的排列与 C 语言的 `a[N][C][H][W]` 相同。LMEM 则不同：**每个通道放在各自的 lane 上**。这个示意芯片有 {{toyLanes}} 个 lane，指向任意一格，就能在三幅图中同时找到它。\n\n如果有 {{toyChannels}} 个通道，通道 {{channel}} 会放在哪里？',
      },
      question: {
        choices: ['Lane 0', 'Lane {{lane}}', 'Lane 3', { en: 'It does not fit', zh: '放不下' }],
        answer: 1,
        show: many,
      },
      outcome: {
        en: 'Channels are dealt round the lanes like cards: **lane = c mod lanes**. Channel {{channel}} lands on lane {{lane}}, in a second round. Every lane reserves room for that round, even those that get nothing. Try raising *Start lane*.',
        zh: '通道像发牌一样轮流分给各个 lane：**lane = c mod lane 数**。通道 {{channel}} 在第二轮落到 lane {{lane}}。每个 lane 都要为这一轮留出空间，即使没有分到通道。试着增大*起始 lane*。',
      },
    },
    {
      show: { view: 'lanes', code: 'tiu::fmul', progress: 0.5 },
      text: {
        en: 'The real chip has {{lanes}} lanes, and a lane computes only on its own memory. This kernel has C = {{channels}}, so most lanes stand idle and the multiply takes {{narrow}} cycles.\n\nHow long will it take with the same data seen as {{lanes}} channels?',
        zh: '真实芯片有 {{lanes}} 个 lane，每个 lane 只能对自己的内存做计算。这个 kernel 的 C = {{channels}}，大部分 lane 都闲着，乘法要 {{narrow}} 个周期。\n\n把同样的数据看成 {{lanes}} 个通道，需要多少个周期？',
      },
      question: { choices: ['{{narrow}}', '256', '{{wide}}'], answer: 2 },
      change: { edits: [{ from: '{1, 4, 1, 16384}', to: '{1, 64, 1, 1024}' }] },
      outcome: {
        en: '{{wide}} cycles. Not a byte moved in global memory: the shape is only how you describe it. For work on single elements, **choose the shape that fills the lanes**.',
        zh: '{{wide}} 个周期。全局内存中没有一个字节移动过：形状只是你描述数据的方式。对逐元素运算，**要选能填满所有 lane 的形状**。',
      },
    },
    {
      show: { view: 'lanes', code: 'tiu::fmul', progress: 0.5 },
      text: {
        en: 'Now add a single channel. How long does the multiply take?',
        zh: '现在只增加一个通道。乘法需要多少个周期？',
      },
      question: { choices: ['{{wide}}', '65', '{{oneMore}}'], answer: 2 },
      change: { edits: [{ from: '{1, 64, 1, 1024}', to: '{1, 65, 1, 1024}' }] },
      outcome: {
        en: '{{oneMore}}: twice as long. All lanes run the same instruction in step, so while lane 0 works on its second channel the others wait. **Keep C a multiple of the lane count.**',
        zh: '{{oneMore}} 个，整整多了一倍。所有 lane 同步执行同一条指令，lane 0 处理第二个通道时，其余的只能等待。**尽量让 C 是 lane 数的倍数。**',
      },
    },
  ],
};
