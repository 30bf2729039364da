// print and to_string.
#pragma once

extern "C" int dprintf(int, const char *, ...);

namespace ppl {

namespace detail {

struct Printed {
  long long integer;
  double real;
  bool is_wide;
};

template <class T> Printed printed(const T &value) {
  if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) {
    return {(long long)value, double(value), sizeof(T) == 8};
  } else {
    double number = argument(value).value;
    return {(long long)number, number, false};
  }
}

inline bool is_one_of(char letter, const char *letters) {
  for (; *letters; ++letters) {
    if (*letters == letter) return true;
  }
  return false;
}

inline void print_one(char *spec, int length, char conversion, const Printed &value) {
  bool is_integer = is_one_of(conversion, "diouxX");
  if (is_integer) {
    spec[length++] = 'l';
    spec[length++] = 'l';
  }
  spec[length++] = conversion;
  spec[length] = 0;
  bool is_narrow_unsigned = !value.is_wide && is_one_of(conversion, "ouxX");
  if (is_integer) dprintf(1, spec, is_narrow_unsigned ? value.integer & 0xffffffff : value.integer);
  else if (is_one_of(conversion, "csp")) dprintf(1, spec, uintptr_t(value.integer));
  else dprintf(1, spec, value.real);
}

// `long` has 32 bits here and 64 on the chip, so each value prints by its own type, whatever
// length the format claims for it.
inline void print_all(const char *format, const Printed *values, int count) {
  for (int next = 0; *format;) {
    const char *text = format;
    while (*format && *format != '%') ++format;
    dprintf(1, "%.*s", int(format - text), text);
    if (!*format) break;
    char spec[64] = "%";
    int length = 1;
    for (++format; is_one_of(*format, "-+ #0123456789.*hlLjzt") && length < 40; ++format) {
      if (*format == '*' && next < count) length += __builtin_sprintf(spec + length, "%d", int(values[next++].integer));
      else if (!is_one_of(*format, "*hlLjzt")) spec[length++] = *format;
    }
    if (!*format) break;
    char conversion = *format++;
    if (conversion == '%') dprintf(1, "%%");
    else if (next < count && is_one_of(conversion, "diouxXcspeEfFgGaA")) print_one(spec, length, conversion, values[next++]);
    else call("print", format, conversion);
  }
}

// One print may hold several descriptions, so the buffers take turns.
inline char *describe(const Argument &tensor) {
  static char buffers[16][256];
  static unsigned turn = 0;
  char *text = buffers[turn++ % 16];
  const Argument arguments[] = {tensor, argument(text), argument(sizeof buffers[0])};
  ppl_simulator_call("to_string", arguments, 3);
  return text;
}

} // namespace detail

template <class... A> void print(const char *format, const A &...values) {
  const detail::Printed list[sizeof...(A) + 1] = {detail::printed(values)...};
  detail::print_all(format, list, sizeof...(A));
}

template <class T> char *to_string(const tensor<T> &src) { return detail::describe(detail::argument(src)); }
template <class T> char *to_string(const gtensor<T> &src) { return detail::describe(detail::argument(src)); }

} // namespace ppl
