// out = in + 0.5
#include "ppl.h"
using namespace ppl;

__KERNEL__ void shift(fp32 *ptr_out, fp32 *ptr_in,
                      int rows, int cols) {
  auto g_in = gtensor<fp32>({1, rows, 1, cols}, GLOBAL,
                            ptr_in);
  auto g_out = gtensor<fp32>({1, rows, 1, cols}, GLOBAL,
                             ptr_out);
  int first = 0, count = rows;

  dim4 block = {1, 512, 1, 512};
  dim4 part = {1, count, 1, cols};
  auto x = make_tensor<fp32>(block, part);
  auto y = make_tensor<fp32>(block, part);
  dma::load(x, g_in.sub_view(part, {0, first, 0, 0}));
  tiu::fadd(y, x, 0.5f);
  dma::store(g_out.sub_view(part, {0, first, 0, 0}), y);
}

// For Run. Check has its own tests, with other sizes.
__TEST__ void try_it() {
  const int rows = 100, cols = 256;
  dim4 out_shape = {1, rows, 1, cols};
  dim4 in_shape = {1, rows, 1, cols};
  auto out = ppl::malloc<fp32>(&out_shape);
  auto in = ppl::malloc<fp32>(&in_shape);
  for (int i = 0; i < in_shape.c * in_shape.w; i++) in[i] = i + 1;
  shift(out, in, rows, cols);
  print("out starts %g %g %g\n", out[0], out[1], out[2]);
}
