// out = (2 * in + 1) squared, one step at a time.
#include "ppl.h"
using namespace ppl;

const dim4 SHAPE = {1, 8, 1, 20480};

__KERNEL__ void chain(fp32 *ptr_out, fp32 *ptr_in) {
  auto a = tensor<fp32>(SHAPE);
  auto b = tensor<fp32>(SHAPE);
  auto c = tensor<fp32>(SHAPE);
  auto d = tensor<fp32>(SHAPE);

  dma::load(a, gtensor<fp32>(SHAPE, GLOBAL, ptr_in));
  tiu::fmul(b, a, 2.f);
  tiu::fadd(c, b, 1.f);
  tiu::fmul(d, c, c);
  dma::store(gtensor<fp32>(SHAPE, GLOBAL, ptr_out), d);
}

__TEST__ void chain_test() {
  auto out = ppl::malloc<fp32>(&SHAPE);
  auto in = ppl::rand<fp32>(&SHAPE, 0.f, 9.f);
  chain(out, in);
  print("%.2f gives %.2f\n", in[0], out[0]);
}
