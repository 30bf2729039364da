// The exponential, and what is built on it.
#pragma once

namespace ppl::detail {

// How a float type keeps its exponent, and the integer type of the same width.
template <class T> struct float_layout {
  using Bits = std::conditional_t<sizeof(T) == 4, int32, int16>;
  static constexpr int bias = std::is_same_v<T, fp16> ? 15 : 127;
  static constexpr int mantissa_bits = sizeof(T) == 4 ? 23 : std::is_same_v<T, fp16> ? 10 : 7;
};

constexpr float LN_2 = 0.69314718f;

} // namespace ppl::detail

// e^x as 2^k * e^(x - k ln 2). Holding k to the type's exponents means that the result is never
// infinite, and exactly 0 for very negative x.
template <class T> void exp_no_overflow(tensor<T> &out, tensor<T> &in, const dim4 *block, const dim4 *real) {
  using Layout = ppl::detail::float_layout<T>;
  auto k = make_tensor<T>(block, real);
  auto whole = make_tensor<T>(block, real);
  auto rest = make_tensor<T>(block, real);
  auto exponent = make_tensor<typename Layout::Bits>(block, real);
  auto power = make_tensor<typename Layout::Bits>(block, real);
  tiu::fmul(k, in, 1 / ppl::detail::LN_2);
  tiu::floor(whole, k);
  tiu::fmul(k, whole, ppl::detail::LN_2);
  tiu::fsub(rest, in, k);
  tiu::fmin(k, whole, Layout::bias);
  tiu::fmax(whole, k, -Layout::bias);
  tiu::cast(exponent, whole);
  tiu::add(power, exponent, Layout::bias, Layout::mantissa_bits, RM_HALF_AWAY_FROM_ZERO, true);
  tiu::fexp_base(k, rest);
  tiu::fmul(out, k, power.template view<T>());
}

template <class T> void exp_no_overflow(tensor<T> &out, tensor<T> &in, const dim4 *shape) {
  exp_no_overflow(out, in, shape, shape);
}

template <class T> void fexp(tensor<T> &out, tensor<T> &in, const dim4 *block, const dim4 *real) {
  exp_no_overflow(out, in, block, real);
}
