// Layer norm: (x - mean) / sqrt(variance + eps) * gain + bias, for each row.
#include "ppl.h"
#include "ppl_wrapper_func.h"
using namespace ppl;

const int SUM = 1;  // a mode of quick_pooling

__KERNEL__ void layer_norm(fp32 *ptr_out, fp32 *ptr_in, fp32 *ptr_gain, fp32 *ptr_bias,
                           int rows, const int cols, float eps) {
  auto g_in = gtensor<fp32>({1, rows, 1, cols}, GLOBAL, ptr_in);
  auto g_out = gtensor<fp32>({1, rows, 1, cols}, GLOBAL, ptr_out);
  dim4 block = {1, LANE_NUM, 1, cols};

  // A lane sees only its own memory, so each needs a copy of the weights.
  // They are loaded before the loop, and so are not doubled.
  auto gain = tensor<fp32>(block);
  auto bias = tensor<fp32>(block);
  dma::load_broadcast(gain, gtensor<fp32>({1, 1, 1, cols}, GLOBAL, ptr_gain));
  dma::load_broadcast(bias, gtensor<fp32>({1, 1, 1, cols}, GLOBAL, ptr_bias));

  for (int row = 0; row < rows; row += LANE_NUM) {
    enable_pipeline();
    dim4 tile = {1, min(LANE_NUM, rows - row), 1, cols};
    dim4 at = {0, row, 0, 0};
    tensor<fp32> mean, centred, variance, padded, scale, unit, scaled, y;
    auto x = make_tensor<fp32>(block, tile);
    auto squares = make_tensor<fp32>(block, tile);
    dma::load(x, g_in.sub_view(tile, at));

    quick_pooling(mean, x, &block, &tile, 0.f, SUM, 1.f / cols);
    tiu::fsub(centred, x, mean);
    tiu::fmul(squares, centred, centred);
    quick_pooling(variance, squares, &block, &tile, 0.f, SUM, 1.f / cols);
    tiu::fadd(padded, variance, eps);
    tiu::frsqrt(scale, padded);

    tiu::fmul(unit, centred, scale);
    tiu::fmul(scaled, unit, gain.view(tile));
    tiu::fadd(y, scaled, bias.view(tile));
    dma::store(g_out.sub_view(tile, at), y);
  }
}

__TEST__ void layer_norm_test() {
  dim4 shape = {1, 200, 1, 768}, one_row = {1, 1, 1, 768};
  auto out = ppl::malloc<fp32>(&shape);
  auto in = ppl::rand<fp32>(&shape, -2.f, 6.f);
  auto gain = ppl::rand<fp32>(&one_row, 0.5f, 1.5f);
  auto bias = ppl::rand<fp32>(&one_row, -1.f, 1.f);
  layer_norm(out, in, gain, bias, shape.c, shape.w, 1e-5f);
  print("out[0] = %.4f\n", out[0]);
}
