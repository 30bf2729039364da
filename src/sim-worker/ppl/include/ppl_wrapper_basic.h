// Signs, roots and sequences, and the constants that all wrappers share.
#pragma once

namespace ppl::detail {

// How a float type keeps its exponent, and the integer type of the same width.
template <class T> struct float_layout {
  using Bits = std::conditional_t<sizeof(T) == 4, int32, int16>;
  static constexpr bool is_half = std::is_same_v<T, fp16>;
  static constexpr int bias = is_half ? 15 : 127;
  static constexpr int mantissa_bits = sizeof(T) == 4 ? 23 : is_half ? 10 : 7;
  static constexpr float smallest_normal = is_half ? 0x1p-14f : 0x1p-126f;
  // Up to here both e^x and e^-x are normal numbers, which a division needs.
  static constexpr float largest_log = is_half ? 9.6f : 86.5f;
};

constexpr float LN_2 = 0.69314718f;
constexpr float HALF_TURN = 3.14159265f;

} // namespace ppl::detail

// `mul`, negated where `in` is negative. It overwrites `tmp`.
template <class T> void sign_mul(tensor<T> &out, tensor<T> &in, tensor<T> &mul, tensor<T> &tmp) {
  tiu::bitwise_and(tmp, in, 1u << (8 * sizeof(T) - 1));
  tiu::bitwise_xor(out, mul, tmp);
}

template <class T> void fsqrt(tensor<T> &out, tensor<T> &in, const dim4 *block, const dim4 *real) {
  auto inverse = make_tensor<T>(block, real);
  auto root = make_tensor<T>(block, real);
  tiu::frsqrt(inverse, in);
  tiu::fmul(root, in, inverse);
  tiu::eq_select(out, in, 0, 0, root);
}

template <class T> void arange_broadcast(tensor<T> &dst, int c, int start, int step, int num) {
  ppl::detail::call("arange_broadcast", dst, c, start, step, num);
}
