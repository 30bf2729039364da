// Classic edge detection. Sobel, Canny and morphology exist on the BM1684 only:
// switch the chip to BM1684X to see how the library refuses them.
#include "demo.h"

int main(int argc, char **argv) {
  bm_handle_t handle = open_device();
  // This chip's VPP cannot scale while it converts RGB to YUV, so that takes two calls.
  bm_image colour = load_frame(handle, argc, argv, FORMAT_RGB_PLANAR);
  bm_image frame = new_image(handle, WIDTH, HEIGHT, FORMAT_YUV420P);
  CHECK(bmcv_image_vpp_convert(handle, 1, colour, &frame));

  // The Y plane is a grey image already. Attach it to a second bm_image: nothing is copied.
  bm_device_mem_t planes[3];
  bm_image grey;
  CHECK(bm_image_get_device_mem(frame, planes));
  CHECK(bm_image_create(handle, HEIGHT, WIDTH, FORMAT_GRAY, DATA_TYPE_EXT_1N_BYTE, &grey));
  CHECK(bm_image_attach(grey, planes));

  // Without the blur, noise would count as edges.
  bm_image smooth = new_image(handle, WIDTH, HEIGHT, FORMAT_GRAY);
  CHECK(bmcv_image_gaussian_blur(handle, grey, smooth, 5, 5, 1.2f));

  // The result is a byte, so a negative slope would be cut to 0. A delta of 128 keeps both signs.
  bm_image slope = new_image(handle, WIDTH, HEIGHT, FORMAT_GRAY);
  CHECK(bmcv_image_sobel(handle, smooth, slope, /* dx */ 0, /* dy */ 1, 3, /* scale */ 1, 128));

  // An edge starts where the gradient passes 70, and goes on while it stays above 30.
  bm_image edges = new_image(handle, WIDTH, HEIGHT, FORMAT_GRAY);
  CHECK(bmcv_image_canny(handle, smooth, edges, 30, 70));

  bm_image thick = new_image(handle, WIDTH, HEIGHT, FORMAT_GRAY);
  bm_device_mem_t cross = bmcv_get_structuring_element(handle, BM_MORPH_CROSS, 3, 3);
  CHECK(bmcv_image_dilate(handle, edges, thick, 3, 3, cross));

  bm_free_device(handle, cross);
  destroy(colour, grey, frame, smooth, slope, edges, thick);
  bm_dev_free(handle);
}
