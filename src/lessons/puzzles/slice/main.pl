// out[r][c] = in[top + r][left + c]
#include "ppl.h"
using namespace ppl;

__KERNEL__ void slice(int32 *ptr_out, int32 *ptr_in,
                      int rows, int cols, int top, int left,
                      int height, int width) {
  dim4 part = {1, height, 1, width};
  auto g_in = gtensor<int32>({1, rows, 1, cols}, GLOBAL,
                             ptr_in);
  auto x = make_tensor<int32>({1, 128, 1, 256}, part);
  dma::load(x, g_in.view(part));  // not the right elements
  dma::store(gtensor<int32>(part, GLOBAL, ptr_out), x);
}

// For Run. Check has its own tests, with other sizes.
__TEST__ void try_it() {
  const int rows = 8, cols = 10;
  dim4 out_shape = {1, 3, 1, 4};
  dim4 in_shape = {1, rows, 1, cols};
  auto out = ppl::malloc<int32>(&out_shape);
  auto in = ppl::malloc<int32>(&in_shape);
  for (int i = 0; i < in_shape.c * in_shape.w; i++) in[i] = i + 1;
  slice(out, in, rows, cols, 2, 5, 3, 4);
  print("out starts %d %d %d\n", out[0], out[1], out[2]);
}
