import { CHIPS } from '../../../sim-worker/chip/chips';
import { dim4, euElements } from '../../../sim-worker/chip/layout';
import { localAddress } from '../../../visualizers/layout/tensor-model';
import { tensorIn, tensorScene } from '../../explorer-scenes';
import { figure, type Lesson } from '../../lesson';
import { cyclesOf, operandOf, storageOf, totalCycles } from '../../measures';

const shape = dim4(2, 3, 4, 5);
const aligned = tensorScene({ shape, element: dim4(0, 0, 3, 4) });
const secondBatch = tensorScene({ shape, element: dim4(1, 0, 0, 0) });
const compact = tensorScene({ shape, element: dim4(1, 0, 0, 0), layout: 'compact' });
const batchOffset = (scene: typeof compact) => (): number =>
  localAddress(tensorIn(scene), dim4(1, 0, 0, 0)).offsetBytes;

export const lesson: Lesson = {
  figures: {
    euBytes: figure(64, (run) => CHIPS[run.chip].euBytes),
    eus: figure(16, (run) => euElements(CHIPS[run.chip], 'fp32')),
    plane: figure(20, () => tensorIn(aligned).shape.h * tensorIn(aligned).shape.w),
    stride: figure(32, () => tensorIn(aligned).local.stride.c),
    alignedOffset: figure(128, batchOffset(secondBatch)),
    compactOffset: figure(80, batchOffset(compact)),
    width: figure(17, (run) => operandOf(run, 'tiu::fadd').shape.w),
    padded: figure(32, (run) => operandOf(run, 'tiu::fadd').stride.c),
    bytes: figure(4096, (run) => storageOf(run, 'x').bytes),
    add: figure(64, cyclesOf('tiu::fadd')),
    total: figure(22_564, totalCycles),
    bytesAfter: figure(2176, (run) => storageOf(run, 'x').bytes, 1),
    addAfter: figure(34, cyclesOf('tiu::fadd'), 1),
    totalAfter: figure(6010, totalCycles, 1),
  },
  steps: [
    {
      show: aligned,
      text: {
        en: 'In one cycle a lane’s **execution units** (EUs) take {{euBytes}} bytes: {{eus}} fp32 values. In the **aligned** layout, every H × W plane starts on such a boundary.\n\nHere a plane has {{plane}} elements. At which byte of lane 0 does its second plane, n = 1, start?',
        zh: '一个 lane 的**执行单元**（EU）每个周期处理 {{euBytes}} 字节，即 {{eus}} 个 fp32。在**对齐存储**方式下，每个 H × W 平面都从这样的边界开始。\n\n这里一个平面有 {{plane}} 个元素。lane 0 上的第二个平面（n = 1）从第几个字节开始？',
      },
      question: { choices: ['64', '80', '{{alignedOffset}}'], answer: 2, show: secondBatch },
      outcome: {
        en: 'At byte {{alignedOffset}}: {{plane}} elements round up to {{stride}}. That distance, counted in elements, is a **stride**. The blank cells are padding. With the four strides, the formula under the pictures finds any element.',
        zh: '从第 {{alignedOffset}} 字节开始：{{plane}} 个元素向上取整到 {{stride}} 个。这个以元素计的间隔叫做 **stride**，空白格则是填充。有了四个 stride，用图下方的公式就能找到任何元素。',
      },
    },
    {
      show: compact,
      text: {
        en: 'The **compact** layout leaves the padding out, so that plane moves up to byte {{compactOffset}}. It suits small things such as biases and weights; most TIU instructions want their main operands aligned.\n\nTry the other layouts and types. Which wastes the most?',
        zh: '**紧凑存储**去掉了填充，这个平面于是前移到第 {{compactOffset}} 字节。它适合偏置、权重这类小数据；多数 TIU 指令要求主要的操作数是对齐的。\n\n试试其他存储方式和数据类型，看哪一种最浪费。',
      },
    },
    {
      show: { view: 'lanes', code: 'tiu::fadd' },
      text: {
        en: 'Padding costs time too. This kernel’s planes have {{width}} elements, padded to {{padded}}: `x` takes {{bytes}} bytes a lane, and the add {{add}} cycles.\n\nWhat happens if the same rows are counted along H in place of N?',
        zh: '填充还会耗费时间。这个 kernel 的平面有 {{width}} 个元素，被填充到 {{padded}} 个：`x` 在每个 lane 占 {{bytes}} 字节，加法要 {{add}} 个周期。\n\n如果把同样多的行放在 H 维而不是 N 维，会怎样？',
      },
      question: {
        choices: [
          { en: 'Nothing: every row is still padded', zh: '没有变化：每一行仍要填充' },
          { en: 'The padding goes', zh: '填充消失了' },
        ],
        answer: 1,
      },
      change: { edits: [{ from: '{32, 64, 1, 17}', to: '{1, 64, 32, 17}' }] },
      outcome: {
        en: 'Only H × W as a whole is rounded up. `x` now takes {{bytesAfter}} bytes and the add {{addAfter}} cycles. Transfers gain more still, since they like long unbroken runs: the kernel falls from {{total}} cycles to {{totalAfter}}.',
        zh: '向上取整的只是 H × W 这个整体。现在 `x` 占 {{bytesAfter}} 字节，加法要 {{addAfter}} 个周期。搬运喜欢长而连续的数据，因此受益更大：整个 kernel 从 {{total}} 个周期降到 {{totalAfter}} 个。',
      },
    },
  ],
};
