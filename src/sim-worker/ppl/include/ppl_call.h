// The one way into the simulator: an operation's name, and its arguments tagged with their kinds.
#pragma once

namespace ppl::detail {

// The simulator keeps a tensor's description; the program holds only its number.
struct local_handle { int handle; };
struct global_handle { int handle; };

struct Argument {
  int kind;
  int dtype;
  double value;
};

extern "C" __attribute__((import_module("ppl"), import_name("call")))
double ppl_simulator_call(const char *name, const Argument *arguments, int count);

template <class T> constexpr bool is_narrow_float =
    __is_class(T) && convert_dtype<T>() >= DT_FP16 && convert_dtype<T>() <= DT_TF32;

// The letters are those of KIND in issue/forms.ts.
template <class T> constexpr char kind_of() {
  using Pointee = std::remove_cv_t<std::remove_pointer_t<std::decay_t<T>>>;
  constexpr bool is_pointer = std::is_pointer_v<std::decay_t<T>>;
  return __is_base_of(local_handle, T)                          ? 'L'
         : __is_base_of(global_handle, T)                       ? 'G'
         : __is_same(T, bool)                                   ? 'b'
         : std::is_integral_v<T>                                ? 'i'
         : std::is_floating_point_v<T> || is_narrow_float<T>    ? 'f'
         : __is_same(T, data_type_t)                            ? 'd'
         : __is_same(T, rounding_mode_t)                        ? 'r'
         : __is_enum(T)                                         ? 'e'
         : __is_same(Pointee, dim2)                             ? '2'
         : __is_same(Pointee, dim4)                             ? '4'
         : __is_same(Pointee, padding_t)                        ? 'p'
         : __is_same(T, decltype(nullptr))                      ? 'N'
         : !is_pointer                                          ? '!'
         : __is_same(Pointee, char)                             ? 's'
         : __is_same(Pointee, int)                              ? 'k'
                                                                : 'P';
}

inline double widen(int dtype, int bits);

template <class T> Argument argument(const T &value) {
  constexpr char kind = kind_of<T>();
  if constexpr (kind == 'L' || kind == 'G') {
    return {kind, DT_NONE, double(value.handle)};
  } else if constexpr (kind == 'N') {
    return {kind, DT_NONE, 0};
  } else if constexpr (std::is_pointer_v<std::decay_t<T>>) {
    constexpr int dtype = convert_dtype<std::remove_pointer_t<std::decay_t<T>>>();
    return {uintptr_t(value) != 0 ? kind : 'N', dtype, double(uintptr_t(value))};
  } else if constexpr (is_narrow_float<T>) {
    return {kind, convert_dtype<T>(), widen(convert_dtype<T>(), value.data)};
  } else if constexpr (__is_class(T)) {
    return {kind, DT_NONE, double(uintptr_t(&value))};
  } else {
    return {kind, convert_dtype<T>(), double(value)};
  }
}

template <class... A> double call(const char *name, const A &...values) {
  const Argument arguments[sizeof...(A) + 1] = {argument(values)...};
  return ppl_simulator_call(name, arguments, sizeof...(A));
}

inline double widen(int dtype, int bits) { return call("widen", dtype, bits); }

// A form is its parameters' lists of kinds, each ended by ',' and led by '?' if it is optional.
constexpr bool fits_form(const char *form, const char *kinds) {
  for (; *kinds; ++kinds, ++form) {
    bool found = false;
    for (; *form != ',' && *form != ';'; ++form) found = found || *form == *kinds;
    if (!found) return false;
  }
  return *form == ';' || *form == '?';
}

// Whether the argument types fit one of the forms, each of which ends with ';'.
template <class... A> constexpr bool fits(const char *forms) {
  const char kinds[] = {kind_of<A>()..., 0};
  while (*forms) {
    if (fits_form(forms, kinds)) return true;
    while (*forms++ != ';') {}
  }
  return false;
}

template <bool Condition> using only_if = std::enable_if_t<Condition>;

} // namespace ppl::detail
