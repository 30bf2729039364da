// The exponential and the logarithm, and the powers built on them.
#pragma once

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
  tiu::fmul(out, k, power.template view<T>(), true);
}

template <class T> void exp_no_overflow(tensor<T> &out, tensor<T> &in, const dim4 *shape) {
  exp_no_overflow(out, in, shape, shape);
}

template <class T> void fexp(tensor<T> &out, tensor<T> &in, const dim4 *block, const dim4 *real) {
  exp_no_overflow(out, in, block, real);
}

// ln x as k ln 2 + ln(x / 2^k). As in the SDK, 0 gives -Inf, and whatever else is not a positive
// normal number counts as the smallest one.
template <class T> void flog(tensor<T> &out, tensor<T> &in, const dim4 *block, const dim4 *real) {
  using Layout = ppl::detail::float_layout<T>;
  using Bits = typename Layout::Bits;
  auto x = make_tensor<T>(block, real);
  auto rest = make_tensor<T>(block, real);
  auto series = make_tensor<T>(block, real);
  auto exponent = make_tensor<Bits>(block, real);
  auto k = make_tensor<Bits>(block, real);
  tiu::fmax(x, in, Layout::smallest_normal);
  tiu::fexp_part(exponent, x);
  tiu::sub(k, exponent, Layout::bias);
  if constexpr (Layout::is_half) {
    // fp16 has no normal 2^-k for its largest numbers, so take k off the exponent field.
    tiu::shift(exponent, k, Layout::mantissa_bits, RM_DOWN);
    tiu::sub(rest.template view<Bits>(), x.template view<Bits>(), exponent);
  } else {
    tiu::sub(exponent, Layout::bias, k, Layout::mantissa_bits, RM_DOWN, false);
    tiu::fmul(rest, x, exponent.template view<T>());
  }
  tiu::fsub(x, rest, 1);
  tiu::flog_base(series, x);
  tiu::cast(x, k);
  tiu::fmul(rest, x, ppl::detail::LN_2);
  tiu::fadd(x, rest, series);
  tiu::eq_select(out, in, 0, -__builtin_inff(), x);
}

template <class T> void flogx(tensor<T> &out, tensor<T> &in, float base, const dim4 *block, const dim4 *real) {
  auto natural = make_tensor<T>(block, real);
  flog(natural, in, block, real);
  tiu::fmul(out, natural, 1 / ppl::log(base));
}

namespace ppl::detail {

// `power` is a tensor or a float.
template <class T, class Power>
void raise(tensor<T> &out, tensor<T> &base, Power &power, const dim4 *block, const dim4 *real) {
  auto logarithm = make_tensor<T>(block, real);
  auto product = make_tensor<T>(block, real);
  flog(logarithm, base, block, real);
  tiu::fmul(product, logarithm, power);
  exp_no_overflow(out, product, block, real);
}

} // namespace ppl::detail

template <class T>
void pow_f32(tensor<T> &out, tensor<T> &base, tensor<T> &power, const dim4 *block, const dim4 *real) {
  ppl::detail::raise(out, base, power, block, real);
}

template <class T> void pow_f32(tensor<T> &out, tensor<T> &base, float power, const dim4 *block, const dim4 *real) {
  ppl::detail::raise(out, base, power, block, real);
}

template <class T> void pow_f32(tensor<T> &out, float base, tensor<T> &power, const dim4 *block, const dim4 *real) {
  auto product = make_tensor<T>(block, real);
  tiu::fmul(product, power, ppl::log(base));
  exp_no_overflow(out, product, block, real);
}
