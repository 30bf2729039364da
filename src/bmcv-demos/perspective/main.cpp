// What a licence-plate or document reader does first: see a slanted rectangle from the front.
#include "demo.h"

const int FLAT_WIDTH = 256, FLAT_HEIGHT = 192;

int main(int argc, char **argv) {
  bm_handle_t handle = open_device();
  bm_image frame = load_frame(handle, argc, argv, FORMAT_RGB_PLANAR);

  // The corners of the sample's board, x then y. Mind the order: it is a Z, not a ring.
  // Top left, top right, bottom left, bottom right.
  bmcv_perspective_coordinate corners = {{452, 572, 458, 580}, {268, 246, 338, 344}};
  bmcv_perspective_image_coordinate list = {&corners, 1};
  bm_image flat = new_image(handle, FLAT_WIDTH, FLAT_HEIGHT, FORMAT_RGB_PLANAR);
  CHECK(bmcv_image_warp_perspective_with_coordinate(handle, 1, &list, &frame, &flat,
                                                    /* use_bilinear */ 1));

  bm_image grey = new_image(handle, FLAT_WIDTH, FLAT_HEIGHT, FORMAT_GRAY);
  bm_image binary = new_image(handle, FLAT_WIDTH, FLAT_HEIGHT, FORMAT_GRAY);
  CHECK(bmcv_image_storage_convert(handle, 1, &flat, &grey));
  CHECK(bmcv_image_threshold(handle, grey, binary, 128, 255, BM_THRESH_BINARY));

  // The squares now lie on a regular grid, so reading them takes one pixel each.
  static unsigned char pixels[FLAT_HEIGHT][FLAT_WIDTH];
  download(binary, pixels);
  for (int y = 48; y < FLAT_HEIGHT - 32; y += 32) {
    for (int x = 48; x < FLAT_WIDTH - 32; x += 32) putchar(pixels[y][x] ? '.' : '#');
    putchar('\n');
  }

  destroy(frame, flat, grey, binary);
  bm_dev_free(handle);
}
