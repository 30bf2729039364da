// out = in + 1, on rows that are too long for a lane.
#include "ppl.h"
using namespace ppl;

const int TILE_W = 16384;

__KERNEL__ void add_one(fp32 *ptr_out, fp32 *ptr_in,
                        int rows, int width) {
  dim4 whole = {1, rows, 1, width};
  auto g_in = gtensor<fp32>(whole, GLOBAL, ptr_in);
  auto g_out = gtensor<fp32>(whole, GLOBAL, ptr_out);
  // the room to reserve
  dim4 block = {1, LANE_NUM, 1, TILE_W};

  for (int w = 0; w < width; w += TILE_W) {
    int count = min(TILE_W, width - w);
    dim4 tile = {1, rows, 1, count};  // the part in use
    dim4 at = {0, 0, 0, w};
    auto x = make_tensor<fp32>(block, tile);
    auto y = make_tensor<fp32>(block, tile);
    dma::load(x, g_in.sub_view(tile, at));
    tiu::fadd(y, x, 1.f);
    dma::store(g_out.sub_view(tile, at), y);
  }
}

__TEST__ void add_one_test() {
  dim4 shape = {1, 8, 1, 70000};
  auto out = ppl::malloc<fp32>(&shape);
  auto in = ppl::rand<fp32>(&shape, 0.f, 9.f);
  add_one(out, in, shape.c, shape.w);
  print("%.2f + 1 = %.2f\n", in[0], out[0]);
}
