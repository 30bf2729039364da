// What the demos share. All of it is the vendor's API, except playground_read_picture:
// on a board, OpenCV or stb_image reads the file.
#pragma once
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include "bmcv_api_ext.h"
#include "playground.h"

#define CHECK(call)                                         \
  do {                                                      \
    bm_status_t status = (call);                            \
    if (status != BM_SUCCESS) {                             \
      printf("line %d failed with %d\n", __LINE__, status); \
      exit(1);                                              \
    }                                                       \
  } while (0)

// The size at which most demos work, whatever the size of the picture.
const int WIDTH = 640, HEIGHT = 384;

inline bm_handle_t open_device() {
  bm_handle_t handle;
  CHECK(bm_dev_request(&handle, 0));
  return handle;
}

// An image with memory. Heap 1 is the one that the VPP of both chips can read.
inline bm_image new_image(bm_handle_t handle, int width, int height, bm_image_format_ext format,
                          bm_image_data_format_ext type = DATA_TYPE_EXT_1N_BYTE) {
  bm_image image;
  CHECK(bm_image_create(handle, height, width, format, type, &image));
  CHECK(bm_image_alloc_dev_mem(image, BMCV_HEAP1_ID));
  return image;
}

template <class... Images> void destroy(Images... images) { (bm_image_destroy(images), ...); }

// The picture that the program's first argument names, at its own size.
inline bm_image load_picture(bm_handle_t handle, int argc, char **argv) {
  int width, height;
  void *pixels = argc > 1 ? playground_read_picture(argv[1], &width, &height) : NULL;
  if (!pixels) {
    printf("give a picture as the first argument\n");
    exit(1);
  }
  bm_image picture = new_image(handle, width, height, FORMAT_RGB_PACKED);
  CHECK(bm_image_copy_host_to_device(picture, &pixels));
  free(pixels);
  return picture;
}

// The middle of that picture, scaled to WIDTH x HEIGHT.
inline bm_image load_frame(bm_handle_t handle, int argc, char **argv, bm_image_format_ext format) {
  bm_image picture = load_picture(handle, argc, argv);
  int width = fmin(picture.width, picture.height * WIDTH / HEIGHT);
  int height = width * HEIGHT / WIDTH;
  bmcv_rect_t middle = {(picture.width - width) / 2, (picture.height - height) / 2, width, height};
  bm_image frame = new_image(handle, WIDTH, HEIGHT, format);
  CHECK(bmcv_image_vpp_convert(handle, 1, picture, &frame, &middle));
  destroy(picture);
  return frame;
}

// Copies an image of one plane to the host.
inline void download(bm_image image, void *bytes) {
  CHECK(bm_image_copy_device_to_host(image, &bytes));
}
