// Reductions built from pooling.
#pragma once

// The maximum (mode 0), or `scale` times the sum, of each row. The row is first folded into one
// EU's width, which all EUs do at once, so only that much is left to pool element by element.
template <class T>
void quick_pooling(tensor<T> &out, tensor<T> &in, const dim4 *block, const dim4 *real, float fill,
                   int mode, float scale = 1.0f) {
  int eu = get_eu_num<T>();
  int padded_w = align(real->w, eu);
  dim4 padded = {real->n, real->c, 1, padded_w};
  if (padded_w > real->w) {
    tiu::fill(in.view(padded).sub_view({real->n, real->c, 1, padded_w - real->w}, {0, 0, 0, real->w}), fill);
  }

  dim4 folded = {real->n, real->c, padded_w / eu, eu};
  auto partial = make_tensor<T>(dim4(block->n, block->c, 1, eu), dim4(real->n, real->c, 1, eu));
  dim2 down = {folded.h, 1}, across = {1, eu}, ones = {1, 1};
  padding_t none;
  if (mode == 0) {
    tiu::fpool_max(partial, in.view(folded), &down, &none, &ones, &ones);
    tiu::fpool_max(out, partial, &across, &none, &ones, &ones);
  } else {
    tiu::fpool_avg(partial, in.view(folded), &down, &none, &ones, &ones, 1.0f);
    tiu::fpool_avg(out, partial, &across, &none, &ones, &ones, scale);
  }
}
