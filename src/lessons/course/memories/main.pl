// out = in + 1
#include "ppl.h"
using namespace ppl;

const dim4 SHAPE = {1, 64, 1, 1024};  // N, C, H, W

__KERNEL__ void add_one(fp32 *ptr_out, fp32 *ptr_in) {
  auto g_in = gtensor<fp32>(SHAPE, GLOBAL, ptr_in);
  auto g_out = gtensor<fp32>(SHAPE, GLOBAL, ptr_out);
  auto x = tensor<fp32>(SHAPE);  // in LMEM
  auto y = tensor<fp32>(SHAPE);

  dma::load(x, g_in);
  tiu::fadd(y, x, 1.f);
  dma::store(g_out, y);
}

// This part plays the host: it makes the data and calls
// the kernel.
__TEST__ void add_one_test() {
  auto out = ppl::malloc<fp32>(&SHAPE);
  auto in = ppl::rand<fp32>(&SHAPE, 0.f, 9.f);
  in[0] = 41;
  add_one(out, in);
  print("in[0] = %g, out[0] = %g\n", in[0], out[0]);
}
