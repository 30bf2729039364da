// An int8 3x3 convolution. The products sum exactly in int32; requantising
// then scales each output channel by multiplier / 2^16 and saturates to int8.
#include "ppl.h"
using namespace ppl;

const int IC = 64, OC = 48, SIDE = 16;

// int8 weights come in blocks of get_nic() input channels: 64 on this chip.
dim4 weight_shape() { return {1, OC, div_up(IC, get_nic<int8>()) * 3 * 3, get_nic<int8>()}; }

__KERNEL__ void conv_int8(int8 *ptr_out, int8 *ptr_in, int8 *ptr_weight, int32 *ptr_quant,
                          int images) {
  dim4 in_tile = {1, IC, SIDE, SIDE}, out_tile = {1, OC, SIDE, SIDE};
  auto g_in = gtensor<int8>({images, IC, SIDE, SIDE}, GLOBAL, ptr_in);
  auto g_out = gtensor<int8>({images, OC, SIDE, SIDE}, GLOBAL, ptr_out);

  auto kernel = tensor<int8>(weight_shape(), TPU_COMPACT);
  dma::load_compact(kernel, gtensor<int8>(weight_shape(), GLOBAL, ptr_weight));
  // On BM1684X each channel has three words: multiplier, shift and zero point.
  auto scales = tensor<int32>({1, OC, 1, 3});
  dma::load(scales, gtensor<int32>({1, OC, 1, 3}, GLOBAL, ptr_quant));

  dim2 three = {3, 3}, one = {1, 1};
  padding_t border = {1, 1, 1, 1};
  for (int image = 0; image < images; image++) {
    enable_pipeline();
    auto x = tensor<int8>(in_tile);
    auto sums = tensor<int32>(out_tile);
    auto y = tensor<int8>(out_tile);
    dma::load(x, g_in.sub_view(in_tile, {image, 0, 0, 0}));
    tiu::conv_asym(sums, x, kernel, OC, &three, &one, &one, &border,
                   /*result_add=*/false, DT_INT32, /*kzp=*/0);
    tiu::rq1(y, sums, scales, RM_HALF_UP);
    dma::store(g_out.sub_view(out_tile, {image, 0, 0, 0}), y);
  }
}

__TEST__ void conv_int8_test() {
  const int images = 4;
  dim4 out_shape = {images, OC, SIDE, SIDE}, in_shape = {images, IC, SIDE, SIDE};
  dim4 weights = weight_shape(), quant_shape = {1, OC, 1, 3};
  auto out = ppl::malloc<int8>(&out_shape);
  auto in = ppl::rand<int8>(&in_shape, -128, 128);
  auto weight = ppl::rand<int8>(&weights, -64, 64);
  auto quant = ppl::malloc<int32>(&quant_shape);
  for (int channel = 0; channel < OC; channel++) {
    quant[3 * channel] = 30 + channel;
    quant[3 * channel + 1] = -16;  // a negative shift goes right
    quant[3 * channel + 2] = 5;
  }
  conv_int8(out, in, weight, quant, images);
  print("out: %d %d %d ...\n", out[0], out[1], out[2]);
}
