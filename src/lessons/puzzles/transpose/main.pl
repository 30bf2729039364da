// out[c][r] = in[r][c]
#include "ppl.h"
using namespace ppl;

__KERNEL__ void transpose(int32 *ptr_out, int32 *ptr_in,
                          int rows, int cols) {
  dim4 given = {1, rows, 1, cols};
  dim4 turned = {1, cols, 1, rows};
  auto g_in = gtensor<int32>(given, GLOBAL, ptr_in);
  auto x = make_tensor<int32>({1, 256, 1, 256}, turned);
  dma::load(x, g_in.view(turned));  // this only reshapes
  dma::store(gtensor<int32>(turned, GLOBAL, ptr_out), x);
}

// For Run. Check has its own tests, with other sizes.
__TEST__ void try_it() {
  const int rows = 6, cols = 10;
  dim4 out_shape = {1, cols, 1, rows};
  dim4 in_shape = {1, rows, 1, cols};
  auto out = ppl::malloc<int32>(&out_shape);
  auto in = ppl::malloc<int32>(&in_shape);
  for (int i = 0; i < in_shape.c * in_shape.w; i++) in[i] = i + 1;
  transpose(out, in, rows, cols);
  print("out starts %d %d %d\n", out[0], out[1], out[2]);
}
