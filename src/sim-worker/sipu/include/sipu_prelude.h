// Read before every source file: what the SIPU's compiler has built in.
#pragma once

#define __SIPU_IMPORT(name) __attribute__((import_module("sipu"), import_name(#name)))

#define __global__ __attribute__((annotate("kernel"), noinline))
#define __device__
#define __host__
#define __constant__
#define __forceinline__ inline
#define __launch_bounds__(...)
#define __align__(bytes) __attribute__((aligned(bytes)))
// These attributes are marks that outlast linking. The simulator finds the variables by them, and
// gives each block its own copy.
#define __shared__ static __attribute__((used, aligned(1 << 13)))
#define __sipu_dynamic_shared__ static __attribute__((used, aligned(1 << 14)))

// WebAssembly has neither 16-bit type, but Clang can compute in __fp16.
#define _Float16 __fp16
#define __bf16 __sipu_bfloat16

#ifdef __cplusplus
struct __sipu_bfloat16 {
  unsigned short __bits;

  __sipu_bfloat16() = default;
  constexpr __sipu_bfloat16(double value) : __bits(__round(value)) {}
  constexpr operator float() const { return __builtin_bit_cast(float, (unsigned)__bits << 16); }
  constexpr __sipu_bfloat16 &operator+=(float other) { return *this = *this + other; }
  constexpr __sipu_bfloat16 &operator-=(float other) { return *this = *this - other; }
  constexpr __sipu_bfloat16 &operator*=(float other) { return *this = *this * other; }
  constexpr __sipu_bfloat16 &operator/=(float other) { return *this = *this / other; }

  static constexpr unsigned short __round(double value) {
    if (value != value) return 0x7fc0;
    float single = (float)value;
    unsigned bits = __builtin_bit_cast(unsigned, single);
    // What the step to float lost decides a tie.
    bool tieGoesUp = single == value ? bits >> 16 & 1 : (single < value) == (value > 0);
    return (bits + 0x7fff + tieGoesUp) >> 16;
  }
};
#else
typedef struct {
  unsigned short __bits;
} __sipu_bfloat16;
#endif
