import { CHIPS } from '../../../sim-worker/chip/chips';
import { figure, type Lesson } from '../../lesson';
import { cyclesOf, laneCount, printed } from '../../measures';

export const lesson: Lesson = {
  figures: {
    lanes: figure(64, laneCount),
    laneKib: figure(256, (run) => CHIPS[run.chip].lmemBytesPerLane / 1024),
    load: figure(4853, cyclesOf('dma::load')),
    add: figure(64, cyclesOf('tiu::fadd')),
    store: figure(6397, cyclesOf('dma::store')),
    before: figure('42', printed(/out\[0\] = (\S+)/)),
    after: figure('41', printed(/out\[0\] = (\S+)/), 1),
  },
  steps: [
    {
      show: { view: 'chip', code: 'dma::load', progress: 0.6 },
      text: {
        en: 'On a TPU, no cache fetches data for you. It starts in **global memory**, which is large and far away, but the chip computes only on **local memory** (LMEM): {{lanes}} *lanes* of {{laneKib}} KiB each.\n\nA `gtensor` names data in global memory, and a `tensor` names room in LMEM. The picture shows `dma::load` part of the way through copying from one to the other.',
        zh: '在 TPU 上，没有缓存替你取数据。数据最初在容量大、距离远的**全局内存**（global memory）中，而芯片只能对**本地内存**（LMEM）做计算：它分成 {{lanes}} 个 *lane*，每个 {{laneKib}} KiB。\n\n`gtensor` 指向全局内存中的数据，`tensor` 指向 LMEM 中的空间。图中 `dma::load` 正在把数据从前者搬到后者。',
      },
    },
    {
      show: { view: 'lanes', code: 'dma::load' },
      text: {
        en: 'Two engines share the work. **GDMA** runs the `dma::` calls, which move data. The **TIU** runs the `tiu::` calls, which compute in all lanes at once. Each row of this map is a lane.\n\nThe load takes an estimated {{load}} cycles. How many does it take to add 1 to every element?',
        zh: '工作由两个引擎分担。**GDMA** 执行 `dma::` 调用，负责搬运数据；**TIU** 执行 `tiu::` 调用，在所有 lane 上同时计算。图中的每一行就是一个 lane。\n\n加载估计需要 {{load}} 个周期。给每个元素加 1 需要多少个周期？',
      },
      question: {
        choices: ['{{add}}', '4,096', '65,536'],
        answer: 0,
        show: { view: 'lanes', code: 'tiu::fadd', progress: 0.5 },
      },
      outcome: {
        en: 'Only {{add}}, and the store then takes {{store}}. On the timeline the add is the sliver between two long transfers. **Moving data usually costs more than computing on it**, and most of this course follows from that.',
        zh: '只要 {{add}} 个，而随后的存储要 {{store}} 个。在时间线上，加法只是两次漫长搬运之间的一条细缝。**搬运数据通常比计算更费时间**，本课程的大部分内容都由此而来。',
      },
    },
    {
      show: { view: 'lanes', code: 'dma::store', progress: 0.6 },
      text: {
        en: 'Nothing leaves LMEM unless you store it. The output now says `out[0]` is {{before}}. What will it be if the kernel stores `x` in place of `y`?',
        zh: '不主动存储，数据就不会离开 LMEM。现在输出中 `out[0]` 是 {{before}}。如果 kernel 存储的是 `x` 而不是 `y`，它会是多少？',
      },
      question: { choices: ['0', '{{after}}', '{{before}}'], answer: 1 },
      change: { edits: [{ from: 'dma::store(g_out, y);', to: 'dma::store(g_out, x);' }] },
      outcome: {
        en: 'It is {{after}}. The TIU still wrote the sums into `y`, but they stayed in the lanes. Every kernel has these three parts: **load, compute, store**.',
        zh: '是 {{after}}。TIU 仍然把和写进了 `y`，但它们留在了 lane 里。每个 kernel 都有这三步：**加载、计算、存储**。',
      },
    },
  ],
};
