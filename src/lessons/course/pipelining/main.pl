// out = 1 / in, a tile at a time.
#include "ppl.h"
using namespace ppl;

const int TILES = 8;
const dim4 TILE = {1, 16, 1, 2048};
const dim4 WHOLE = {TILES, TILE.c, 1, TILE.w};

__KERNEL__ void invert(fp32 *ptr_out, fp32 *ptr_in) {
  auto g_in = gtensor<fp32>(WHOLE, GLOBAL, ptr_in);
  auto g_out = gtensor<fp32>(WHOLE, GLOBAL, ptr_out);

  for (int n = 0; n < TILES; n++) {
    auto x = tensor<fp32>(TILE);
    auto y = tensor<fp32>(TILE);
    dma::load(x, g_in.sub_view(TILE, {n, 0, 0, 0}));
    tiu::fdiv(y, 1.f, x);
    dma::store(g_out.sub_view(TILE, {n, 0, 0, 0}), y);
  }
}

__TEST__ void invert_test() {
  auto out = ppl::malloc<fp32>(&WHOLE);
  auto in = ppl::rand<fp32>(&WHOLE, 1.f, 9.f);
  invert(out, in);
  print("1 / %.3f = %.3f\n", in[0], out[0]);
}
