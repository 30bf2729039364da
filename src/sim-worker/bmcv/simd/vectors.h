// What the image kernels share. Every array has 64 spare bytes after it, so no loop has a tail.
#pragma once

#include <stdint.h>
#include <wasm_simd128.h>

#define KERNEL(name) __attribute__((export_name(#name))) void name
#define HELPER static inline __attribute__((always_inline))

// Arithmetic between one of these and a scalar applies the scalar to every lane.
typedef float floats __attribute__((vector_size(16), aligned(1)));
typedef int32_t ints __attribute__((vector_size(16), aligned(1)));

HELPER floats to_floats(ints values) { return __builtin_convertvector(values, floats); }

// NaN becomes `low`.
HELPER floats clamp(floats values, float low, float high) {
  v128_t raised = wasm_f32x4_pmax(wasm_f32x4_splat(low), (v128_t)values);
  return (floats)wasm_f32x4_pmin(wasm_f32x4_splat(high), raised);
}

HELPER ints truncate(floats values) { return wasm_i32x4_trunc_sat_f32x4((v128_t)values); }

// The low 12 bytes are those of a, b and c, saturated to 0..255.
HELPER v128_t to_bytes(ints a, ints b, ints c) {
  return wasm_u8x16_narrow_i16x8(wasm_i16x8_narrow_i32x4(a, b), wasm_i16x8_narrow_i32x4(c, c));
}

HELPER void store_four_bytes(uint8_t *bytes, ints values) {
  wasm_v128_store32_lane(bytes, to_bytes(values, values, values), 0);
}
