import { CHIPS } from '../../../sim-worker/chip/chips';
import { figure, type Lesson } from '../../lesson';
import { instructionsOf, operandOf, storageOf } from '../../measures';

export const lesson: Lesson = {
  figures: {
    width: figure(70_000, (run) => storageOf(run, 'in').shape.w),
    rowKib: figure(273, (run) => Math.round((4 * storageOf(run, 'in').shape.w) / 1024)),
    laneKib: figure(256, (run) => CHIPS[run.chip].lmemBytesPerLane / 1024),
    tile: figure(16_384, (run) => operandOf(run, 'dma::load').shape.w),
    turns: figure(5, (run) => instructionsOf(run, 'dma::load').length),
    last: figure(4464, (run) => operandOf(run, 'dma::load', 0, -1).shape.w),
    blockKib: figure(64, (run) => storageOf(run, 'x').bytes / 1024),
  },
  steps: [
    {
      show: { view: 'lanes', code: 'dma::load', turn: 1, progress: 0.6 },
      text: {
        en: 'A row of {{width}} fp32 values is {{rowKib}} KiB, and a lane holds {{laneKib}} KiB. So the kernel loops over **tiles** of {{tile}} columns, and uses the same bytes of LMEM for each. Press play on the timeline to see them pass through.\n\nHow wide is the last tile?',
        zh: '一行 {{width}} 个 fp32 有 {{rowKib}} KiB，而一个 lane 只有 {{laneKib}} KiB。所以 kernel 循环处理每块 {{tile}} 列的**分块**，每一块都使用 LMEM 中相同的字节。点击时间线上的播放，看它们依次通过。\n\n最后一块有多宽？',
      },
      question: {
        choices: ['{{last}}', '14,000', '{{tile}}'],
        answer: 0,
        show: { view: 'lanes', code: 'tiu::fadd', turn: -1 },
      },
      outcome: {
        en: 'The last of {{turns}} tiles has {{last}} columns. That is why `make_tensor` takes two shapes. The **block** is a constant, from which the compiler reserves {{blockKib}} KiB a lane. The **tile** is what this turn really uses.',
        zh: '{{turns}} 块中的最后一块只有 {{last}} 列。这就是 `make_tensor` 需要两个形状的原因：**block** 是常量，编译器据此在每个 lane 预留 {{blockKib}} KiB；**tile** 则是这一轮实际用到的部分。',
      },
    },
    {
      show: { view: 'lanes', code: 'dma::load', turn: -1 },
      text: {
        en: 'Forgetting the `min` is an easy mistake. What does the last turn do without it?',
        zh: '忘记写 `min` 是 很容易犯的错误。没有它，最后一轮会怎样？',
      },
      question: {
        choices: [
          { en: 'GDMA stops at the edge', zh: 'GDMA 会在边界处停下' },
          { en: 'It reads zeros beyond the edge', zh: '边界之外读到的是零' },
          { en: 'It runs into other data', zh: '它会闯入别的数据' },
        ],
        answer: 2,
      },
      change: {
        edits: [{ from: 'int count = min(TILE_W, width - w);', to: 'int count = TILE_W;' }],
        provokes: 'out-of-bounds',
      },
      outcome: {
        en: 'Each row runs on into the next, and the last one leaves the buffer. A real chip would say nothing, and overwrite whatever lies there. The simulator stops and names the line. **Test with sizes that your tile does not divide.**',
        zh: '每一行都会闯入下一行，最后一行则越出了缓冲区。真实芯片不会有任何提示，只会覆盖那里的数据；模拟器则会停下并指出是哪一行代码。**一定要用不能被分块整除的尺寸来测试。**',
      },
    },
  ],
};
