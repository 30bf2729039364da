// out = 1 / sqrt(in), overlapped without enable_pipeline(). In each step GDMA
// stores tile step - 2 and loads tile step, while the TIU works on tile step - 1.
#include "ppl.h"
using namespace ppl;

const int TILE_W = 2048, BANK_BYTES = 16384;

__KERNEL__ void inverse_root(fp32 *ptr_out, fp32 *ptr_in, int tiles) {
  dim4 whole = {tiles, 16, 1, TILE_W}, tile = {1, 16, 1, TILE_W};
  auto g_in = gtensor<fp32>(whole, GLOBAL, ptr_in);
  auto g_out = gtensor<fp32>(whole, GLOBAL, ptr_out);

  for (int step = 0; step < tiles + 2; step++) {
    // Even and odd tiles take turns in two banks for inputs and two for results.
    int moving = step % 2, working = 1 - moving;
    auto incoming = tensor<fp32>(tile, TPU_ALIGN, moving * BANK_BYTES);
    auto operand = tensor<fp32>(tile, TPU_ALIGN, working * BANK_BYTES);
    auto result = tensor<fp32>(tile, TPU_ALIGN, (2 + working) * BANK_BYTES);
    auto outgoing = tensor<fp32>(tile, TPU_ALIGN, (2 + moving) * BANK_BYTES);

    // In here the engines do not wait for each other. Set working = moving to see the race.
    parallel_start();
    if (step >= 2) dma::store(g_out.sub_view(tile, {step - 2, 0, 0, 0}), outgoing);
    if (step < tiles) dma::load(incoming, g_in.sub_view(tile, {step, 0, 0, 0}));
    if (step >= 1 && step <= tiles) tiu::frsqrt(result, operand);
    parallel_end();
  }
}

__TEST__ void inverse_root_test() {
  dim4 shape = {6, 16, 1, TILE_W};
  auto out = ppl::malloc<fp32>(&shape);
  auto in = ppl::rand<fp32>(&shape, 1.f, 100.f);
  inverse_root(out, in, shape.n);
  print("1 / sqrt(%.3f) = %.5f\n", in[0], out[0]);
}
