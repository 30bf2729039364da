// Rotary position embedding. Element i of a head's first half and element i
// of its second half form a point, which turns by that token's angle i.
#include "ppl.h"
using namespace ppl;

const int HEADS = 8, DEPTH = 128, HALF = DEPTH / 2;

__KERNEL__ void rotary(fp32 *ptr_out, fp32 *ptr_in, fp32 *ptr_cos, fp32 *ptr_sin, int tokens) {
  auto g_in = gtensor<fp32>({1, tokens, HEADS, DEPTH}, GLOBAL, ptr_in);
  auto g_out = gtensor<fp32>({1, tokens, HEADS, DEPTH}, GLOBAL, ptr_out);
  auto g_cos = gtensor<fp32>({1, tokens, 1, HALF}, GLOBAL, ptr_cos);
  auto g_sin = gtensor<fp32>({1, tokens, 1, HALF}, GLOBAL, ptr_sin);
  dim4 block = {1, LANE_NUM, HEADS, DEPTH};

  for (int token = 0; token < tokens; token += LANE_NUM) {
    enable_pipeline();
    int count = min(LANE_NUM, tokens - token);
    dim4 tile = {1, count, HEADS, DEPTH}, half = {1, count, HEADS, HALF};
    dim4 angles = {1, count, 1, HALF};  // H = 1 repeats for every head
    dim4 at = {0, token, 0, 0}, first = {0, 0, 0, 0}, second = {0, 0, 0, HALF};
    auto x = make_tensor<fp32>(block, tile);
    auto y = make_tensor<fp32>(block, tile);
    tensor<fp32> cosines, sines, p, q;
    dma::load(x, g_in.sub_view(tile, at));
    dma::load(cosines, g_cos.sub_view(angles, at));
    dma::load(sines, g_sin.sub_view(angles, at));

    // sub_view keeps the strides of the whole head.
    tiu::fmul(p, x.sub_view(half, first), cosines);
    tiu::fmul(q, x.sub_view(half, second), sines);
    tiu::fsub(y.sub_view(half, first), p, q);
    tiu::fmul(p, x.sub_view(half, first), sines);
    tiu::fmul(q, x.sub_view(half, second), cosines);
    tiu::fadd(y.sub_view(half, second), p, q);
    dma::store(g_out.sub_view(tile, at), y);
  }
}

__TEST__ void rotary_test() {
  const int tokens = 200;
  dim4 shape = {1, tokens, HEADS, DEPTH}, table = {1, tokens, 1, HALF};
  auto out = ppl::malloc<fp32>(&shape);
  auto in = ppl::rand<fp32>(&shape, -1.f, 1.f);
  auto cos_table = ppl::malloc<fp32>(&table);
  auto sin_table = ppl::malloc<fp32>(&table);
  for (int i = 0; i < tokens * HALF; i++) {
    double angle = i / HALF * __builtin_pow(10000, -double(i % HALF) / HALF);
    cos_table[i] = __builtin_cos(angle);
    sin_table[i] = __builtin_sin(angle);
  }
  rotary(out, in, cos_table, sin_table, tokens);
  print("token 0 does not turn: %.4f -> %.4f\n", in[0], out[0]);
}
