// Scalar helpers for kernels.
#pragma once

#define LANE_NUM (::ppl::lane_num())
#define NPU_NUM (::ppl::lane_num())
#define EU_BYTES (::ppl::eu_bytes())

namespace ppl {

template <class A, class B> constexpr int div_up(A value, B divisor) { return (value + divisor - 1) / divisor; }
template <class A, class B> constexpr int align(A value, B multiple) { return div_up(value, multiple) * multiple; }
template <class A, class B> constexpr auto MAX(A a, B b) { return a > b ? a : b; }
constexpr int min(int a, int b) { return a < b ? a : b; }
constexpr int max(int a, int b) { return a > b ? a : b; }

template <class T> void swap(T &a, T &b) {
  T first = a;
  a = b;
  b = first;
}

// Tensors cannot be assigned, but two of them can trade places.
template <class T> void swap(tensor<T> &a, tensor<T> &b) { ppl::swap(a.handle, b.handle); }

inline float log(float x) { return __builtin_logf(x); }
inline float sqrt(float x) { return __builtin_sqrtf(x); }
inline float floor(float x) { return __builtin_floorf(x); }
inline float ceiling(float x) { return __builtin_ceilf(x); }
inline float trunc(float x) { return __builtin_truncf(x); }
inline float round(float x) { return __builtin_roundf(x); }

template <class T> void assert(const T &condition) {
  if (!condition) detail::call("assert", false);
}

template <class T> constexpr int get_data_size() { return sizeof(T); }
template <class T> int get_eu_num() { return detail::call("get_eu_num", convert_dtype<T>()); }
template <class T> int get_nic() { return detail::call("get_nic", convert_dtype<T>()); }

inline void get_stride(dim4 *stride, const dim4 *shape, align_mode_t mode, int eu_num, int start_idx = 0) {
  detail::call("get_stride", stride, shape, mode, eu_num, start_idx);
}

template <class T> void get_stride(dim4 *stride, const dim4 *shape, align_mode_t mode, int start_idx = 0) {
  get_stride(stride, shape, mode, get_eu_num<T>(), start_idx);
}

template <class T> dim4 &get_stride(const dim4 &shape, align_mode_t mode, int start_idx = 0) {
  dim4 &stride = detail::lasting<dim4>(detail::call("reserve_slots", 4));
  get_stride<T>(&stride, &shape, mode, start_idx);
  return stride;
}

inline void aligned_stride_4d(dim4 *stride, const dim4 *shape, int start_idx, int element_bytes) {
  get_stride(stride, shape, TPU_ALIGN, EU_BYTES / element_bytes, start_idx);
}

template <class T> int64 get_gmem_addr(const gtensor<T> &src) { return detail::call("get_gmem_addr", src); }
template <class T> int64 get_gmem_addr(T *src) { return uintptr_t(src); }
template <class T> T *get_gmem_ptr(const gtensor<T> &src) { return (T *)uintptr_t(get_gmem_addr(src)); }
template <class T> T *get_gmem_ptr(T *src) { return src; }

// The simulator sees every access through a global pointer, and runs what is pending first.
template <class T> T get_value(int64 gaddr) { return *(const T *)uintptr_t(gaddr); }
template <class T> void memset(T *dst, int value, int bytes) { __builtin_memset(dst, value, bytes); }
template <class T> void memcpy(T *dst, T *src, int bytes) { __builtin_memmove(dst, src, bytes); }

// Sorts in place on the scalar core, by Shell's method, and returns `data`.
template <class T> T *sort(T *data, int size, bool ascending = true) {
  for (int gap = size / 2; gap > 0; gap /= 2) {
    for (int i = gap; i < size; ++i) {
      T value = data[i];
      int hole = i;
      for (; hole >= gap && (ascending ? value < data[hole - gap] : data[hole - gap] < value); hole -= gap) {
        data[hole] = data[hole - gap];
      }
      data[hole] = value;
    }
  }
  return data;
}

inline int *chip_map() {
  static int only_chip[1] = {0};
  return only_chip;
}

} // namespace ppl
