// softmax(Q K^T / sqrt(DEPTH)) V for each head, a block of keys at a time.
// Each query keeps a running maximum and sum, so its scores are never all in memory.
#include "ppl.h"
#include "ppl_wrapper_func.h"
using namespace ppl;

#ifndef BLOCK_KEYS
#define BLOCK_KEYS 64
#endif

const int DEPTH = 64;
enum { MAXIMUM, SUM };  // the modes of quick_pooling

__KERNEL__ void attention(fp16 *ptr_out, fp16 *ptr_q, fp16 *ptr_k, fp16 *ptr_v,
                          int heads, int queries, int keys) {
  set_core_num(heads);  // a chip with fewer cores gives what it has
  assert(queries <= LANE_NUM);  // a query to each lane
  auto g_q = gtensor<fp16>({heads, queries, 1, DEPTH}, GLOBAL, ptr_q);
  auto g_out = gtensor<fp16>({heads, queries, 1, DEPTH}, GLOBAL, ptr_out);
  auto g_k = gtensor<fp16>({heads, keys, 1, DEPTH}, GLOBAL, ptr_k);
  auto g_v = gtensor<fp16>({heads, keys, 1, DEPTH}, GLOBAL, ptr_v);
  dim4 rows = {1, queries, 1, DEPTH}, column = {1, queries, 1, 1};
  dim4 score_block = {1, queries, 1, BLOCK_KEYS};

  for (int head = get_core_index(); head < heads; head += get_core_num()) {
    auto query = tensor<fp16>(rows);
    auto mixed = tensor<fp32>(rows);    // the weighted sum of values so far
    auto peak = tensor<fp32>(column);   // the largest score so far
    auto total = tensor<fp32>(column);  // the sum of e^(score - peak) so far
    dma::load(query, g_q.sub_view(rows, {head, 0, 0, 0}));
    tiu::zero(mixed);
    tiu::zero(total);
    tiu::fill(peak, -1e4f);

    for (int first = 0; first < keys; first += BLOCK_KEYS) {
      enable_pipeline();
      int count = min(BLOCK_KEYS, keys - first);
      dim4 tile = {1, count, 1, DEPTH}, score_tile = {1, queries, 1, count};
      tensor<fp16> key, value, weights16;
      tensor<fp32> block_peak, block_total, new_peak, drop, shifted;
      auto scores = make_tensor<fp32>(score_block, score_tile);
      auto weights = make_tensor<fp32>(score_block, score_tile);
      auto fade = tensor<fp32>(column);
      dma::load(key, g_k.sub_view(tile, {head, first, 0, 0}));
      dma::load(value, g_v.sub_view(tile, {head, first, 0, 0}));

      tiu::fmm2(scores, query, key, false, /*rtrans=*/true, false);
      tiu::fmul(scores, scores, 1 / ppl::sqrt(DEPTH));
      quick_pooling(block_peak, scores, &score_block, &score_tile, -1e4f, MAXIMUM);
      tiu::fmax(new_peak, peak, block_peak);

      // What was summed under the old maximum fades by e^(old - new).
      tiu::fsub(drop, peak, new_peak);
      exp_no_overflow(fade, drop, &column);
      tiu::fmul(total, total, fade);
      tiu::fmul(mixed, mixed, fade);
      tiu::move(peak, new_peak);

      tiu::fsub(shifted, scores, peak);
      exp_no_overflow(weights, shifted, &score_block, &score_tile);
      quick_pooling(block_total, weights, &score_block, &score_tile, 0.f, SUM);
      tiu::fadd(total, total, block_total);
      tiu::cast(weights16, weights);
      tiu::fmm2(mixed, weights16, value, /*result_add=*/true, DT_FP32);
    }

    tensor<fp16> result;
    tiu::fdiv(mixed, mixed, total);
    tiu::cast(result, mixed);
    dma::store(g_out.sub_view(rows, {head, 0, 0, 0}), result);
  }
}

__TEST__ void attention_test() {
  const int heads = 2, queries = 32, keys = 300;
  dim4 q_shape = {heads, queries, 1, DEPTH}, kv_shape = {heads, keys, 1, DEPTH};
  auto out = ppl::malloc<fp16>(&q_shape);
  auto q = ppl::rand<fp16>(&q_shape, -2.f, 2.f);
  auto k = ppl::rand<fp16>(&kv_shape, -2.f, 2.f);
  auto v = ppl::rand<fp16>(&kv_shape, -1.f, 1.f);
  attention(out, q, k, v, heads, queries, keys);
  print("out[0] = %.4f\n", out[0]);
}
