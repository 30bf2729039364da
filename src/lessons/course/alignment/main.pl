// out = in + 1, on many short rows.
#include "ppl.h"
using namespace ppl;

const dim4 SHAPE = {32, 64, 1, 17};  // N, C, H, W

__KERNEL__ void add_one(fp32 *ptr_out, fp32 *ptr_in) {
  // the default layout
  auto x = tensor<fp32>(SHAPE, TPU_ALIGN);
  auto y = tensor<fp32>(SHAPE, TPU_ALIGN);
  dma::load(x, gtensor<fp32>(SHAPE, GLOBAL, ptr_in));
  tiu::fadd(y, x, 1.f);
  dma::store(gtensor<fp32>(SHAPE, GLOBAL, ptr_out), y);
  print("%s\n", to_string(x));
}

__TEST__ void add_one_test() {
  auto out = ppl::malloc<fp32>(&SHAPE);
  auto in = ppl::rand<fp32>(&SHAPE, 0.f, 9.f);
  add_one(out, in);
}
