// Sums a stack of matrices on eight cores. Each core adds up its own share in
// LMEM; the partial sums then meet in L2, which all cores can reach.
#include "ppl.h"
using namespace ppl;

#ifndef CORE_NUM
#define CORE_NUM 8
#endif

const dim4 MATRIX = {1, 64, 1, 256};

__KERNEL__ void sum_stack(fp32 *ptr_out, fp32 *ptr_in, int count) {
  set_core_num(CORE_NUM);  // every core runs this function
  int core = get_core_index();
  auto g_in = gtensor<fp32>({count, MATRIX.c, 1, MATRIX.w}, GLOBAL, ptr_in);
  auto total = gtensor<fp32>(MATRIX, L2);  // one buffer, shared by all
  if (core == 0) dma::zero(total);

  auto partial = tensor<fp32>(MATRIX);
  tiu::zero(partial);
  for (int n = core; n < count; n += get_core_num()) {
    enable_pipeline();
    auto x = tensor<fp32>(MATRIX);
    dma::load(x, g_in.sub_view(MATRIX, {n, 0, 0, 0}));
    tiu::fadd(partial, partial, x);
  }

  sync();  // total is zero before anyone adds to it
  dma::reduce(total, partial, ALL_REDUCE_PSUM_WR, ALL_REDUCE_ADD);
  sync();  // and whole before it is read
  if (core == 0) sdma::move(gtensor<fp32>(MATRIX, GLOBAL, ptr_out), total);
}

__TEST__ void sum_stack_test() {
  // 36 does not divide by 8, so four cores wait at the first sync().
  dim4 stack = {36, MATRIX.c, 1, MATRIX.w};
  auto out = ppl::malloc<fp32>(&MATRIX);
  auto in = ppl::rand<fp32>(&stack, 0.f, 1.f);
  sum_stack(out, in, stack.n);
  print("out[0] = %.4f\n", out[0]);
}
