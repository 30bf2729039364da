// One picture, four ways to lie in memory. Open an image in the pipeline and choose Memory.
#include "demo.h"

const int SMALL_WIDTH = 250, SMALL_HEIGHT = 150, STRIDE = 256;

static void describe(const char *name, bm_image image) {
  int sizes[4], strides[4];
  CHECK(bm_image_get_byte_size(image, sizes));
  CHECK(bm_image_get_stride(image, strides));
  printf("%-10s", name);
  for (int i = 0; i < bm_image_get_plane_num(image); i++)
    printf(" %d x %d", strides[i], sizes[i] / strides[i]);
  printf("\n");
}

int main(int argc, char **argv) {
  bm_handle_t handle = open_device();
  bm_image frame = load_frame(handle, argc, argv, FORMAT_RGB_PACKED);

  bm_image planar = new_image(handle, SMALL_WIDTH, SMALL_HEIGHT, FORMAT_RGB_PLANAR);
  bm_image yuv420p = new_image(handle, SMALL_WIDTH, SMALL_HEIGHT, FORMAT_YUV420P);
  // Hardware likes rows that start at multiples of 64 bytes. A stride is given for each plane.
  bm_image nv12;
  int strides[] = {STRIDE, STRIDE};
  CHECK(bm_image_create(handle, SMALL_HEIGHT, SMALL_WIDTH, FORMAT_NV12, DATA_TYPE_EXT_1N_BYTE,
                        &nv12, strides));
  CHECK(bm_image_alloc_dev_mem(nv12));

  CHECK(bmcv_image_vpp_convert(handle, 1, frame, &planar));
  CHECK(bmcv_image_vpp_convert(handle, 1, frame, &yuv420p));
  CHECK(bmcv_image_vpp_convert(handle, 1, frame, &nv12));
  describe("RGB_PACKED", frame);
  describe("RGB_PLANAR", planar);
  describe("YUV420P", yuv420p);
  describe("NV12", nv12);

  // The classic mistake: the same memory, read as if its rows had no padding.
  // Each row starts 6 bytes too early, so the picture slants. No call reports anything.
  bm_device_mem_t planes[2];
  bm_image slanted;
  CHECK(bm_image_get_device_mem(nv12, planes));
  CHECK(bm_image_create(handle, SMALL_HEIGHT, SMALL_WIDTH, FORMAT_NV12, DATA_TYPE_EXT_1N_BYTE,
                        &slanted));
  CHECK(bm_image_attach(slanted, planes));
  bm_image shown = new_image(handle, SMALL_WIDTH, SMALL_HEIGHT, FORMAT_RGB_PACKED);
  CHECK(bmcv_image_storage_convert(handle, 1, &slanted, &shown));

  destroy(frame, planar, yuv420p, slanted, nv12, shown);
  bm_dev_free(handle);
}
