import { CHIPS } from '../../../sim-worker/chip/chips';
import { figure, type Lesson } from '../../lesson';
import { totalCycles } from '../../measures';

export const lesson: Lesson = {
  figures: {
    cores: figure(8, (run) => run.launches[0].coreCount, 1),
    l2Mib: figure(128, (run) => CHIPS[run.chip].l2Bytes / 2 ** 20),
    alone: figure(32_719, totalCycles),
    together: figure(5867, totalCycles, 1),
  },
  steps: [
    {
      show: { view: 'chip', code: 'dma::load', turn: 8, progress: 0.5 },
      text: {
        en: 'The BM1690 has {{cores}} **cores**, each with its own lanes, TIU and GDMA. They all run the same kernel, and `get_core_index()` tells each which part is its own.\n\nOne core adds up this stack in {{alone}} cycles. How much faster are all {{cores}}?',
        zh: 'BM1690 有 {{cores}} 个**核**，每个核都有自己的 lane、TIU 和 GDMA。它们运行同一个 kernel，靠 `get_core_index()` 知道哪一部分归自己。\n\n一个核累加这叠矩阵需要 {{alone}} 个周期。{{cores}} 个核一起做会快多少？',
      },
      question: {
        choices: [
          { en: 'No faster', zh: '不会更快' },
          { en: 'Less than {{cores}} times', zh: '不到 {{cores}} 倍' },
          { en: 'Exactly {{cores}} times', zh: '正好 {{cores}} 倍' },
        ],
        answer: 1,
      },
      change: { edits: [{ from: 'const int CORES = 1;', to: 'const int CORES = 8;' }] },
      outcome: {
        en: '{{together}} cycles. The loop is shared out, but zeroing the total, combining the parts and writing the result are not. The timeline now has rows for every core.',
        zh: '{{together}} 个周期。循环被分摊了，但清零、合并和写出结果并没有。现在时间线上每个核都有自己的行。',
      },
    },
    {
      show: { view: 'chip', code: 'dma::reduce', progress: 0.5 },
      text: {
        en: 'Each core’s sum is in its own LMEM. The parts meet in **L2**, {{l2Mib}} MiB on the chip that all cores share: `dma::reduce` adds into it. `sync()` makes every core wait for the others.\n\nAll the cores have the same amount to do. Can the second `sync()` go?',
        zh: '每个核的部分和都在自己的 LMEM 中。它们在 **L2** 里汇合，这是所有核共享的 {{l2Mib}} MiB 片上内存：`dma::reduce` 把数据累加进去。`sync()` 让每个核等待其他所有核。\n\n各核的工作量完全相同。第二个 `sync()` 可以去掉吗？',
      },
      question: {
        choices: [
          { en: 'Yes: they finish together', zh: '可以：它们会同时完成' },
          { en: 'No: core 0 may read too early', zh: '不行：核 0 可能读得太早' },
        ],
        answer: 1,
      },
      change: {
        edits: [{ from: '  sync();  // every core has added its part\n', to: '' }],
        provokes: 'race',
      },
      outcome: {
        en: 'That is a **race**. The sum came out right, but only because no core was late. The simulator judges by the synchronisation that you wrote, not by lucky timing, so it warns of the race every time.',
        zh: '这是一个**数据竞争**。这次的和是对的，但只是因为恰好没有哪个核落后。模拟器依据的是你写下的同步，而不是侥幸的时序，所以每次都会报告它。',
      },
    },
  ],
};
