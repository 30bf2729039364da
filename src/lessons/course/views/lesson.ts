import { dim4 } from '../../../sim-worker/chip/layout';
import { tensorIn, tensorScene } from '../../explorer-scenes';
import { figure, type Lesson } from '../../lesson';
import { operandOf, printed } from '../../measures';

const part = {
  shape: dim4(1, 3, 4, 6),
  selectedShape: dim4(1, 2, 2, 3),
  selectedOffset: dim4(0, 1, 1, 2),
  element: dim4(0, 1, 1, 2),
};
const subView = tensorScene({ ...part, selection: 'sub_view' });

export const lesson: Lesson = {
  figures: {
    startLane: figure(1, () => tensorIn(subView).selected?.lane ?? NaN),
    rowStride: figure(12, (run) => operandOf(run, 'dma::load', 1).stride.c),
    corner: figure('205', printed(/row 0: (\d+)/)),
    kept: figure('305 306 307 308', printed(/row 1: (.*)/)),
    viewStride: figure(4, (run) => operandOf(run, 'dma::load', 1).stride.c, 1),
    viewed: figure('4 5 6 7', printed(/row 1: (.*)/), 1),
    strided: figure('200 203 206 209', printed(/row 1: (.*)/), 2),
  },
  steps: [
    {
      show: subView,
      text: {
        en: 'A tensor is only an address, a shape and four strides. A **view** changes those and copies nothing.\n\n`sub_view(shape, offset)` moves the address and **keeps the strides**, so it selects a box. An offset along C moves the start lane: this box begins on lane {{startLane}}. Change the offset and watch.',
        zh: '张量不过是一个地址、一个形状和四个 stride。**视图**只改变这些，不拷贝任何数据。\n\n`sub_view(shape, offset)` 移动地址并**保留 stride**，所以选出的是一个长方体。C 维的偏移会改变起始 lane：图中这一块从 lane {{startLane}} 开始。改一改偏移看看。',
      },
    },
    {
      show: { view: 'tensor', code: 'dma::load' },
      text: {
        en: 'The kernel loads such a box from a matrix whose values tell their row and column. Its corner is {{corner}}, and its second row is {{kept}}.\n\n`view(shape)` does the opposite: it keeps the address and **computes new strides**. What is the second row of `g_in.view(PART)`?',
        zh: '这个 kernel 从矩阵中加载这样一块，矩阵的每个值都标明了自己的行和列。这一块的左上角是 {{corner}}，第二行是 {{kept}}。\n\n`view(shape)` 正好相反：它保留地址，**重新计算 stride**。`g_in.view(PART)` 的第二行是什么？',
      },
      question: { choices: ['100 101 102 103', '{{viewed}}', '{{kept}}'], answer: 1 },
      change: { edits: [{ from: 'g_in.sub_view(PART, {0, 2, 0, 5})', to: 'g_in.view(PART)' }] },
      outcome: {
        en: 'It is {{viewed}}. The stride between rows fell from {{rowStride}} to {{viewStride}}, so the view just reads on through the matrix’s first row. Use `view` to reshape, and `sub_view` to cut.',
        zh: '是 {{viewed}}。行与行之间的 stride 从 {{rowStride}} 变成了 {{viewStride}}，视图只是顺着矩阵的第一行继续往下读。改变形状用 `view`，截取用 `sub_view`。',
      },
    },
    {
      show: { view: 'tensor', code: 'dma::load' },
      text: {
        en: 'You can also give the strides yourself. A row of the matrix has {{rowStride}} elements. With strides `{0, 24, 0, 3}` for N, C, H and W, what is the second row?',
        zh: '你也可以自己给出 stride。矩阵的一行有 {{rowStride}} 个元素。若 N、C、H、W 的 stride 为 `{0, 24, 0, 3}`，第二行是什么？',
      },
      question: { choices: ['{{strided}}', '24 27 30 33', '300 302 304 306'], answer: 0 },
      change: { edits: [{ from: 'g_in.view(PART)', to: 'g_in.view(PART, {0, 24, 0, 3})' }] },
      outcome: {
        en: '{{strided}}: every second row and every third column. Strides can skip, transpose, or with 0 repeat. But GDMA fetches scattered elements one by one, so a W stride above 1 makes a large transfer slow.',
        zh: '{{strided}}：每两行取一行，每三列取一列。stride 可以用来跳过、转置，取 0 时还能重复。不过 GDMA 只能逐个取回分散的元素，所以 W stride 大于 1 会让大块搬运变得很慢。',
      },
    },
  ],
};
