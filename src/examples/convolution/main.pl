// One layer of a CNN: 3x3 convolution with bias, ReLU, then 2x2 max pooling.
// The steps are fused: nothing goes back to global memory between them.
#include "ppl.h"
using namespace ppl;

const int IC = 32, OC = 64, SIDE = 24;

// The cube unit takes input channels in blocks of get_nic(): 32 for fp16 here.
// For each output channel the weights run: block, kernel row, kernel column, channel.
dim4 weight_shape() { return {1, OC, div_up(IC, get_nic<fp16>()) * 3 * 3, get_nic<fp16>()}; }

__KERNEL__ void layer(fp16 *ptr_out, fp16 *ptr_in, fp16 *ptr_weight, fp32 *ptr_bias, int images) {
  dim4 in_tile = {1, IC, SIDE, SIDE}, out_tile = {1, OC, SIDE / 2, SIDE / 2};
  auto g_in = gtensor<fp16>({images, IC, SIDE, SIDE}, GLOBAL, ptr_in);
  auto g_out = gtensor<fp16>({images, OC, SIDE / 2, SIDE / 2}, GLOBAL, ptr_out);

  // Each lane computes one output channel, and holds that channel's weights.
  auto kernel = tensor<fp16>(weight_shape(), TPU_COMPACT);
  auto offsets = tensor<fp32>({1, OC, 1, 1}, TPU_COMPACT);
  dma::load_compact(kernel, gtensor<fp16>(weight_shape(), GLOBAL, ptr_weight));
  dma::load_compact(offsets, gtensor<fp32>({1, OC, 1, 1}, GLOBAL, ptr_bias));

  dim2 three = {3, 3}, two = {2, 2}, one = {1, 1};
  padding_t border = {1, 1, 1, 1}, none = {0, 0, 0, 0};
  for (int image = 0; image < images; image++) {
    enable_pipeline();
    auto x = tensor<fp16>(in_tile);
    auto sums = tensor<fp16>({1, OC, SIDE, SIDE});
    auto active = tensor<fp16>({1, OC, SIDE, SIDE});
    auto pooled = tensor<fp16>(out_tile);
    dma::load(x, g_in.sub_view(in_tile, {image, 0, 0, 0}));
    tiu::fconv(sums, x, kernel, offsets, OC, &three, &one, &one, &border, false, DT_FP16);
    tiu::fmax(active, sums, 0.f);
    tiu::fpool_max(pooled, active, &two, &none, &two, &one);
    dma::store(g_out.sub_view(out_tile, {image, 0, 0, 0}), pooled);
  }
}

__TEST__ void layer_test() {
  const int images = 4;
  dim4 out_shape = {images, OC, SIDE / 2, SIDE / 2}, in_shape = {images, IC, SIDE, SIDE};
  dim4 weights = weight_shape(), bias_shape = {1, OC, 1, 1};
  auto out = ppl::malloc<fp16>(&out_shape);
  auto in = ppl::rand<fp16>(&in_shape, -1.f, 1.f);
  auto weight = ppl::rand<fp16>(&weights, -0.1f, 0.1f);
  auto bias = ppl::rand<fp32>(&bias_shape, -0.5f, 0.5f);
  layer(out, in, weight, bias, images);
  print("out[0] = %.3f\n", out[0]);
}
