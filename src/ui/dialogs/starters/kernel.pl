#include "ppl.h"
using namespace ppl;

const dim4 SHAPE = {1, 64, 1, 256};

__KERNEL__ void twice(fp32 *ptr_out, fp32 *ptr_in) {
  auto x = tensor<fp32>(SHAPE);
  auto y = tensor<fp32>(SHAPE);
  dma::load(x, gtensor<fp32>(SHAPE, GLOBAL, ptr_in));
  tiu::fmul(y, x, 2.0f);
  dma::store(gtensor<fp32>(SHAPE, GLOBAL, ptr_out), y);
}

__TEST__ void twice_test() {
  auto out = ppl::malloc<fp32>(&SHAPE);
  auto in = ppl::rand<fp32>(&SHAPE, -1.f, 1.f);
  in[0] = 21;
  twice(out, in);
  print("%g\n", out[0]);
}
