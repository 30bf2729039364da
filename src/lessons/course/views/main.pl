// Copies a window out of a matrix.
// A matrix is {1, rows, 1, columns}.
#include "ppl.h"
using namespace ppl;

const dim4 WHOLE = {1, 8, 1, 12};
const dim4 PART = {1, 3, 1, 4};

__KERNEL__ void window(int32 *ptr_out, int32 *ptr_in) {
  auto g_in = gtensor<int32>(WHOLE, GLOBAL, ptr_in);
  auto x = tensor<int32>(PART);
  dma::load(x, g_in.sub_view(PART, {0, 2, 0, 5}));
  dma::store(gtensor<int32>(PART, GLOBAL, ptr_out), x);
}

__TEST__ void window_test() {
  auto out = ppl::malloc<int32>(&PART);
  auto in = ppl::malloc<int32>(&WHOLE);
  // Each value says where it is: 100 * row + column.
  for (int i = 0; i < WHOLE.c * WHOLE.w; i++)
    in[i] = 100 * (i / WHOLE.w) + i % WHOLE.w;
  window(out, in);
  for (int r = 0; r < PART.c; r++) {
    int32 *row = out + r * PART.w;
    print("row %d: %d %d %d %d\n", r, row[0], row[1],
          row[2], row[3]);
  }
}
