// What the kernels share. Every array has room for whole groups of 16 elements, so no loop has a tail.
#pragma once

#include <stdint.h>
#include <wasm_simd128.h>

#define EXPORT(name) __attribute__((export_name(#name))) name
#define INLINE static inline __attribute__((always_inline))

typedef float f32x4 __attribute__((vector_size(16), aligned(4)));
typedef int32_t i32x4 __attribute__((vector_size(16), aligned(4)));

INLINE f32x4 splat(float value) { return (f32x4){value, value, value, value}; }

INLINE f32x4 choose(i32x4 condition, f32x4 yes, f32x4 no) {
  return (f32x4)wasm_v128_bitselect((v128_t)yes, (v128_t)no, (v128_t)condition);
}

// Zero, with its sign, for a denormal.
INLINE f32x4 flush(f32x4 value) {
  i32x4 is_small = ((i32x4)value & 0x7f800000) == 0;
  return (f32x4)wasm_v128_andnot((v128_t)value, wasm_u32x4_shr((v128_t)is_small, 1));
}
