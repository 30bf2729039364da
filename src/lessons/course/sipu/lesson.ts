import type { Run } from '../../../sim-worker/run/run';
import { figure, type Lesson } from '../../lesson';
import { bytesMovedBy, cyclesOf, instructionsOf, printed } from '../../measures';

const LOAD = 'vle32_v_f32m1';
const floatsLoaded = (turn: number) => (run: Run) => bytesMovedBy(LOAD, turn)(run) / 4;

function multiplyAdds(run: Run): number {
  return run.instructions.arithmeticOps[instructionsOf(run, 'tmma_noacc')[0]] / 2;
}

export const lesson: Lesson = {
  figures: {
    vlen: figure(1024, (run) => run.details.sipu?.vlen ?? 0),
    vlmax: figure(32, floatsLoaded(0)),
    last: figure(4, floatsLoaded(-1)),
    strips: figure(4, (run) => instructionsOf(run, LOAD).length),
    sum: figure('3267', printed(/sum = (\S+)/)),
    tileBytes: figure(1024, bytesMovedBy('tld_linear_global_m1')),
    products: figure(16_384, multiplyAdds),
    productCycles: figure(16, cyclesOf('tmma_noacc')),
    storeCycles: figure(96, cyclesOf('tst_linear_global_m4')),
  },
  steps: [
    {
      show: { view: 'registers', code: '__riscv_vle32_v_f32m1', turn: 0 },
      text: {
        en: 'The SIPU has no lanes of local memory. It computes in **registers**, as a CPU does. A vector register here has {{vlen}} bits (*VLEN*), so it holds {{vlmax}} floats.\n\nThe loop takes the array a strip at a time, and `vsetvl` sets **vl**, the length of each strip. With `N = 100`, what is vl in the last one?',
        zh: 'SIPU 没有分成 lane 的本地内存，它像 CPU 一样在**寄存器**中计算。这里的一个向量寄存器有 {{vlen}} 位（*VLEN*），可存放 {{vlmax}} 个 float。\n\n循环每次处理数组的一段，`vsetvl` 设定每段的长度 **vl**。当 `N = 100` 时，最后一段的 vl 是多少？',
      },
      question: { choices: ['{{last}}', '25', '{{vlmax}}'], answer: 0 },
      outcome: {
        en: 'It is {{last}}, in the last of {{strips}} strips. The same loop fits any length and any VLEN, with no extra code for the remainder.',
        zh: '共 {{strips}} 段，最后一段是 {{last}}。同一个循环适用于任意长度和任意 VLEN，不需要为余数另写代码。',
      },
    },
    {
      show: { view: 'registers', code: 'sums = __riscv_vfadd', turn: 1 },
      text: {
        en: 'Vectors do not branch. A compare makes a **mask**, one bit an element, and the add touches only the elements whose bit is 1. The hatched ones are *masked off*.\n\nThe `mu` in `_tumu` means "mask undisturbed": those elements keep their old sums. Point at a column to follow one element.',
        zh: '向量不做分支。比较指令生成**掩码**（mask），每个元素一位；加法只作用于掩码位为 1 的元素，画斜线的元素则*被屏蔽*。\n\n`_tumu` 中的 `mu` 表示“mask undisturbed”：这些元素保留原来的和。指向某一列，即可跟踪一个元素。',
      },
    },
    {
      show: { view: 'registers', code: 'sums = __riscv_vfadd', turn: -1 },
      text: {
        en: 'In the last strip, the elements from vl on are the **tail**. The `tu` keeps them too, and the reduction after the loop adds up all of them to {{sum}}.\n\nWhat happens without the `tu`?',
        zh: '在最后一段中，从 vl 起的元素称为**尾部**（tail）。`tu` 让它们也保持不变，循环之后的归并把所有元素加起来，得到 {{sum}}。\n\n去掉 `tu` 会怎样？',
      },
      question: {
        choices: [
          { en: 'The tail becomes zero', zh: '尾部变为零' },
          { en: 'The tail may hold anything', zh: '尾部可能是任意值' },
          { en: 'It does not compile', zh: '无法编译' },
        ],
        answer: 1,
      },
      change: { edits: [{ from: 'f32m1_tumu(', to: 'f32m1_mu(' }], provokes: 'uninitialized-read' },
      outcome: {
        en: 'The tail is now *agnostic*, and drawn as dots. A chip may keep it or overwrite it, so this bug passes its tests on one machine and fails on the next. The playground keeps the values, and warns where they are used.',
        zh: '尾部现在是*不确定的*（agnostic），图中画成圆点。芯片可以保留它，也可以覆盖它，所以这种错误在一台机器上能通过测试，换一台就会失败。Playground 保留这些值，并在用到它们的地方给出警告。',
      },
    },
    {
      show: { view: 'registers', code: 'tcvt_f16', turn: 0 },
      text: {
        en: 'Beside the vector core is a **tile core**. A tile has {{tileBytes}} bytes and no shape of its own; `t_r32` tells this instruction to see it as a tall matrix.\n\nThe outlined **subtiles** are numbered in memory order. Point at an element: narrowing keeps its row and column, but not its place in memory.',
        zh: '向量核旁边还有一个 **Tile 核**。一个 Tile 有 {{tileBytes}} 字节，本身没有形状；`t_r32` 让这条指令把它看作一个竖长的矩阵。\n\n带框的**子块**按内存顺序编号。指向一个元素可以看到：收窄转换保持它的行和列，却不保持它在内存中的位置。',
      },
    },
    {
      show: { view: 'registers', code: 'tmma_noacc', turn: 0 },
      text: {
        en: 'One `tmma` does {{products}} multiply-adds: each element of the result is a row of `a` times a row of `b`.\n\nNo SIPU timings are published, so the cycles here are **nominal**: {{productCycles}} for the product, and {{storeCycles}} to store it. To see loads hide behind products, open the example "Tiled matmul with asynchronous copies".',
        zh: '一条 `tmma` 完成 {{products}} 次乘加：结果的每个元素都是 `a` 的一行与 `b` 的一行的点积。\n\nSIPU 的时序没有公开，所以这里的周期是**名义值**：矩阵乘 {{productCycles}} 个，存储结果 {{storeCycles}} 个。想看搬运如何与计算重叠，请打开示例“使用异步拷贝的分块矩阵乘”。',
      },
    },
  ],
};
