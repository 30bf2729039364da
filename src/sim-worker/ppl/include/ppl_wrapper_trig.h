// Circular and hyperbolic functions: a range reduction, then a series or an exponential.
#pragma once

namespace ppl::detail {

// The angle as a fraction of `period`, from -1/2 to 1/2. It overwrites both work tensors.
template <class T>
void reduce_angle(tensor<T> &fraction, tensor<T> &in, float period, tensor<T> &turns, tensor<T> &whole) {
  tiu::fmul(turns, in, 1 / period);
  tiu::round(whole, turns, RM_HALF_TO_EVEN);
  tiu::fsub(fraction, turns, whole);
}

// The series converges well only up to 45 degrees; beyond, take the complement's reciprocal.
template <class T>
void tangent(tensor<T> &out, tensor<T> &in, bool is_cotangent, const dim4 *block, const dim4 *real) {
  auto fraction = make_tensor<T>(block, real);
  auto size = make_tensor<T>(block, real);
  auto folded = make_tensor<T>(block, real);
  auto work = make_tensor<T>(block, real);
  auto slope = make_tensor<T>(block, real);
  reduce_angle(fraction, in, HALF_TURN, work, slope);
  tiu::fabs(size, fraction);
  tiu::fsub(work, 0.5f, size);
  tiu::fmin(folded, size, work);
  tiu::fmul(slope, folded, folded);
  tiu::ftan_base(work, slope);
  tiu::fmul(slope, work, folded);
  tiu::fdiv(work, 1, slope);
  tiu::gt_select(folded, size, 0.25f, is_cotangent ? slope : work, is_cotangent ? work : slope);
  sign_mul(out, fraction, folded, work);
}

// (e^|x| + sign * e^-|x|) / 2.
template <class T> void hyperbolic(tensor<T> &out, tensor<T> &in, int sign, const dim4 *block, const dim4 *real) {
  auto work = make_tensor<T>(block, real);
  auto rising = make_tensor<T>(block, real);
  auto half = make_tensor<T>(block, real);
  tiu::fabs(work, in);
  exp_no_overflow(rising, work, block, real);
  tiu::fdiv(work, 0.5f * sign, rising);
  tiu::fmul(half, rising, 0.5f);
  tiu::fadd(out, half, work);
}

// ln(|x| + sqrt(x^2 + offset)).
template <class T>
void area_hyperbolic(tensor<T> &out, tensor<T> &in, int offset, const dim4 *block, const dim4 *real) {
  auto work = make_tensor<T>(block, real);
  auto sum = make_tensor<T>(block, real);
  tiu::fmul(work, in, in);
  tiu::fadd(sum, work, offset);
  fsqrt(work, sum, block, real);
  tiu::fabs(sum, in);
  tiu::fadd(sum, sum, work);
  flog(out, sum, block, real);
}

} // namespace ppl::detail

template <class T> void fsin(tensor<T> &out, tensor<T> &in, const dim4 *block, const dim4 *real) {
  auto fraction = make_tensor<T>(block, real);
  auto square = make_tensor<T>(block, real);
  auto series = make_tensor<T>(block, real);
  ppl::detail::reduce_angle(fraction, in, 2 * ppl::detail::HALF_TURN, square, series);
  tiu::fmul(square, fraction, fraction);
  tiu::fsin_base(series, square);
  tiu::fmul(out, series, fraction);
}

template <class T> void fcos(tensor<T> &out, tensor<T> &in, const dim4 *block, const dim4 *real) {
  auto fraction = make_tensor<T>(block, real);
  auto square = make_tensor<T>(block, real);
  auto whole = make_tensor<T>(block, real);
  ppl::detail::reduce_angle(fraction, in, 2 * ppl::detail::HALF_TURN, square, whole);
  tiu::fmul(square, fraction, fraction);
  tiu::fcos_base(out, square);
}

template <class T> void ftan(tensor<T> &out, tensor<T> &in, const dim4 *block, const dim4 *real) {
  ppl::detail::tangent(out, in, false, block, real);
}

template <class T> void fcot(tensor<T> &out, tensor<T> &in, const dim4 *block, const dim4 *real) {
  ppl::detail::tangent(out, in, true, block, real);
}

// Above 1/2, where the series is slow, asin x is pi/2 - 2 asin sqrt((1 - x) / 2).
template <class T> void farcsin(tensor<T> &out, tensor<T> &in, const dim4 *block, const dim4 *real) {
  auto size = make_tensor<T>(block, real);
  auto folded = make_tensor<T>(block, real);
  auto work = make_tensor<T>(block, real);
  auto angle = make_tensor<T>(block, real);
  tiu::fabs(size, in);
  tiu::fscale(work, size, -0.5f, 0.5f);
  fsqrt(angle, work, block, real);
  tiu::fmin(folded, size, angle);
  tiu::fmul(angle, folded, folded);
  tiu::farcsin_base(work, angle);
  tiu::fmul(angle, work, folded);
  tiu::fscale(work, angle, -2, ppl::detail::HALF_TURN / 2);
  tiu::gt_select(folded, size, 0.5f, work, angle);
  sign_mul(out, in, folded, work);
}

template <class T> void farccos(tensor<T> &out, tensor<T> &in, const dim4 *block, const dim4 *real) {
  farcsin(out, in, block, real);
  tiu::fsub(out, ppl::detail::HALF_TURN / 2, out);
}

template <class T> void sinh_fp32(tensor<T> &out, tensor<T> &in, const dim4 *block, const dim4 *real) {
  auto size = make_tensor<T>(block, real);
  auto sign = make_tensor<T>(block, real);
  ppl::detail::hyperbolic(size, in, -1, block, real);
  sign_mul(out, in, size, sign);
}

template <class T> void cosh_fp32(tensor<T> &out, tensor<T> &in, const dim4 *block, const dim4 *real) {
  ppl::detail::hyperbolic(out, in, 1, block, real);
}

// 1 - 2 / (e^2x + 1).
template <class T> void tanh_fp32(tensor<T> &out, tensor<T> &in, const dim4 *block, const dim4 *real) {
  auto work = make_tensor<T>(block, real);
  auto term = make_tensor<T>(block, real);
  tiu::fmul(work, in, 2);
  tiu::fmin(term, work, ppl::detail::float_layout<T>::largest_log);
  exp_no_overflow(work, term, block, real);
  tiu::fadd(term, work, 1);
  tiu::fdiv(work, 2, term);
  tiu::fsub(out, 1, work);
}

template <class T> void arcsinh_fp32(tensor<T> &out, tensor<T> &in, const dim4 *block, const dim4 *real) {
  auto size = make_tensor<T>(block, real);
  auto sign = make_tensor<T>(block, real);
  ppl::detail::area_hyperbolic(size, in, 1, block, real);
  sign_mul(out, in, size, sign);
}

template <class T> void arccosh_fp32(tensor<T> &out, tensor<T> &in, const dim4 *block, const dim4 *real) {
  ppl::detail::area_hyperbolic(out, in, -1, block, real);
}

// ln((1 + x) / (1 - x)) / 2.
template <class T> void arctanh_fp32(tensor<T> &out, tensor<T> &in, const dim4 *block, const dim4 *real) {
  auto above = make_tensor<T>(block, real);
  auto below = make_tensor<T>(block, real);
  tiu::fadd(above, in, 1);
  tiu::fsub(below, 1, in);
  tiu::fdiv(above, above, below);
  flog(below, above, block, real);
  tiu::fmul(out, below, 0.5f);
}
