// The two things that the cube unit does.
#include "ppl.h"
using namespace ppl;

const int M = 64, K = 64, N = 256;
const dim4 A = {1, M, 1, K}, B = {1, K, 1, N}, C = {1, M, 1, N};

__KERNEL__ void matmul(fp32 *ptr_c, fp16 *ptr_a,
                       fp16 *ptr_b) {
  auto left = tensor<fp16>(A);
  auto right = tensor<fp16>(B);
  auto product = tensor<fp32>(C);
  dma::load(left, gtensor<fp16>(A, GLOBAL, ptr_a));
  dma::load(right, gtensor<fp16>(B, GLOBAL, ptr_b));
  tiu::fmm2(product, left, right);
  dma::store(gtensor<fp32>(C, GLOBAL, ptr_c), product);
}

const int IC = 32, OC = 64;
const dim4 IN = {1, IC, 16, 16}, OUT = {1, OC, 16, 16};

// N-IC: blocks of input channels, lane by lane.
dim4 weight_shape() {
  int nic = get_nic<fp16>();
  return {1, OC, div_up(IC, nic) * 3 * 3, nic};
}

__KERNEL__ void layer(fp16 *ptr_out, fp16 *ptr_in,
                      fp16 *ptr_w) {
  auto x = tensor<fp16>(IN);
  auto y = tensor<fp16>(OUT);
  auto filter = tensor<fp16>(weight_shape(), TPU_COMPACT);
  dma::load(x, gtensor<fp16>(IN, GLOBAL, ptr_in));
  dma::load_compact(filter, gtensor<fp16>(weight_shape(), GLOBAL, ptr_w));
  dim2 size = {3, 3}, one = {1, 1};
  padding_t border = {1, 1, 1, 1};
  tiu::fconv(y, x, filter, OC, &size, &one, &one,
             &border, false, DT_FP16);
  dma::store(gtensor<fp16>(OUT, GLOBAL, ptr_out), y);
}

__TEST__ void cube_test() {
  auto c = ppl::malloc<fp32>(&C);
  auto a = ppl::rand<fp16>(&A, -1.f, 1.f);
  auto b = ppl::rand<fp16>(&B, -1.f, 1.f);
  matmul(c, a, b);

  dim4 weights = weight_shape();
  auto out = ppl::malloc<fp16>(&OUT);
  auto in = ppl::rand<fp16>(&IN, -1.f, 1.f);
  auto w = ppl::rand<fp16>(&weights, -1.f, 1.f);
  layer(out, in, w);
  print("c[0] = %.3f, out[0] = %.3f\n", c[0], out[0]);
}
