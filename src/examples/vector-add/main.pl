// sum = a + b. The TPU computes only on local memory (LMEM),
// so every kernel loads, computes and stores.
#include "ppl.h"
using namespace ppl;

// The 32768 values are seen as 64 channels, one for each lane.
const dim4 SHAPE = {1, 64, 1, 512};  // N, C, H, W

__KERNEL__ void add(fp32 *ptr_sum, fp32 *ptr_a, fp32 *ptr_b) {
  auto x = tensor<fp32>(SHAPE);  // PPL chooses the addresses
  auto y = tensor<fp32>(SHAPE);
  auto z = tensor<fp32>(SHAPE);

  dma::load(x, gtensor<fp32>(SHAPE, GLOBAL, ptr_a));
  dma::load(y, gtensor<fp32>(SHAPE, GLOBAL, ptr_b));
  tiu::fadd(z, x, y);  // all lanes at once
  dma::store(gtensor<fp32>(SHAPE, GLOBAL, ptr_sum), z);

  print("%s\n", to_string(z));
}

__TEST__ void add_test() {
  auto sum = ppl::malloc<fp32>(&SHAPE);
  auto a = ppl::rand<fp32>(&SHAPE, 0.f, 10.f);
  auto b = ppl::rand<fp32>(&SHAPE, 0.f, 10.f);
  add(sum, a, b);
  for (int i = 0; i < 3; i++) print("%.3f + %.3f = %.3f\n", a[i], b[i], sum[i]);
}
