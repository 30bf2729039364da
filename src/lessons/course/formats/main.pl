// Takes fp32 values to a narrower type and back.
#include "ppl.h"
using namespace ppl;

using narrow = fp16;
const auto MODE = RM_HALF_TO_EVEN;
const dim4 SHAPE = {1, 1, 1, 5};

__KERNEL__ void round_trip(fp32 *ptr_out, fp32 *ptr_in) {
  auto x = tensor<fp32>(SHAPE);
  auto small = tensor<narrow>(SHAPE);
  auto back = tensor<fp32>(SHAPE);
  dma::load(x, gtensor<fp32>(SHAPE, GLOBAL, ptr_in));
  tiu::cast(small, x, MODE);
  tiu::cast(back, small);
  dma::store(gtensor<fp32>(SHAPE, GLOBAL, ptr_out), back);
}

__TEST__ void round_trip_test() {
  auto out = ppl::malloc<fp32>(&SHAPE);
  auto in = ppl::malloc<fp32>(&SHAPE);
  float values[] = {0.1, 2.5, 3.5, 1001, 70000};
  for (int i = 0; i < SHAPE.w; i++) in[i] = values[i];
  round_trip(out, in);
  for (int i = 0; i < SHAPE.w; i++)
    print("%g -> %g\n", in[i], out[i]);
}
