// One output row of a warp: where each pixel comes from, then its samples in each channel.
#include "vectors.h"

// For four pixels.
typedef struct {
  ints offsets;
  floats across, down;
  ints kept;
} Places;

// `matrix` maps (x, y, 1) to the input. Positions are clamped into it, and for nearest sampling
// rounded. With `padded`, a pixel whose nearest sample is outside is not kept.
KERNEL(project)(const float *matrix, float y, int columns, int rows, int step, int stride,
                int bilinear, int padded, int count, Places *places) {
  floats x = {0, 1, 2, 3};
  float right = columns - 1, bottom = rows - 1, bias = bilinear ? 0 : 0.5f;
  for (int i = 0; 4 * i < count; i++, x += 4.0f) {
    floats w = x * matrix[6] + y * matrix[7] + matrix[8];
    floats u = (x * matrix[0] + y * matrix[1] + matrix[2]) / w;
    floats v = (x * matrix[3] + y * matrix[4] + matrix[5]) / w;
    ints inside = (u >= -0.5f) & (u < right + 0.5f) & (v >= -0.5f) & (v < bottom + 0.5f);
    u = clamp(u, 0, right);
    v = clamp(v, 0, bottom);
    ints column = truncate(u + bias), row = truncate(v + bias);
    places[i] = (Places){row * stride + column * step, u - to_floats(column), v - to_floats(row),
                         inside | (padded ? 0 : -1)};
  }
}

KERNEL(sampleNearest)(const uint8_t *samples, const Places *places, int count, uint8_t *row) {
  for (int x = 0; x < count; x += 4, places++) {
    for (int lane = 0; lane < 4; lane++) row[x + lane] = samples[places->offsets[lane]] & places->kept[lane];
  }
}

// A lane holds the sample at an offset in its lowest byte, and what follows in the others.
HELPER ints gather(const uint8_t *samples, const int *offsets) {
  v128_t words = wasm_v128_load32_zero(samples + offsets[0]);
  words = wasm_v128_load32_lane(samples + offsets[1], words, 1);
  words = wasm_v128_load32_lane(samples + offsets[2], words, 2);
  return wasm_v128_load32_lane(samples + offsets[3], words, 3);
}

HELPER floats blend_pair(const uint8_t *samples, int step, const Places *places) {
  const int *offsets = (const int *)places;
  ints words = gather(samples, offsets);
  ints next = step == 1 ? words >> 8 : gather(samples + step, offsets);
  floats left = to_floats(words & 0xff);
  return left + (to_floats(next & 0xff) - left) * places->across;
}

// On the last row and column it reads neighbours of no weight, so a spare row must follow the input.
KERNEL(sampleBilinear)(const uint8_t *samples, int step, int stride, const Places *places, int count,
                       uint8_t *row) {
  for (int x = 0; x < count; x += 4, places++) {
    floats upper = blend_pair(samples, step, places), lower = blend_pair(samples + stride, step, places);
    store_four_bytes(row + x, truncate(upper + (lower - upper) * places->down + 0.5f) & places->kept);
  }
}
