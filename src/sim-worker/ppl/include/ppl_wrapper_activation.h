// Activation functions.
#pragma once

namespace ppl::detail {

// `scaled` receives alpha times `in` on the way.
template <class T> void leak(tensor<T> &out, tensor<T> &in, float alpha, tensor<T> &scaled) {
  if constexpr (std::is_integral_v<T>) {
    tiu::mul(scaled, in, int8(int(alpha)), 0, RM_HALF_TO_EVEN, true);
  } else {
    tiu::fmul(scaled, in, alpha);
  }
  tiu::gt_select(out, in, 0, in, scaled);
}

} // namespace ppl::detail

template <class T> void relu(tensor<T> &out, tensor<T> &in) { tiu::max(out, in, 0); }

// Only a call in place needs a temporary.
template <class T> void prelu(tensor<T> &out, tensor<T> &in, float alpha) {
  if (!ppl::detail::call("share_storage", out, in)) return ppl::detail::leak(out, in, alpha, out);
  auto scaled = tensor<T>();
  ppl::detail::leak(out, in, alpha, scaled);
}

// 1 / (1 + 1 / e^x).
template <class T> void sigmoid_fp32(tensor<T> &out, tensor<T> &in, const dim4 *block, const dim4 *real) {
  constexpr float limit = ppl::detail::float_layout<T>::largest_log;
  auto work = make_tensor<T>(block, real);
  auto term = make_tensor<T>(block, real);
  tiu::fmin(work, in, limit);
  tiu::fmax(term, work, -limit);
  exp_no_overflow(work, term, block, real);
  tiu::fdiv(term, 1, work);
  tiu::fadd(work, term, 1);
  tiu::fdiv(out, 1, work);
}

template <class T> void sigmoid_fp32(tensor<T> &out, tensor<T> &in, const dim4 *shape) {
  sigmoid_fp32(out, in, shape, shape);
}

template <class T> void softsign_fp32(tensor<T> &out, tensor<T> &in, const dim4 *block, const dim4 *real) {
  auto size = make_tensor<T>(block, real);
  auto divisor = make_tensor<T>(block, real);
  tiu::fabs(size, in);
  tiu::fadd(divisor, size, 1);
  tiu::fdiv(out, in, divisor);
}

// ln(1 + e^(beta x)) / beta, or x itself where the two no longer differ.
template <class T>
void softplus_f32(tensor<T> &out, tensor<T> &in, float beta, const dim4 *block, const dim4 *real) {
  using Layout = ppl::detail::float_layout<T>;
  auto scaled = make_tensor<T>(block, real);
  auto work = make_tensor<T>(block, real);
  auto term = make_tensor<T>(block, real);
  tiu::fmul(scaled, in, beta);
  exp_no_overflow(work, scaled, block, real);
  tiu::fadd(term, work, 1);
  flog(work, term, block, real);
  tiu::fmul(term, work, 1 / beta);
  tiu::gt_select(out, scaled, Layout::is_half ? Layout::largest_log : 20, in, term);
}

// x tanh(softplus x).
template <class T> void mish_f32(tensor<T> &out, tensor<T> &in, const dim4 *block, const dim4 *real) {
  auto soft = make_tensor<T>(block, real);
  auto gate = make_tensor<T>(block, real);
  softplus_f32(soft, in, 1, block, real);
  tanh_fp32(gate, soft, block, real);
  tiu::fmul(out, in, gate);
}

// 1 - t e^(p(t) - x^2), with t = 1 / (1 + |x| / 2), and the sign of x.
template <class T> void ferf(tensor<T> &out, tensor<T> &in, const dim4 *block, const dim4 *real) {
  auto t = make_tensor<T>(block, real);
  auto size = make_tensor<T>(block, real);
  auto work = make_tensor<T>(block, real);
  auto term = make_tensor<T>(block, real);
  tiu::fabs(work, in);
  // From 10 on the result is 1 in every type, and the square must not overflow.
  tiu::fmin(size, work, 10);
  tiu::fscale(work, size, 0.5f, 1);
  tiu::fdiv(t, 1, work);
  tiu::ferf_base(work, t);
  tiu::fmul(term, size, size);
  tiu::fsub(size, work, term);
  tiu::fexp_base(work, size);
  tiu::fmul(term, work, t);
  tiu::fsub(size, 1, term);
  sign_mul(out, in, size, work);
}
