// Pyramidal Lucas-Kanade flow. The second frame is the first one zoomed, as if the camera moved
// forward, so the true motion is known: every point flees the centre.
#include "demo.h"

const int STEP = 32, COLUMNS = WIDTH / STEP - 2, ROWS = HEIGHT / STEP - 2, POINTS = COLUMNS * ROWS;

// The Y plane of a frame, as a grey image over the same memory.
static bm_image luma_of(bm_handle_t handle, bm_image frame) {
  bm_device_mem_t planes[3];
  bm_image grey;
  CHECK(bm_image_get_device_mem(frame, planes));
  CHECK(bm_image_create(handle, HEIGHT, WIDTH, FORMAT_GRAY, DATA_TYPE_EXT_1N_BYTE, &grey));
  CHECK(bm_image_attach(grey, planes));
  return grey;
}

int main(int argc, char **argv) {
  bm_handle_t handle = open_device();
  // This chip's VPP cannot scale while it converts RGB to YUV, so that takes two calls.
  bm_image colour = load_frame(handle, argc, argv, FORMAT_RGB_PLANAR);
  bm_image frame = new_image(handle, WIDTH, HEIGHT, FORMAT_YUV420P);
  CHECK(bmcv_image_vpp_convert(handle, 1, colour, &frame));
  bm_image first = luma_of(handle, frame);
  bm_image second = new_image(handle, WIDTH, HEIGHT, FORMAT_GRAY);
  bmcv_rect_t closer = {20, 12, WIDTH - 40, HEIGHT - 24};
  CHECK(bmcv_image_vpp_convert(handle, 1, first, &second, &closer));

  bmcv_point2f_t from[POINTS], to[POINTS];
  bool found[POINTS];
  for (int i = 0; i < POINTS; i++)
    from[i] = {(i % COLUMNS + 1.5f) * STEP, (i / COLUMNS + 1.5f) * STEP};

  // A plan holds the pyramids; with video, make it once and use it for every pair of frames.
  void *plan = NULL;
  CHECK(bmcv_image_lkpyramid_create_plan(handle, plan, WIDTH, HEIGHT));
  CHECK(bmcv_image_lkpyramid_execute(handle, plan, first, second, POINTS, from, to, found));
  bmcv_image_lkpyramid_destroy_plan(handle, plan);

  // In a clear sky there is nothing to follow, so some points are lost or go astray.
  bmcv_point_t starts[POINTS], ends[POINTS];
  float zoom = (float)WIDTH / closer.crop_w;
  int count = 0, right = 0;
  for (int i = 0; i < POINTS; i++) {
    if (!found[i]) continue;
    starts[count] = {(int)from[i].x, (int)from[i].y};
    ends[count++] = {(int)lround(to[i].x), (int)lround(to[i].y)};
    float x = (from[i].x - closer.start_x) * zoom, y = (from[i].y - closer.start_y) * zoom;
    right += hypot(to[i].x - x, to[i].y - y) < 1;
  }
  printf("%d of %d points found, %d within a pixel of the truth\n", count, POINTS, right);
  if (count > 0) CHECK(bmcv_image_draw_lines(handle, frame, starts, ends, count, {230, 20, 60}, 2));

  destroy(colour, first, second, frame);
  bm_dev_free(handle);
}
