// On Linux `long` has 64 bits, so programs print times and `int64_t` with %ld. Here that would
// misprint the value and every one after it. So each call passes its format through
// `__host_format`, with a bit for each argument that has 64 bits, and gets a format that fits.
#include_next <stdio.h>

#ifndef __HOST_STDIO_H
#define __HOST_STDIO_H

#ifdef __cplusplus
extern "C"
#endif
__attribute__((import_module("host"), import_name("format")))
const char *__host_format(const char *format, unsigned long long wide_arguments, int count);

#ifdef __cplusplus
extern "C++" {
// A template is a better match than `...`.
template <class... A> const char *__host_fit(const char *format) {
  unsigned long long wide = 0, bit = 1;
  ((wide |= sizeof(A) == 8 ? bit : 0, bit <<= 1), ...);
  return __host_format(format, wide, sizeof...(A));
}
template <class... A> int printf(const char *format, A... a) {
  return __builtin_printf(__host_fit<A...>(format), a...);
}
template <class... A> int fprintf(FILE *file, const char *format, A... a) {
  return __builtin_fprintf(file, __host_fit<A...>(format), a...);
}
template <class... A> int sprintf(char *text, const char *format, A... a) {
  return __builtin_sprintf(text, __host_fit<A...>(format), a...);
}
template <class... A> int snprintf(char *text, size_t size, const char *format, A... a) {
  return __builtin_snprintf(text, size, __host_fit<A...>(format), a...);
}
}
#else
// The conditional makes an array a pointer and a bit-field an integer.
#define __HOST_BIT(x, i) ((sizeof(1 ? (x) : (x)) == 8) << (i))
#define __HOST_FOUR(a, b, c, d, i) \
  (__HOST_BIT(a, i) | __HOST_BIT(b, i + 1) | __HOST_BIT(c, i + 2) | __HOST_BIT(d, i + 3))
#define __HOST_BITS(format, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, ...)         \
  __host_format(format, __HOST_FOUR(a, b, c, d, 0) | __HOST_FOUR(e, f, g, h, 4) |        \
                            __HOST_FOUR(i, j, k, l, 8) | __HOST_FOUR(m, n, o, p, 12), 16)
#define __HOST_FIT(format, ...) \
  __HOST_BITS(format, ##__VA_ARGS__, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0), ##__VA_ARGS__
#define printf(...) printf(__HOST_FIT(__VA_ARGS__))
#define fprintf(file, ...) fprintf(file, __HOST_FIT(__VA_ARGS__))
#define sprintf(text, ...) sprintf(text, __HOST_FIT(__VA_ARGS__))
#define snprintf(text, size, ...) snprintf(text, size, __HOST_FIT(__VA_ARGS__))
#endif
#endif
