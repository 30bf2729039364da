// out = 2 * in, whatever shape we give the data.
#include "ppl.h"
using namespace ppl;

const dim4 SHAPE = {1, 4, 1, 16384};  // N, C, H, W

__KERNEL__ void twice(fp32 *ptr_out, fp32 *ptr_in) {
  auto x = tensor<fp32>(SHAPE);
  auto y = tensor<fp32>(SHAPE);
  dma::load(x, gtensor<fp32>(SHAPE, GLOBAL, ptr_in));
  tiu::fmul(y, x, 2.f);
  dma::store(gtensor<fp32>(SHAPE, GLOBAL, ptr_out), y);
}

__TEST__ void twice_test() {
  auto out = ppl::malloc<fp32>(&SHAPE);
  auto in = ppl::rand<fp32>(&SHAPE, 0.f, 9.f);
  twice(out, in);
  print("2 * %.2f = %.2f\n", in[0], out[0]);
}
