// C = A x B, where A is M by K and B is K by N.
#include "ppl.h"
using namespace ppl;

#ifndef TILE_M
#define TILE_M 16
#endif
#ifndef TILE_K
#define TILE_K 32
#endif
#ifndef TILE_N
#define TILE_N 64
#endif

__KERNEL__ void matmul(fp32 *ptr_c, fp16 *ptr_a, fp16 *ptr_b,
                       int M, int K, int N) {
  auto g_a = gtensor<fp16>({1, M, 1, K}, GLOBAL, ptr_a);
  auto g_b = gtensor<fp16>({1, K, 1, N}, GLOBAL, ptr_b);
  auto g_c = gtensor<fp32>({1, M, 1, N}, GLOBAL, ptr_c);

  for (int m = 0; m < M; m += TILE_M) {
    for (int n = 0; n < N; n += TILE_N) {
      int rows = min(TILE_M, M - m);
      int cols = min(TILE_N, N - n);
      dim4 c_tile = {1, rows, 1, cols};
      auto sum = make_tensor<fp32>({1, TILE_M, 1, TILE_N}, c_tile);

      for (int k = 0; k < K; k += TILE_K) {
        int depth = min(TILE_K, K - k);
        dim4 a_tile = {1, rows, 1, depth};
        dim4 b_tile = {1, depth, 1, cols};
        auto left = make_tensor<fp16>({1, TILE_M, 1, TILE_K}, a_tile);
        auto right = make_tensor<fp16>({1, TILE_K, 1, TILE_N}, b_tile);
        dma::load(left,
                  g_a.sub_view(a_tile, {0, m, 0, k}));
        dma::load(right,
                  g_b.sub_view(b_tile, {0, k, 0, n}));
        tiu::fmm2(sum, left, right, /*result_add=*/k > 0, DT_FP32);
      }
      dma::store(g_c.sub_view(c_tile, {0, m, 0, n}), sum);
    }
  }
}

// For Run. Check has its own tests, with other sizes.
__TEST__ void try_it() {
  const int M = 130, K = 520, N = 200;
  dim4 c_shape = {1, M, 1, N};
  dim4 a_shape = {1, M, 1, K}, b_shape = {1, K, 1, N};
  auto c = ppl::malloc<fp32>(&c_shape);
  auto a = ppl::rand<fp16>(&a_shape, -1.f, 1.f);
  auto b = ppl::rand<fp16>(&b_shape, -1.f, 1.f);
  matmul(c, a, b, M, K, N);
  print("C[0][0] = %.3f\n", c[0]);
}
