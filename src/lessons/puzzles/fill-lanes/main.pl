// out[i] = 1 / in[i]
#include "ppl.h"
using namespace ppl;

// Inverts lanes * width elements, from the element
// called first.
void invert_part(fp32 *ptr_out, fp32 *ptr_in,
                 int first, int lanes, int width) {
  if (width == 0) return;
  dim4 block = {1, LANE_NUM, 1, 16384};
  dim4 shape = {1, lanes, 1, width};
  auto x = make_tensor<fp32>(block, shape);
  auto y = make_tensor<fp32>(block, shape);
  dma::load(x,
            gtensor<fp32>(shape, GLOBAL, ptr_in + first));
  tiu::fdiv(y, 1.f, x);
  dma::store(gtensor<fp32>(shape, GLOBAL, ptr_out + first), y);
}

__KERNEL__ void invert(fp32 *ptr_out, fp32 *ptr_in,
                       int count) {
  invert_part(ptr_out, ptr_in, 0, 1, count);
}

// For Run. Check has its own tests, with other sizes.
__TEST__ void try_it() {
  const int count = 10007;
  dim4 out_shape = {1, 1, 1, count};
  dim4 in_shape = {1, 1, 1, count};
  auto out = ppl::malloc<fp32>(&out_shape);
  auto in = ppl::malloc<fp32>(&in_shape);
  for (int i = 0; i < in_shape.c * in_shape.w; i++) in[i] = i + 1;
  invert(out, in, count);
  print("out starts %g %g %g\n", out[0], out[1], out[2]);
}
