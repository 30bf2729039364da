// A surveillance screen: one large channel and five small ones, in a single call to the VPP.
#include "demo.h"

const int CHANNELS = 6, TILE_WIDTH = 320, TILE_HEIGHT = 192, GAP = 4;

int main(int argc, char **argv) {
  bm_handle_t handle = open_device();
  bm_image frame = load_frame(handle, argc, argv, FORMAT_NV12);

  // Hide the neighbour's house before it reaches any screen.
  bmcv_rect_t secret = {252, 228, 56, 64};
  CHECK(bmcv_image_mosaic(handle, 1, frame, &secret, /* is_expand */ 0));

  // Each "camera" looks at another part of the one picture.
  bmcv_rect_t views[CHANNELS] = {{0, 0, WIDTH, HEIGHT}, {40, 36, 250, 150},  {420, 20, 180, 108},
                                 {200, 200, 160, 96},   {270, 76, 190, 114}, {400, 232, 240, 144}};
  // Column, row and size on a grid of 3 x 3.
  int grid[CHANNELS][3] = {{0, 0, 2}, {2, 0, 1}, {2, 1, 1}, {0, 2, 1}, {1, 2, 1}, {2, 2, 1}};
  bm_image sources[CHANNELS];
  bmcv_rect_t tiles[CHANNELS];
  for (int i = 0; i < CHANNELS; i++) {
    auto [column, row, size] = grid[i];
    sources[i] = frame;
    tiles[i] = {column * TILE_WIDTH + GAP, row * TILE_HEIGHT + GAP, size * TILE_WIDTH - 2 * GAP,
                size * TILE_HEIGHT - 2 * GAP};
  }

  // New memory holds anything, so paint the gaps first.
  bm_image wall = new_image(handle, 3 * TILE_WIDTH, 3 * TILE_HEIGHT, FORMAT_NV12);
  bmcv_rect_t whole = {0, 0, wall.width, wall.height};
  CHECK(bmcv_image_fill_rectangle(handle, wall, 1, &whole, 16, 20, 28));
  CHECK(bmcv_image_vpp_stitch(handle, CHANNELS, sources, wall, tiles, views));

  bmcv_rect_t plates[CHANNELS];
  for (int i = 0; i < CHANNELS; i++) plates[i] = {tiles[i].start_x, tiles[i].start_y, 84, 28};
  CHECK(bmcv_image_fill_rectangle(handle, wall, CHANNELS, plates, 16, 20, 28));
  for (int i = 0; i < CHANNELS; i++) {
    char caption[16];
    snprintf(caption, sizeof caption, "CAM %d", i + 1);
    bmcv_point_t origin = {tiles[i].start_x + 8, tiles[i].start_y + 20};
    CHECK(bmcv_image_put_text(handle, wall, caption, origin, {255, 255, 255}, 0.65f, 2));
  }

  destroy(frame, wall);
  bm_dev_free(handle);
}
