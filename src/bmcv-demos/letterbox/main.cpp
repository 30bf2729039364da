// What runs before nearly every detector: fit the frame into a square without distorting it,
// pad with grey, and scale the bytes to floats from 0 to 1.
#include "demo.h"

const int SIDE = 416;

int main(int argc, char **argv) {
  bm_handle_t handle = open_device();

  // A video decoder would deliver NV12, so start from that.
  bm_image picture = load_picture(handle, argc, argv);
  bm_image frame = new_image(handle, picture.width & ~1, picture.height & ~1, FORMAT_NV12);
  CHECK(bmcv_image_vpp_convert(handle, 1, picture, &frame));

  // One pass through the VPP converts the colours, scales and pads.
  float scale = (float)SIDE / fmax(frame.width, frame.height);
  unsigned width = lround(frame.width * scale), height = lround(frame.height * scale);
  bmcv_padding_atrr_t place = {(SIDE - width) / 2, (SIDE - height) / 2, width, height,
                               114, 114, 114, /* if_memset */ 1};
  bmcv_rect_t whole = {0, 0, frame.width, frame.height};
  bm_image boxed = new_image(handle, SIDE, SIDE, FORMAT_RGB_PLANAR);
  CHECK(bmcv_image_vpp_convert_padding(handle, 1, frame, &boxed, &place, &whole));

  // Each channel becomes alpha * value + beta. Planar floats are the network's N, C, H, W tensor.
  bmcv_convert_to_attr to_unit = {1 / 255.f, 0, 1 / 255.f, 0, 1 / 255.f, 0};
  bm_image tensor = new_image(handle, SIDE, SIDE, FORMAT_RGB_PLANAR, DATA_TYPE_EXT_FLOAT32);
  CHECK(bmcv_image_convert_to(handle, 1, to_unit, &boxed, &tensor));

  // To map a box back to the frame, subtract the offset and divide by the scale.
  printf("scale %.4f, offset (%u, %u)\n", scale, place.dst_crop_stx, place.dst_crop_sty);

  destroy(picture, frame, boxed, tensor);
  bm_dev_free(handle);
}
