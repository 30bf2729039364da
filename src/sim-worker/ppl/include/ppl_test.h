// What a __TEST__ function uses to make and fill buffers.
#pragma once

namespace ppl {

template <class T> T *malloc(const dim4 *shape) {
  return (T *)uintptr_t(detail::call("malloc", convert_dtype<T>(), shape));
}

template <class T, class Min, class Max>
void rand(T *ptr, const dim4 *shape, const dim4 *stride, const dim4 *offset, Min min_val, Max max_val) {
  detail::call("rand", ptr, shape, stride, offset, min_val, max_val);
}

template <class T, class Min, class Max>
void rand(T *ptr, const dim4 *shape, const dim4 *stride, Min min_val, Max max_val) {
  detail::call("rand", ptr, shape, stride, nullptr, min_val, max_val);
}

template <class T, class Min, class Max> void rand(T *ptr, const dim4 *shape, Min min_val, Max max_val) {
  detail::call("rand", ptr, shape, nullptr, nullptr, min_val, max_val);
}

template <class T, class Min, class Max> T *rand(const dim4 *shape, Min min_val, Max max_val) {
  T *ptr = ppl::malloc<T>(shape);
  ppl::rand(ptr, shape, min_val, max_val);
  return ptr;
}

// Without bounds it gives zeros, as the vendor's does.
template <class T> T *rand(const dim4 *shape) { return ppl::malloc<T>(shape); }

// The manual names the buffer's type first and the SDK the file's. Of two types, the one that is
// not the buffer's is the file's.
template <class First = void, class Second = void, class T> void read_bin(T *dst, const char *file_path) {
  using Named = std::conditional_t<std::is_same_v<First, T> && !std::is_void_v<Second>, Second, First>;
  using File = std::conditional_t<std::is_void_v<Named>, T, Named>;
  detail::call("read_bin", dst, file_path, convert_dtype<File>());
}

template <class..., class T, class File> void read_bin(T *dst, const char *file_path, File file_dtype) {
  if constexpr (std::is_same_v<File, data_type_t>) detail::call("read_bin", dst, file_path, file_dtype);
  else detail::call("read_bin", dst, file_path, convert_dtype<File>());
}

} // namespace ppl
