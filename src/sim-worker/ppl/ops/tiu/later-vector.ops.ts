// Vector instructions that the SDK declares for later chips. They compile, and say so when issued.
import type { Operation } from '../../issue/operation';

function ofLaterChips(name: string, summary: string, ...forms: string[]): Operation {
  // With no chip listed, the dispatcher reports the call before it gets to `issue`.
  return { name, summary, forms, chips: [], issue: () => undefined };
}

export const operations: Operation[] = [
  ofLaterChips(
    'tiu::fmul_add',
    'Multiplies and adds in one instruction; on these chips, use tiu::fmul and tiu::fadd.',
    'tensor dst, tensor|scalar src0, tensor|scalar src1, tensor|scalar src2',
  ),
  ofLaterChips(
    'tiu::fmul_cast',
    'Multiplies and converts in one instruction; on these chips, use tiu::fmul and tiu::cast.',
    'tensor dst, tensor|scalar src0, tensor|scalar src1, bool saturation = false',
  ),
  ofLaterChips(
    'tiu::fexp_fuse',
    'Takes a biased exponential in one instruction; on these chips, use exp_no_overflow.',
    'tensor dst, tensor a, tensor|scalar bias, int num_iter = 1',
    'tensor dst, tensor a, tensor|scalar bias, float range_start, float range_end, int num_iter = 1',
  ),
  ofLaterChips(
    'tiu::clamp',
    'Holds elements between two bounds; on these chips, use tiu::max and tiu::min.',
    'tensor dst, tensor|scalar src, scalar min_val, scalar max_val',
  ),
  ofLaterChips(
    'tiu::reduce',
    'Reduces rows in one instruction; on these chips, use quick_pooling.',
    'tensor dst, tensor src, all_reduce_opcode_t opcode, bool saturation = false',
  ),
];
