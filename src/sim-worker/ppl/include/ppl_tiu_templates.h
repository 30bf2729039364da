// TIU functions that need a template argument, and so have no generated binding.
#pragma once

namespace ppl::tiu {

template <class T> T scalar_cast(float scalar, int mode) {
  static_assert(sizeof(T) <= 4, "the TIU has no 64-bit types");
  uint32 bits = detail::call("tiu::scalar_cast", convert_dtype<T>(), scalar, rounding_mode_t(mode));
  T result;
  __builtin_memcpy(&result, &bits, sizeof(T));
  return result;
}

} // namespace ppl::tiu
