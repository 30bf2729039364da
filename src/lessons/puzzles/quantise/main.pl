// out = clamp(round(4 * in) + zero, -128, 127)
#include "ppl.h"
using namespace ppl;

__KERNEL__ void quantise(int8 *ptr_out, fp32 *ptr_in,
                         int rows, int cols, int zero) {
  dim4 block = {1, LANE_NUM, 1, 1024};
  dim4 shape = {1, rows, 1, cols};
  auto x = make_tensor<fp32>(block, shape);
  auto scaled = make_tensor<fp32>(block, shape);
  auto rounded = make_tensor<int8>(block, shape);
  auto y = make_tensor<int8>(block, shape);
  dma::load(x, gtensor<fp32>(shape, GLOBAL, ptr_in));
  tiu::fmul(scaled, x, 4.f);
  tiu::cast(rounded, scaled);
  tiu::add(y, rounded, zero);
  dma::store(gtensor<int8>(shape, GLOBAL, ptr_out), y);
}

// For Run. Check has its own tests, with other sizes.
__TEST__ void try_it() {
  const int rows = 4, cols = 100;
  dim4 out_shape = {1, rows, 1, cols};
  dim4 in_shape = {1, rows, 1, cols};
  auto out = ppl::malloc<int8>(&out_shape);
  auto in = ppl::malloc<fp32>(&in_shape);
  for (int i = 0; i < in_shape.c * in_shape.w; i++) in[i] = (i + 1) / 8.f;
  quantise(out, in, rows, cols, 10);
  print("out starts %d %d %d\n", out[0], out[1], out[2]);
}
