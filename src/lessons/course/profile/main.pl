// out = 1 / sqrt(in). It is right, but slow.
#include "ppl.h"
using namespace ppl;

const int TILES = 12, TILE_SIZE = 32768;
const int CHANNELS = 4;
const dim4 TILE = {1, CHANNELS, 1, TILE_SIZE / CHANNELS};
const dim4 WHOLE = {TILES, TILE.c, 1, TILE.w};

__KERNEL__ void inverse_root(fp32 *ptr_out, fp32 *ptr_in) {
  auto g_in = gtensor<fp32>(WHOLE, GLOBAL, ptr_in);
  auto g_out = gtensor<fp32>(WHOLE, GLOBAL, ptr_out);

  for (int n = 0; n < TILES; n++) {
    auto x = tensor<fp32>(TILE);
    auto y = tensor<fp32>(TILE);
    dma::load(x, g_in.sub_view(TILE, {n, 0, 0, 0}));
    tiu::frsqrt(y, x);
    dma::store(g_out.sub_view(TILE, {n, 0, 0, 0}), y);
  }
}

__TEST__ void inverse_root_test() {
  auto out = ppl::malloc<fp32>(&WHOLE);
  auto in = ppl::rand<fp32>(&WHOLE, 1.f, 9.f);
  inverse_root(out, in);
  print("1 / sqrt(%.3f) = %.3f\n", in[0], out[0]);
}
