// The calls for which the vendor has published times.
#include "support.h"

static void calls(void) {
  bm_image frames[4], same[4], halves[4], bytes[2], floats[2];
  EACH(i, 4) frames[i] = image(1920, 1080, FORMAT_NV12);
  EACH(i, 4) same[i] = image(1920, 1080, FORMAT_RGB_PLANAR);
  EACH(i, 4) halves[i] = image(960, 540, FORMAT_RGB_PLANAR);
  EACH(i, 2) bytes[i] = image(2048, 2048, FORMAT_RGB_PLANAR);
  EACH(i, 2) floats[i] = typed(2048, 2048, FORMAT_RGB_PLANAR, FLOATS);
  bm_image tiny = image(16, 16, FORMAT_RGB_PLANAR);
  bmcv_convert_to_attr pairs = {1, 0, 1, 0, 1, 0};
  OK(bmcv_image_vpp_basic(h, 4, frames, same, NULL, NULL, NULL, 1, CSC_MAX_ENUM, NULL));
  OK(bmcv_image_vpp_basic(h, 4, frames, halves, NULL, NULL, NULL, 1, CSC_MAX_ENUM, NULL));
  OK(bmcv_image_convert_to(h, 2, pairs, bytes, floats));
  OK(bmcv_image_convert_to(h, 2, pairs, floats, floats));
  OK(bmcv_image_convert_to(h, 1, pairs, &tiny, &tiny));
}

int main(int argc, char **argv) { return run(argv[1], calls, calls); }
