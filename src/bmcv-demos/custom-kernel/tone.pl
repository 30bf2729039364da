// An S-shaped tone curve, y = 255 * x * x * (3 - 2x) for x from 0 to 1:
// shadows darken and highlights brighten.
#include "ppl.h"
using namespace ppl;

const int TILE_ROWS = 192, MAX_COLUMNS = 1024;

// The three planes lie one under another, so they are one tall matrix. A row goes to a lane.
__KERNEL__ void tone(fp32 *ptr_out, fp32 *ptr_in, int rows, int columns) {
  auto g_in = gtensor<fp32>({1, rows, 1, columns}, GLOBAL, ptr_in);
  auto g_out = gtensor<fp32>({1, rows, 1, columns}, GLOBAL, ptr_out);
  dim4 block = {1, TILE_ROWS, 1, MAX_COLUMNS};
  for (int row = 0; row < rows; row += TILE_ROWS) {
    enable_pipeline();
    dim4 tile = {1, min(TILE_ROWS, rows - row), 1, columns}, offset = {0, row, 0, 0};
    auto x = make_tensor<fp32>(block, tile);
    auto square = make_tensor<fp32>(block, tile);
    auto falling = make_tensor<fp32>(block, tile);
    auto factor = make_tensor<fp32>(block, tile);
    auto y = make_tensor<fp32>(block, tile);
    dma::load(x, g_in.sub_view(tile, offset));
    tiu::fmul(square, x, x);
    tiu::fmul(falling, x, -2.f * 255);
    tiu::fadd(factor, falling, 3.f * 255);
    tiu::fmul(y, square, factor);
    dma::store(g_out.sub_view(tile, offset), y);
  }
}
