// out = -in
#include "ppl.h"
using namespace ppl;

const int TILE_W = 1024;

__KERNEL__ void negate(fp32 *ptr_out, fp32 *ptr_in,
                       int rows, int width) {
  auto g_in = gtensor<fp32>({1, rows, 1, width}, GLOBAL,
                            ptr_in);
  auto g_out = gtensor<fp32>({1, rows, 1, width}, GLOBAL,
                             ptr_out);
  dim4 block = {1, LANE_NUM, 1, TILE_W};

  for (int w = 0; w + TILE_W <= width; w += TILE_W) {
    dim4 tile = {1, rows, 1, TILE_W};
    auto x = make_tensor<fp32>(block, tile);
    auto y = make_tensor<fp32>(block, tile);
    dma::load(x, g_in.sub_view(tile, {0, 0, 0, w}));
    tiu::fmul(y, x, -1.f);
    dma::store(g_out.sub_view(tile, {0, 0, 0, w}), y);
  }
}

// For Run. Check has its own tests, with other sizes.
__TEST__ void try_it() {
  const int rows = 8, width = 2048;
  dim4 out_shape = {1, rows, 1, width};
  dim4 in_shape = {1, rows, 1, width};
  auto out = ppl::malloc<fp32>(&out_shape);
  auto in = ppl::malloc<fp32>(&in_shape);
  for (int i = 0; i < in_shape.c * in_shape.w; i++) in[i] = i + 1;
  negate(out, in, rows, width);
  print("out starts %g %g %g\n", out[0], out[1], out[2]);
}
