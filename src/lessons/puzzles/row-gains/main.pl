// out[r][c] = in[r][c] * gain[r]
#include "ppl.h"
using namespace ppl;

__KERNEL__ void amplify(fp32 *ptr_out, fp32 *ptr_in, fp32 *ptr_gain,
                        int rows, int cols) {
  dim4 block = {1, 256, 1, 512};
  dim4 shape = {1, rows, 1, cols};
  auto x = make_tensor<fp32>(block, shape);
  auto y = make_tensor<fp32>(block, shape);
  dma::load(x, gtensor<fp32>(shape, GLOBAL, ptr_in));
  tiu::fmul(y, x, 1.f);  // the gains go here
  dma::store(gtensor<fp32>(shape, GLOBAL, ptr_out), y);
}

// For Run. Check has its own tests, with other sizes.
__TEST__ void try_it() {
  const int rows = 6, cols = 20;
  dim4 shape = {1, rows, 1, cols}, list = {1, 1, 1, rows};
  auto out = ppl::malloc<fp32>(&shape);
  auto in = ppl::rand<fp32>(&shape, 1.f, 2.f);
  auto gain = ppl::rand<fp32>(&list, 2.f, 9.f);
  amplify(out, in, gain, rows, cols);
  print("%.3f * %.3f = %.3f?\n", in[cols], gain[1],
        out[cols]);
}
