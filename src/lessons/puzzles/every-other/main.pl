// out[r][c] = in[r][2 * c]
#include "ppl.h"
using namespace ppl;

__KERNEL__ void thin(fp32 *ptr_out, fp32 *ptr_in,
                     int rows, int cols) {
  dim4 block = {1, LANE_NUM, 1, 1024};
  dim4 whole = {1, rows, 1, cols};
  dim4 kept = {1, rows, 1, div_up(cols, 2)};
  auto g_in = gtensor<fp32>(whole, GLOBAL, ptr_in);
  auto y = make_tensor<fp32>(block, kept);
  dma::load(y, g_in.view(kept, {0, cols, 0, 2}));
  dma::store(gtensor<fp32>(kept, GLOBAL, ptr_out), y);
}

// For Run. Check has its own tests, with other sizes.
__TEST__ void try_it() {
  const int rows = 16, cols = 400;
  dim4 out_shape = {1, rows, 1, cols / 2};
  dim4 in_shape = {1, rows, 1, cols};
  auto out = ppl::malloc<fp32>(&out_shape);
  auto in = ppl::malloc<fp32>(&in_shape);
  for (int i = 0; i < in_shape.c * in_shape.w; i++) in[i] = i + 1;
  thin(out, in, rows, cols);
  print("out starts %g %g %g\n", out[0], out[1], out[2]);
}
