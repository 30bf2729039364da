// The two passes of a separable convolution with integer weights, on one row.
#include "vectors.h"

// The weights must fit 16 bits.
KERNEL(convolveDown)(const uint8_t *const *rows, const int *weights, int taps, int count, ints *line) {
  for (int x = 0; x < count; x += 8, line += 2) {
    ints low = {0}, high = {0};
    for (int tap = 0; tap < taps; tap++) {
      v128_t values = wasm_u16x8_load8x8(rows[tap] + x), weight = wasm_v128_load16_splat(weights + tap);
      low += wasm_i32x4_extmul_low_i16x8(values, weight);
      high += wasm_i32x4_extmul_high_i16x8(values, weight);
    }
    line[0] = low;
    line[1] = high;
  }
}

KERNEL(convolveAcross)(const int *line, int step, const int *weights, int taps, int count, ints *sums) {
  for (int x = 0; x < count; x += 8, sums += 2) {
    ints low = {0}, high = {0};
    for (int tap = 0; tap < taps; tap++) {
      const ints *values = (const ints *)(line + x + tap * step);
      low += values[0] * weights[tap];
      high += values[1] * weights[tap];
    }
    sums[0] = low;
    sums[1] = high;
  }
}

// Shifts right, rounding halves up, and saturates.
KERNEL(narrowShifted)(const ints *sums, int bits, int count, uint8_t *bytes) {
  int half = 1 << (bits - 1);
  for (int x = 0; x < count; x += 12, sums += 3) {
    v128_t narrowed = to_bytes((sums[0] + half) >> bits, (sums[1] + half) >> bits, (sums[2] + half) >> bits);
    wasm_v128_store(bytes + x, narrowed);
  }
}
