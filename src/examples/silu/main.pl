// SiLU: x * sigmoid(x), stored as fp16 and computed in fp32.
#include "ppl.h"
#include "ppl_wrapper_func.h"
using namespace ppl;

#ifndef TILE_W
#define TILE_W 1024
#endif

__KERNEL__ void silu(fp16 *ptr_out, fp16 *ptr_in, int width) {
  dim4 whole = {1, LANE_NUM, 1, width};
  dim4 block = {1, LANE_NUM, 1, TILE_W};
  auto g_in = gtensor<fp16>(whole, GLOBAL, ptr_in);
  auto g_out = gtensor<fp16>(whole, GLOBAL, ptr_out);

  for (int w = 0; w < width; w += TILE_W) {
    enable_pipeline();
    dim4 tile = {1, LANE_NUM, 1, min(TILE_W, width - w)};
    dim4 at = {0, 0, 0, w};
    // These have no shape: each takes it from the instruction that writes it.
    tensor<fp16> narrow, result;
    tensor<fp32> x, product;
    auto gate = make_tensor<fp32>(block, tile);

    dma::load(narrow, g_in.sub_view(tile, at));
    tiu::cast(x, narrow);
    sigmoid_fp32(gate, x, &block, &tile);  // all its instructions belong to this line
    tiu::fmul(product, x, gate);
    tiu::cast(result, product);
    dma::store(g_out.sub_view(tile, at), result);
  }
}

__TEST__ void silu_test() {
  dim4 shape = {1, LANE_NUM, 1, 3600};
  auto out = ppl::malloc<fp16>(&shape);
  auto in = ppl::rand<fp16>(&shape, -6.f, 6.f);
  silu(out, in, shape.w);
  for (int i = 0; i < 3; i++) print("silu(%.3f) = %.3f\n", in[i], out[i]);
}
