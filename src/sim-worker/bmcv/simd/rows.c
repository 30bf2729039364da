// The steps of the video post-processor, on rows of floats.
#include "vectors.h"

// Reads the samples that `count` pixels use, which are `step` bytes apart and shared by `1 << shift`
// pixels. With `phase` 1, the first pixel is the second of its pair.
KERNEL(widen)(const uint8_t *bytes, int step, int shift, int phase, int count, floats *row) {
  // An index past 15 picks 0, which clears the upper bytes of each lane.
  ints picks = ((((ints){0, 1, 2, 3} + phase) >> shift) * step) | ~0xff;
  for (int i = 0; 4 * i < count; i++, bytes += (4 >> shift) * step) {
    row[i] = to_floats(wasm_i8x16_swizzle(wasm_v128_load(bytes), picks));
  }
}

HELPER void widen_sixteen(const uint8_t *bytes, floats values[4]) {
  v128_t low = wasm_u16x8_load8x8(bytes), high = wasm_u16x8_load8x8(bytes + 8);
  values[0] = to_floats(wasm_u32x4_extend_low_u16x8(low));
  values[1] = to_floats(wasm_u32x4_extend_high_u16x8(low));
  values[2] = to_floats(wasm_u32x4_extend_low_u16x8(high));
  values[3] = to_floats(wasm_u32x4_extend_high_u16x8(high));
}

// `widen` of adjacent bytes and `applyLinear` in one pass.
KERNEL(widenLinear)(const uint8_t *bytes, float alpha, float beta, int count, floats *row) {
  for (int x = 0; x < count; x += 16, row += 4) {
    floats values[4];
    widen_sixteen(bytes + x, values);
    for (int i = 0; i < 4; i++) row[i] = values[i] * alpha + beta;
  }
}

KERNEL(blendDown)(const uint8_t *upper, const uint8_t *lower, float weight, int count, floats *line) {
  for (int x = 0; x < count; x += 16, line += 4) {
    floats a[4], b[4];
    widen_sixteen(upper + x, a);
    widen_sixteen(lower + x, b);
    for (int i = 0; i < 4; i++) line[i] = a[i] + (b[i] - a[i]) * weight;
  }
}

// Each output is between the samples at `firsts` and `seconds`, which are offsets in bytes.
KERNEL(blendAcross)(const char *line, const int *firsts, const int *seconds, const floats *weights,
                    int count, floats *row) {
  for (int i = 0; 4 * i < count; i++, firsts += 4, seconds += 4) {
    floats a, b;
    for (int lane = 0; lane < 4; lane++) {
      a[lane] = *(const float *)(line + firsts[lane]);
      b[lane] = *(const float *)(line + seconds[lane]);
    }
    row[i] = a + (b - a) * weights[i];
  }
}

// As `blendAcross` for all three channels of a packed row at once. The result stays interleaved.
KERNEL(blendAcrossPacked)(const char *line, const int *firsts, const int *seconds,
                          const float *weights, int count, float *row) {
  for (int x = 0; x < count; x++) {
    floats a = *(const floats *)(line + firsts[x]), b = *(const floats *)(line + seconds[x]);
    *(floats *)(row + 3 * x) = a + (b - a) * weights[x];
  }
}

// `matrix` has three rows of a, b, c and offset.
KERNEL(mixColours)(floats *first, floats *second, floats *third, const float *matrix, int truncates,
                   int count) {
  floats *rows[3] = {first, second, third}, m[12];
  for (int k = 0; k < 12; k++) m[k] = (floats)wasm_f32x4_splat(matrix[k]);
  for (int i = 0; 4 * i < count; i++) {
    floats a = first[i], b = second[i], c = third[i];
    for (int k = 0; k < 3; k++) {
      floats mixed = clamp(m[4 * k] * a + m[4 * k + 1] * b + m[4 * k + 2] * c + m[4 * k + 3], 0, 255);
      rows[k][i] = truncates ? (floats)wasm_f32x4_floor((v128_t)mixed) : mixed;
    }
  }
}

KERNEL(applyLinear)(floats *row, float alpha, float beta, int count) {
  for (int i = 0; 4 * i < count; i++) row[i] = row[i] * alpha + beta;
}

// Rounds halves up. Only what is negative is rounded wrongly, and that saturates to 0 anyway.
HELPER ints round_level(floats values) { return truncate(values + 0.5f); }

KERNEL(narrow)(const floats *row, int count, uint8_t *bytes) {
  for (int x = 0; x < count; x += 12, row += 3) {
    wasm_v128_store(bytes + x, to_bytes(round_level(row[0]), round_level(row[1]), round_level(row[2])));
  }
}

KERNEL(narrowPacked)(const floats *first, const floats *second, const floats *third, int count,
                     uint8_t *bytes) {
  for (int i = 0; 4 * i < count; i++) {
    v128_t planar = to_bytes(round_level(first[i]), round_level(second[i]), round_level(third[i]));
    v128_t packed = wasm_i8x16_shuffle(planar, planar, 0, 4, 8, 1, 5, 9, 2, 6, 10, 3, 7, 11, 0, 0, 0, 0);
    wasm_v128_store(bytes + 12 * i, packed);
  }
}
