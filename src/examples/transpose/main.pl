// Transposes a matrix without the TIU: GDMA swaps C and W as it loads.
#include "ppl.h"
using namespace ppl;

#ifndef TILE_ROWS
#define TILE_ROWS 128
#endif

__KERNEL__ void transpose(int32 *ptr_out, int32 *ptr_in, int rows, int cols) {
  auto g_in = gtensor<int32>({1, rows, 1, cols}, GLOBAL, ptr_in);
  auto g_out = gtensor<int32>({1, cols, 1, rows}, GLOBAL, ptr_out);

  for (int row = 0; row < rows; row += TILE_ROWS) {
    int count = min(TILE_ROWS, rows - row);
    // Each column of the input becomes a channel, and so gets a lane.
    dim4 turned = {1, cols, 1, count};
    auto tile = make_tensor<int32>({1, cols, 1, TILE_ROWS}, turned);
    dma::load_transpose_cw(tile, g_in.sub_view({1, count, 1, cols}, {0, row, 0, 0}));
    dma::store(g_out.sub_view(turned, {0, 0, 0, row}), tile);
  }
}

__TEST__ void transpose_test() {
  const int rows = 300, cols = 48;
  dim4 in_shape = {1, rows, 1, cols}, out_shape = {1, cols, 1, rows};
  auto out = ppl::malloc<int32>(&out_shape);
  auto in = ppl::malloc<int32>(&in_shape);
  // Each value tells where it came from: 100 * row + column.
  for (int i = 0; i < rows * cols; i++) in[i] = 100 * (i / cols) + i % cols;
  transpose(out, in, rows, cols);
  print("row 7 of the result: %d %d %d ...\n", out[7 * rows], out[7 * rows + 1], out[7 * rows + 2]);
}
