// Elementwise fp32 arithmetic, step for step as the plain definitions in ppl/ops do it.
#include "lanes.h"

// In the order of POINTWISE in pointwise.ts.
enum { KEEP, ADD, SUBTRACT, MULTIPLY, LARGER, SMALLER, FLOOR, SATURATE, DIVIDE, ROOT_INVERSE };

INLINE f32x4 newton_root_inverse(f32x4 x, int iterations) {
  f32x4 y = (f32x4)(0x5f3759df - (i32x4)wasm_u32x4_shr((v128_t)x, 1));
  f32x4 half = flush(0.5f * x);
  for (int i = 0; i < iterations; i++) y = flush(y * (1.5f - flush(flush(half * y) * y)));
  return y;
}

INLINE f32x4 compute(int op, f32x4 a, f32x4 b, int iterations) {
  switch (op) {
  case ADD: return a + b;
  case SUBTRACT: return a - b;
  case MULTIPLY: return a * b;
  case LARGER: return choose(a > b, a, b);
  case SMALLER: return choose(a >= b, b, a);
  case FLOOR: return (f32x4)wasm_f32x4_floor((v128_t)a);
  case SATURATE: return choose(a != a, splat(0), choose(a > b, b, choose(a < -b, -b, a)));
  case ROOT_INVERSE: return choose(a < 0, splat(0), newton_root_inverse(a, iterations));
  case DIVIDE: {
    f32x4 y = newton_root_inverse((f32x4)((i32x4)b & 0x7fffffff), iterations);
    f32x4 inverse = (f32x4)((i32x4)flush(y * y) ^ ((i32x4)b & INT32_MIN));
    // Multiplying by the infinity of b's sign is what dividing by zero does.
    f32x4 infinity = (f32x4)((i32x4)b | 0x7f800000);
    return flush(a * choose(b == 0, infinity, inverse));
  }
  default: return a;
  }
}

// A step is 1 for an array and 0 for a repeated vector. bf16 results are flushed after narrowing.
INLINE void apply(int op, f32x4 *out, const f32x4 *a, int a_step, const f32x4 *b, int b_step, int count,
                  int flushes_result, int iterations) {
  f32x4 repeated_b = flush(*b);
  for (; count > 0; count -= 16, out += 4, a += 4 * a_step, b += 4 * b_step) {
#pragma unroll
    for (int j = 0; j < 4; j++) {
      f32x4 result = compute(op, flush(a[j * a_step]), b_step ? flush(b[j]) : repeated_b, iterations);
      // The other operations cannot make a denormal, or flush it themselves.
      int rounds = op == ADD || op == SUBTRACT || op == MULTIPLY;
      out[j] = rounds && flushes_result ? flush(result) : result;
    }
  }
}

// Constant arguments give the common forms loops of their own, without tests.
void EXPORT(pointwise)(int op, f32x4 *out, const f32x4 *a, int a_step, const f32x4 *b, int b_step,
                       int count, int flushes_result, int iterations) {
#define LOOP(OP)                                                                                   \
  case OP:                                                                                         \
    if (a_step && b_step && flushes_result) apply(OP, out, a, 1, b, 1, count, 1, iterations);      \
    else if (a_step && flushes_result) apply(OP, out, a, 1, b, 0, count, 1, iterations);           \
    else apply(OP, out, a, a_step, b, b_step, count, flushes_result, iterations);                  \
    break
  switch (op) {
    LOOP(KEEP);
    LOOP(ADD);
    LOOP(SUBTRACT);
    LOOP(MULTIPLY);
    LOOP(LARGER);
    LOOP(SMALLER);
    LOOP(FLOOR);
    LOOP(SATURATE);
    LOOP(DIVIDE);
    LOOP(ROOT_INVERSE);
  }
}

typedef double f64x4 __attribute__((vector_size(32)));

INLINE f32x4 power_of_two(i32x4 exponent) { return (f32x4)((exponent + 127) << 23); }

// Four vectors go side by side, since each step of Horner's rule waits for the one before.
void EXPORT(exponential)(f32x4 *values, int count, const float *terms, int term_count) {
  for (; count > 0; count -= 16, values += 4) {
    f32x4 rest[4], sum[4];
    i32x4 k[4];
#pragma unroll
    for (int j = 0; j < 4; j++) {
      f32x4 x = flush(values[j]);
      x = choose(x > 88, splat(88), choose(x >= -103, x, splat(-103)));
      f64x4 wide = __builtin_convertvector(x, f64x4);
      f64x4 whole = __builtin_elementwise_floor(wide * 1.4426950408889634 + 0.5);
      rest[j] = __builtin_convertvector(wide - whole * 0.6931471805599453, f32x4);
      // Adding 1.5 * 2^23 leaves a small whole number in the lowest bits.
      k[j] = (i32x4)(__builtin_convertvector(whole, f32x4) + 0x1.8p23f) - 0x4b400000;
      sum[j] = splat(terms[term_count - 1]);
    }
    for (int term = term_count - 2; term >= 0; term--) {
#pragma unroll
      for (int j = 0; j < 4; j++) sum[j] = sum[j] * rest[j] + terms[term];
    }
#pragma unroll
    for (int j = 0; j < 4; j++) {
      // Below 2^-127 the result is flushed anyway, and a zero factor avoids slow denormals.
      f32x4 scale = choose(k[j] < -126, splat(0), power_of_two(k[j]));
      values[j] = flush(sum[j] * scale);
    }
  }
}

// (value + addend) << shift in int32, saturated.
void EXPORT(addAndShift)(i32x4 *values, int count, int addend, int shift) {
  int64_t lowest = ((int64_t)INT32_MIN >> shift) - addend, highest = ((int64_t)INT32_MAX >> shift) - addend;
  int32_t low = lowest < INT32_MIN ? INT32_MIN : lowest, high = highest > INT32_MAX ? INT32_MAX : highest;
  for (int i = 0; i < count / 4; i++) {
    i32x4 below = values[i] < low, above = values[i] > high;
    i32x4 exact = (values[i] + addend) << shift;
    values[i] = (exact & ~(below | above)) | (below & INT32_MIN) | (above & INT32_MAX);
  }
}
