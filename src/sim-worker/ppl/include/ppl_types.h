// Element types, enumerations and shapes.
#pragma once

#define __KERNEL__ __attribute__((annotate("kernel"), used))
#define __TEST__ __attribute__((annotate("test"), used))
#define __HOST__
#define __AUTOTUNE__
#define MULTI_CORE template <int CoreNum = 1, class = ::ppl::detail::multi_core>
#define GET_CoreNum() CoreNum

#define DEFAULT_SDMA_PORT (-1)
#define None 0

// The narrow floats hold bits: only the TPU computes on them.
struct fp16 { int16_t data; };
struct bf16 { int16_t data; };
struct fp8e5m2 { char data; };
struct fp8e4m3 { char data; };
struct fp20 { int32_t data; };
struct tf32 { int32_t data; };
struct int4 {};
struct uint4 {};
struct fp4 {};

using fp32 = float;
using int8 = int8_t;
using int16 = int16_t;
using int32 = int32_t;
using int64 = int64_t;
using uint8 = uint8_t;
using uint16 = uint16_t;
using uint32 = uint32_t;
using uint64 = uint64_t;
using uint = uint32_t;

using FP32 = fp32;
using FP16 = fp16;
using BF16 = bf16;
using INT8 = int8;
using UINT8 = uint8;

using conv_param = int *;
using deconv_param = int *;
using pool_param = int *;

#define IS_UNSIGNED(T) \
  (std::is_unsigned_v<std::remove_pointer_t<T>> || std::is_same_v<std::remove_pointer_t<T>, uint4>)

namespace ppl {

namespace detail {
// Marks a kernel whose first template argument is its number of cores.
struct multi_core;
}

enum data_type_t {
  DT_NONE, DT_FP32, DT_FP16, DT_BF16, DT_FP8E5M2, DT_FP8E4M3, DT_FP20, DT_TF32, DT_INT32, DT_UINT32,
  DT_INT16, DT_UINT16, DT_INT8, DT_UINT8, DT_INT4, DT_UINT4, DT_INT64, DT_UINT64, DT_FP4,
};

enum rounding_mode_t {
  RM_HALF_TO_EVEN, RM_HALF_AWAY_FROM_ZERO, RM_TOWARDS_ZERO, RM_DOWN, RM_UP, RM_HALF_UP, RM_HALF_DOWN,
};

enum arith_mode_t {
  ARITH_AND, ARITH_OR, ARITH_XOR, ARITH_MIN, ARITH_MAX, ARITH_ADD, ARITH_SUB, ARITH_MUL, ARITH_DIV,
  ARITH_DIFF_ABS, ARITH_MAC,
};

enum all_reduce_opcode_t {
  ALL_REDUCE_NOP, ALL_REDUCE_MUL, ALL_REDUCE_MAX, ALL_REDUCE_MIN, ALL_REDUCE_ADD, ALL_REDUCE_AMAX,
  ALL_REDUCE_SUM, ALL_REDUCE_POWERSUM, ALL_REDUCE_MAC,
};

enum all_reduce_psum_t { ALL_REDUCE_PSUM_WO, ALL_REDUCE_PSUM_WR };
enum comparision_mode_t { GREATER, LESS, EQUAL };
enum coeff_table_mode_t { EXP, LOG, SIN, COS, TAN, ARCSIN, ERF, ERF_TAYLOR = ERF, SERIAL_NUMBER = 30 };
enum transpose_mode_t { NC_TRANS, CW_TRANS };
enum align_mode_t { CONTINUOUS, TPU_ALIGN, TPU_COMPACT, TPU_ROW_ALIGN, NONE_ALIGN };
enum tensor_mode_t { L2 = 1, GLOBAL, LOCAL };
enum memory_alloc_method_t { BANK_CONFLICT_FIRST, MEMORY_UTILIZATION_FIRST };
enum sync_type { TIU_DMA_SYNC = 0x1, SDMA_SYNC = 0x10, HAU_SYNC = 0x100, SYNC_ALL = 0x111 };

struct dim4 {
  int n = 0, c = 0, h = 0, w = 0;
  constexpr dim4() {}
  constexpr dim4(int n, int c, int h, int w) : n(n), c(c), h(h), w(w) {}
};

struct dim2 {
  int h = 0, w = 0;
  constexpr dim2() {}
  constexpr dim2(int h, int w) : h(h), w(w) {}
};

struct padding_t {
  int top = 0, bottom = 0, left = 0, right = 0;
  constexpr padding_t() {}
  constexpr padding_t(int top, int bottom, int left, int right)
      : top(top), bottom(bottom), left(left), right(right) {}
};

template <class T> constexpr data_type_t convert_dtype() {
  using U = std::remove_cv_t<T>;
  if constexpr (std::is_integral_v<U>) {
    int is_unsigned = std::is_unsigned_v<U>;
    int base = sizeof(U) == 1 ? DT_INT8 : sizeof(U) == 2 ? DT_INT16 : sizeof(U) == 4 ? DT_INT32 : DT_INT64;
    return data_type_t(base + is_unsigned);
  }
  return __is_same(U, fp32)      ? DT_FP32
         : __is_same(U, fp16)    ? DT_FP16
         : __is_same(U, bf16)    ? DT_BF16
         : __is_same(U, fp8e5m2) ? DT_FP8E5M2
         : __is_same(U, fp8e4m3) ? DT_FP8E4M3
         : __is_same(U, fp20)    ? DT_FP20
         : __is_same(U, tf32)    ? DT_TF32
         : __is_same(U, int4)    ? DT_INT4
         : __is_same(U, uint4)   ? DT_UINT4
         : __is_same(U, fp4)     ? DT_FP4
                                 : DT_NONE;
}

} // namespace ppl
