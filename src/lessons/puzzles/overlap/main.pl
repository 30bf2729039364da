// out = 1 / in
#include "ppl.h"
using namespace ppl;

#ifndef TILE_W
#define TILE_W 24576
#endif

__KERNEL__ void invert(fp32 *ptr_out, fp32 *ptr_in,
                       int rows, int width) {
  auto g_in = gtensor<fp32>({1, rows, 1, width}, GLOBAL,
                            ptr_in);
  auto g_out = gtensor<fp32>({1, rows, 1, width}, GLOBAL,
                             ptr_out);
  dim4 block = {1, LANE_NUM, 1, TILE_W};

  for (int w = 0; w < width; w += TILE_W) {
    dim4 tile = {1, rows, 1, min(TILE_W, width - w)};
    auto x = make_tensor<fp32>(block, tile);
    auto y = make_tensor<fp32>(block, tile);
    dma::load(x, g_in.sub_view(tile, {0, 0, 0, w}));
    tiu::fdiv(y, 1.f, x);
    dma::store(g_out.sub_view(tile, {0, 0, 0, w}), y);
  }
}

// For Run. Check has its own tests, with other sizes.
__TEST__ void try_it() {
  const int rows = 9, width = 30000;
  dim4 out_shape = {1, rows, 1, width};
  dim4 in_shape = {1, rows, 1, width};
  auto out = ppl::malloc<fp32>(&out_shape);
  auto in = ppl::malloc<fp32>(&in_shape);
  for (int i = 0; i < in_shape.c * in_shape.w; i++) in[i] = i + 1;
  invert(out, in, rows, width);
  print("out starts %g %g %g\n", out[0], out[1], out[2]);
}
