// Conversions to and from fp32, all to nearest even.
#include "lanes.h"

INLINE i32x4 load_halves(const uint16_t *from) { return (i32x4)wasm_u32x4_load16x4(from); }

INLINE void store_halves(uint16_t *to, i32x4 low, i32x4 high) {
  wasm_v128_store(to, wasm_u16x8_narrow_i32x4((v128_t)low, (v128_t)high));
}

INLINE i32x4 choose_bits(i32x4 condition, i32x4 yes, i32x4 no) {
  return (i32x4)choose(condition, (f32x4)yes, (f32x4)no);
}

INLINE i32x4 all(int32_t bits) { return (i32x4){bits, bits, bits, bits}; }

typedef uint16_t u16x8 __attribute__((vector_size(16), aligned(2)));

INLINE f32x4 from_fp16(i32x4 half) {
  i32x4 moved = (half & 0x7fff) << 13;
  i32x4 normal = moved + (112 << 23) + ((moved >= 0x0f800000) & (112 << 23));
  // Give a denormal a leading one and take it off again: arithmetic on fp32 denormals is slow.
  i32x4 denormal = (i32x4)((f32x4)(moved + (113 << 23)) - 0x1p-14f);
  return (f32x4)(choose_bits(moved < 0x00800000, denormal, normal) | (half & 0x8000) << 16);
}

void EXPORT(widenFp16)(f32x4 *out, const uint16_t *in, int count) {
  for (const uint16_t *end = in + count; in < end; in += 8, out += 2) {
    u16x8 half = *(const u16x8 *)in;
    // Unless an exponent is all zeros or all ones, both halves of each result are simple shifts.
    if (wasm_i16x8_all_true((v128_t)((half + 0x0400) & 0x7800))) {
      v128_t low = (v128_t)(half << 13);
      v128_t high = (v128_t)(((u16x8)wasm_i16x8_shr((v128_t)half, 3) & 0x8fff) + (112 << 7));
      out[0] = (f32x4)wasm_i16x8_shuffle(low, high, 0, 8, 1, 9, 2, 10, 3, 11);
      out[1] = (f32x4)wasm_i16x8_shuffle(low, high, 4, 12, 5, 13, 6, 14, 7, 15);
    } else {
      out[0] = from_fp16(load_halves(in));
      out[1] = from_fp16(load_halves(in + 4));
    }
  }
}

void EXPORT(widenBf16)(f32x4 *out, const uint16_t *in, int count) {
  for (int i = 0; i < count; i += 4) *out++ = (f32x4)(load_halves(in + i) << 16);
}

INLINE i32x4 to_fp16(i32x4 bits) {
  i32x4 size = bits & 0x7fffffff;
  i32x4 capped = (i32x4)wasm_i32x4_min((v128_t)size, (v128_t)all(0x47800000));
  i32x4 normal = (capped + (0xfff - (112 << 23)) + ((capped >> 13) & 1)) >> 13;
  // Adding a half leaves the denormal's units, rounded, in the lowest bits.
  i32x4 denormal = (i32x4)((f32x4)capped + 0.5f) - 0x3f000000;
  i32x4 half = choose_bits(size < (113 << 23), denormal, normal) | ((bits >> 16) & 0x8000);
  return choose_bits(size > 0x7f800000, all(0x7fff), half);
}

// The chip flushes a denormal result.
INLINE i32x4 to_bf16(i32x4 bits) {
  i32x4 rounded = (i32x4)flush((f32x4)(bits + 0x7fff + ((bits >> 16) & 1)));
  return choose_bits((bits & 0x7fffffff) > 0x7f800000, all(0x7fff), (rounded >> 16) & 0xffff);
}

// The size's bits, if the result is normal. Otherwise something below 0x0400 or above 0x7bff.
INLINE v128_t to_normal_fp16(i32x4 bits) {
  i32x4 size = bits & 0x7fffffff;
  return (v128_t)((size + (0xfff - (112 << 23)) + ((size >> 13) & 1)) >> 13);
}

void EXPORT(narrowFp16)(uint16_t *out, const i32x4 *in, int count) {
  for (uint16_t *end = out + count; out < end; out += 8, in += 2) {
    i32x4 low = in[0], high = in[1];
    u16x8 sizes = (u16x8)wasm_i16x8_narrow_i32x4(to_normal_fp16(low), to_normal_fp16(high));
    u16x8 signs = (u16x8)wasm_i16x8_narrow_i32x4((v128_t)low, (v128_t)high) & 0x8000;
    if (wasm_v128_any_true((v128_t)(sizes - 0x0400 >= 0x7800))) store_halves(out, to_fp16(low), to_fp16(high));
    else *(u16x8 *)out = sizes | signs;
  }
}

void EXPORT(narrowBf16)(uint16_t *out, const i32x4 *in, int count) {
  for (int i = 0; i < count; i += 8, in += 2) store_halves(out + i, to_bf16(in[0]), to_bf16(in[1]));
}

// Saturates; NaN gives the lowest value.
void EXPORT(narrowInt32)(i32x4 *out, const f32x4 *in, int count) {
  for (int i = 0; i < count / 4; i++) {
    i32x4 whole = (i32x4)wasm_i32x4_trunc_sat_f32x4(wasm_f32x4_nearest((v128_t)in[i]));
    out[i] = choose_bits(in[i] != in[i], all(INT32_MIN), whole);
  }
}
