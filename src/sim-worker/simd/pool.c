// Windows over planes of fp32, four windows at a time.
#include "lanes.h"

INLINE f32x4 load_four(const float *plane, const int32_t *corners, int adjacent) {
  if (adjacent) return flush(*(const f32x4 *)(plane + corners[0]));
  return flush((f32x4){plane[corners[0]], plane[corners[1]], plane[corners[2]], plane[corners[3]]});
}

// The maximum from `start`, or the sums of the even and of the odd taps times `scale`.
// `corners` repeats its last entry up to a multiple of four; a plane's spare results are overwritten.
void EXPORT(pool)(int sums, float *out, const float *in, int planes, int plane_elements,
                  const int32_t *corners, int corner_count, const int32_t *taps, int tap_count,
                  float start_or_scale) {
  for (int plane = 0; plane < planes; plane++, in += plane_elements, out += corner_count) {
    for (int i = 0; i < corner_count; i += 4) {
      const int32_t *four = corners + i;
      int adjacent = four[1] == four[0] + 1 && four[2] == four[0] + 2 && four[3] == four[0] + 3;
      f32x4 even = splat(sums ? 0 : start_or_scale), odd = splat(0);
      for (int tap = 0; tap < tap_count; tap++) {
        f32x4 value = load_four(in + taps[tap], four, adjacent);
        if (!sums) even = choose(even > value, even, value);
        else if (tap % 2 == 0) even = flush(even + flush(value * start_or_scale));
        else odd = flush(odd + flush(value * start_or_scale));
      }
      *(f32x4 *)(out + i) = sums ? flush(even + odd) : even;
    }
  }
}
