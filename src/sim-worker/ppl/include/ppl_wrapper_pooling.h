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

// The mean of each window. Mode 0 counts the padding as zeros; any other mode leaves it out, and
// finds how many elements each window holds by pooling a plane of ones.
template <class T>
void fp_avg_pool_2d_count_include_padding(tensor<T> &dst, tensor<T> &src, const dim4 *oshape,
                                          const dim4 *ishape, const dim2 *kernel, const padding_t *pad,
                                          const dim2 *stride, const dim2 *dilation, int avg_pooling_mode) {
  tensor<T> &means = dst.view(oshape);
  tiu::fpool_avg(means, src.view(ishape), kernel, pad, stride, dilation, 1.0f / (kernel->h * kernel->w));
  if (avg_pooling_mode == 0 || pad->top + pad->bottom + pad->left + pad->right == 0) return;

  auto ones = tensor<T>(dim4(1, 1, ishape->h, ishape->w));
  auto counts = tensor<T>(dim4(1, 1, oshape->h, oshape->w));
  tiu::fill(ones, 1);
  tiu::fpool_avg(counts, ones, kernel, pad, stride, dilation, 1.0f);
  tiu::fdiv(counts, kernel->h * kernel->w, counts);
  tiu::broadcast(counts, counts);
  tiu::fmul(means, means, counts.view(*oshape, dim4(0, 0, oshape->w, 1)));
}
