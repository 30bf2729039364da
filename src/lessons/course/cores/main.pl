// Adds up a stack of matrices.
#include "ppl.h"
using namespace ppl;

const int CORES = 1;
const int COUNT = 32;
const dim4 MATRIX = {1, 64, 1, 256};
const dim4 STACK = {COUNT, MATRIX.c, 1, MATRIX.w};

__KERNEL__ void sum_stack(fp32 *ptr_out, fp32 *ptr_in) {
  // each of them runs this function
  set_core_num(CORES);
  int core = get_core_index();
  auto g_in = gtensor<fp32>(STACK, GLOBAL, ptr_in);
  auto g_out = gtensor<fp32>(MATRIX, GLOBAL, ptr_out);
  // one, shared by all
  auto total = gtensor<fp32>(MATRIX, L2);
  if (core == 0) dma::zero(total);

  auto mine = tensor<fp32>(MATRIX);  // one for each core
  tiu::zero(mine);
  for (int n = core; n < COUNT; n += CORES) {
    enable_pipeline();
    auto x = tensor<fp32>(MATRIX);
    dma::load(x, g_in.sub_view(MATRIX, {n, 0, 0, 0}));
    tiu::fadd(mine, mine, x);
  }

  sync();  // total has been zeroed
  dma::reduce(total, mine, ALL_REDUCE_PSUM_WR,
              ALL_REDUCE_ADD);
  sync();  // every core has added its part
  if (core == 0) sdma::move(g_out, total);
}

__TEST__ void sum_stack_test() {
  auto out = ppl::malloc<fp32>(&MATRIX);
  auto in = ppl::rand<fp32>(&STACK, 0.f, 1.f);
  sum_stack(out, in);
  print("out[0] = %.3f\n", out[0]);
}
