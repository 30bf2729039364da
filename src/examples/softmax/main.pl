// Softmax of each row. A row stays in one lane, so lanes never have to talk.
#include "ppl.h"
#include "ppl_wrapper_func.h"
using namespace ppl;

enum { MAXIMUM, SUM };  // the modes of quick_pooling

__KERNEL__ void softmax(fp32 *ptr_out, fp32 *ptr_in, int rows, const int cols) {
  auto g_in = gtensor<fp32>({1, rows, 1, cols}, GLOBAL, ptr_in);
  auto g_out = gtensor<fp32>({1, rows, 1, cols}, GLOBAL, ptr_out);
  dim4 block = {1, LANE_NUM, 1, cols};

  for (int row = 0; row < rows; row += LANE_NUM) {
    enable_pipeline();
    dim4 tile = {1, min(LANE_NUM, rows - row), 1, cols};
    dim4 at = {0, row, 0, 0};
    tensor<fp32> peak, shifted, total, share, y;
    auto x = make_tensor<fp32>(block, tile);
    auto e = make_tensor<fp32>(block, tile);
    dma::load(x, g_in.sub_view(tile, at));

    // Taking off the row's maximum keeps the exponentials finite.
    quick_pooling(peak, x, &block, &tile, -1e30f, MAXIMUM);
    tiu::fsub(shifted, x, peak);  // peak has W = 1, which repeats
    exp_no_overflow(e, shifted, &block, &tile);

    // One division a row and a multiply are far cheaper than dividing everything.
    quick_pooling(total, e, &block, &tile, 0.f, SUM);
    tiu::fdiv(share, 1.f, total);
    tiu::fmul(y, e, share);
    dma::store(g_out.sub_view(tile, at), y);
  }
}

__TEST__ void softmax_test() {
  dim4 shape = {1, 280, 1, 500};
  auto out = ppl::malloc<fp32>(&shape);
  auto in = ppl::rand<fp32>(&shape, -4.f, 4.f);
  softmax(out, in, shape.c, shape.w);

  float sum = 0;
  for (int i = 0; i < shape.w; i++) sum += out[i];
  print("row 0 sums to %.6f\n", sum);
}
