// out = a / b + 0.5, in tiles that fit the lanes' local memory (LMEM).
// Edit anything, then press Ctrl+Enter (Cmd+Enter on a Mac).
#include "ppl.h"
using namespace ppl;

#ifndef TILE_W
#define TILE_W 2048
#endif

__KERNEL__ void ratio(fp32 *ptr_out, fp32 *ptr_a, fp32 *ptr_b,
                      int rows, int width) {
  dim4 whole = {1, rows, 1, width};  // N, C, H, W
  auto g_out = gtensor<fp32>(whole, GLOBAL, ptr_out);
  auto g_a = gtensor<fp32>(whole, GLOBAL, ptr_a);
  auto g_b = gtensor<fp32>(whole, GLOBAL, ptr_b);
  dim4 block = {1, LANE_NUM, 1, TILE_W};  // a row to each lane

  for (int w = 0; w < width; w += TILE_W) {
    enable_pipeline();  // remove this, and the engines take turns
    dim4 tile = {1, rows, 1, min(TILE_W, width - w)};
    dim4 at = {0, 0, 0, w};
    auto x = make_tensor<fp32>(block, tile);
    auto y = make_tensor<fp32>(block, tile);
    auto q = make_tensor<fp32>(block, tile);
    auto z = make_tensor<fp32>(block, tile);

    dma::load(x, g_a.sub_view(tile, at));
    dma::load(y, g_b.sub_view(tile, at));
    tiu::fdiv(q, x, y);
    tiu::fadd(z, q, 0.5f);
    dma::store(g_out.sub_view(tile, at), z);
  }
}

__TEST__ void ratio_test() {
  dim4 shape = {1, 16, 1, 11000};
  auto out = ppl::malloc<fp32>(&shape);
  auto a = ppl::rand<fp32>(&shape, -1.f, 1.f);
  auto b = ppl::rand<fp32>(&shape, 1.f, 2.f);
  ratio(out, a, b, shape.c, shape.w);
  print("%.4f / %.4f + 0.5 = %.4f\n", a[0], b[0], out[0]);
}
