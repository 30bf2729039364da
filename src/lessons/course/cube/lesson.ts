import { dim4 } from '../../../sim-worker/chip/layout';
import { tensorIn, tensorScene } from '../../explorer-scenes';
import { figure, type Lesson } from '../../lesson';
import { cyclesOf, storageOf } from '../../measures';

const weights = tensorScene({
  chip: 'toy16',
  layout: 'n-ic',
  dtype: 'int8',
  shape: dim4(4, 6, 2, 2),
  element: dim4(1, 4, 0, 1),
});

export const lesson: Lesson = {
  figures: {
    rows: figure(64, (run) => storageOf(run, 'left').shape.c),
    product: figure(128, cyclesOf('tiu::fmm2')),
    oneRow: figure(128, cyclesOf('tiu::fmm2'), 1),
    toyNic: figure(4, () => tensorIn(weights).storedShape.w),
    toyInputs: figure(6, () => tensorIn(weights).shape.c),
    nic: figure(32, (run) => storageOf(run, 'filter').shape.w),
    inputs: figure(32, (run) => storageOf(run, 'x').shape.c, 1),
    conv: figure(576, cyclesOf('tiu::fconv'), 1),
    colours: figure(3, (run) => storageOf(run, 'x').shape.c, 2),
    convAfter: figure(576, cyclesOf('tiu::fconv'), 2),
  },
  steps: [
    {
      show: { view: 'lanes', code: 'tiu::fmm2', progress: 0.5 },
      text: {
        en: 'Beside its EUs each lane has a **cube unit** for products. For `tiu::fmm2` a matrix is `{1, rows, 1, columns}`, so **each lane makes one row of the result**, while the right matrix is sent to all of them.\n\n{{rows}} rows take {{product}} cycles. How many does a single row take?',
        zh: '除了 EU，每个 lane 还有一个专做乘加的 **Cube 单元**。对 `tiu::fmm2` 来说，矩阵的形状是 `{1, 行数, 1, 列数}`，因此**每个 lane 算出结果的一行**，右矩阵则被广播给所有 lane。\n\n{{rows}} 行需要 {{product}} 个周期。只有一行时需要多少？',
      },
      question: { choices: ['2', '64', '{{oneRow}}'], answer: 2 },
      change: { edits: [{ from: 'M = 64,', to: 'M = 1,' }] },
      outcome: {
        en: 'Still {{oneRow}}, with one lane at work. Multiplying a matrix by one vector wastes the chip, which is why inputs are gathered into batches.',
        zh: '仍然是 {{oneRow}} 个，只有一个 lane 在工作。用单个向量去乘矩阵是对芯片的浪费，所以才要把输入攒成 batch。',
      },
    },
    {
      show: weights,
      text: {
        en: 'In a convolution **each lane makes one output channel** (oc), and holds that channel’s weights. The cube takes a block of input channels (ic) at once, so those must lie side by side. That is the **N-IC** layout, and the host reorders the weights into it.\n\nThis toy’s blocks have {{toyNic}} channels. Its {{toyInputs}} input channels, numbered in the cells, need two, and the blank cells are zeros that fill the second.',
        zh: '做卷积时，**每个 lane 算出一个输出通道**（oc），并存放该通道的权重。Cube 一次处理一组输入通道（ic），所以它们必须紧挨着存放。这就是 **N-IC 存储方式**，权重由主机事先重排好。\n\n这个示意芯片每组 {{toyNic}} 个通道。{{toyInputs}} 个输入通道（格子里的数字）需要两组，空白格是为补齐第二组而填的零。',
      },
    },
    {
      show: { view: 'lanes', code: 'tiu::fconv', progress: 0.5 },
      text: {
        en: 'On the real chip an fp16 block has {{nic}} channels, and this convolution of {{inputs}} input channels takes {{conv}} cycles. A network’s first layer has only {{colours}}: red, green and blue. How long does that take?',
        zh: '在真实芯片上，fp16 的一组有 {{nic}} 个通道，这个有 {{inputs}} 个输入通道的卷积需要 {{conv}} 个周期。网络的第一层只有红、绿、蓝 {{colours}} 个通道，它需要多少个周期？',
      },
      question: { choices: ['54', '{{convAfter}}', '1,728'], answer: 1 },
      change: { edits: [{ from: 'IC = 32,', to: 'IC = 3,' }] },
      outcome: {
        en: 'The same {{convAfter}}: a block costs the same, full or not. K in a matmul rounds up in just this way. **Make rows and output channels fill the lanes, and K and input channels fill the blocks.**',
        zh: '同样是 {{convAfter}} 个：一组不论是否填满，开销都一样。矩阵乘的 K 也是这样向上取整的。**让行数和输出通道填满 lane，让 K 和输入通道填满每一组。**',
      },
    },
  ],
};
