// A host program. It runs on the CPU, and has the device
// turn a video frame into a network's input.
#include <stdio.h>
#include "bmcv_api_ext.h"

const int WIDTH = 640, HEIGHT = 360, SIDE = 192;
unsigned char luma[HEIGHT][WIDTH], chroma[HEIGHT / 2][WIDTH];
unsigned char result[3 * SIDE * SIDE];

// A bright disc on bands of colour.
void paint() {
  for (int y = 0; y < HEIGHT; y++) {
    for (int x = 0; x < WIDTH; x++) {
      int dx = x - WIDTH / 2, dy = y - HEIGHT / 2;
      luma[y][x] = dx * dx + dy * dy < 120 * 120 ? 210 : 110;
      int u = 80 + x / 80 * 16, v = 190 - y / 60 * 20;
      chroma[y / 2][x] = x % 2 == 0 ? u : v;
    }
  }
}

int main() {
  bm_handle_t handle;
  bm_dev_request(&handle, 0);
  bm_image frame, input;
  bm_image_create(handle, HEIGHT, WIDTH, FORMAT_NV12,
                  DATA_TYPE_EXT_1N_BYTE, &frame);
  bm_image_create(handle, SIDE, SIDE, FORMAT_RGB_PLANAR,
                  DATA_TYPE_EXT_1N_BYTE, &input);
  bm_image_alloc_dev_mem(frame);
  bm_image_alloc_dev_mem(input);

  paint();
  void *planes[] = {luma, chroma}, *results[] = {result};
  bm_image_copy_host_to_device(frame, planes);
  bmcv_image_vpp_convert(handle, 1, frame, &input);
  bm_image_copy_device_to_host(input, results);
  printf("first bytes: %d %d %d\n", result[0], result[1],
         result[2]);

  bm_image_destroy(frame);
  bm_image_destroy(input);
  bm_dev_free(handle);
}
