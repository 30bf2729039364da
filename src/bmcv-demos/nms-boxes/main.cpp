// What runs after a detector. It reports each object many times over; non-maximum suppression
// (NMS) keeps the best box of every group that overlaps.
#include "demo.h"

const int CELL = 8, COLUMNS = WIDTH / CELL, ROWS = HEIGHT / CELL, MAX_BOXES = 512;
static unsigned char cells[ROWS][COLUMNS][3];

// Stands in for a network: a square scores well if it is more vivid than its surroundings.
static float score(int left, int top, int side) {
  float inside = 0, around = 0;
  for (int y = top - 1; y <= top + side; y++) {
    for (int x = left - 1; x <= left + side; x++) {
      unsigned char *c = cells[y][x];
      float vividness = fmax(fmax(c[0], c[1]), c[2]) - fmin(fmin(c[0], c[1]), c[2]);
      bool is_inside = x >= left && x < left + side && y >= top && y < top + side;
      (is_inside ? inside : around) += vividness;
    }
  }
  return fmin((inside / (side * side) - around / (4 * side + 4)) / 100, 1);
}

static bmcv_rect_t rect_of(face_rect_t box) {
  return {(int)box.x1, (int)box.y1, (int)(box.x2 - box.x1), (int)(box.y2 - box.y1)};
}

int main(int argc, char **argv) {
  bm_handle_t handle = open_device();
  bm_image frame = load_frame(handle, argc, argv, FORMAT_YUV444P);
  bm_image small = new_image(handle, COLUMNS, ROWS, FORMAT_RGB_PACKED);
  CHECK(bmcv_image_vpp_convert(handle, 1, frame, &small));
  download(small, cells);

  static face_rect_t boxes[MAX_BOXES];
  static bmcv_rect_t rects[MAX_BOXES];
  int count = 0;
  for (int side = 12; side >= 6; side -= 2)
    for (int y = 1; y + side < ROWS; y++)
      for (int x = 1; x + side < COLUMNS && count < MAX_BOXES; x++) {
        face_rect_t box = {1.f * x * CELL, 1.f * y * CELL, 1.f * (x + side) * CELL,
                           1.f * (y + side) * CELL, score(x, y, side)};
        if (box.score < 0.5f) continue;
        rects[count] = rect_of(box);
        boxes[count++] = box;
      }

  // Before: every candidate, on a copy of the frame.
  bm_image before = new_image(handle, WIDTH, HEIGHT, FORMAT_YUV444P);
  CHECK(bmcv_image_vpp_convert(handle, 1, frame, &before));
  static nms_proposal_t kept;
  if (count > 0) {
    CHECK(bmcv_image_draw_rectangle(handle, before, count, rects, 1, 20, 30, 60));
    // A box goes if its intersection over union with a better one passes 0.15.
    CHECK(bmcv_nms(handle, bm_mem_from_system(boxes), count, 0.15f, bm_mem_from_system(&kept)));
  }
  printf("%d candidates, %d kept\n", count, kept.size);

  // After. Text can be drawn on YUV and grey images only, which is why the frame is YUV.
  for (int i = 0; i < kept.size; i++) rects[i] = rect_of(kept.face_rect[i]);
  if (kept.size > 0)
    CHECK(bmcv_image_draw_rectangle(handle, frame, kept.size, rects, 3, 20, 30, 60));
  for (int i = 0; i < kept.size; i++) {
    char label[16];
    snprintf(label, sizeof label, "%.2f", kept.face_rect[i].score);
    bmcv_point_t origin = {rects[i].start_x, rects[i].start_y - 8};
    CHECK(bmcv_image_put_text(handle, frame, label, origin, {20, 30, 60}, 0.6f, 2));
    printf("%s at (%d, %d)\n", label, rects[i].start_x + rects[i].crop_w / 2,
           rects[i].start_y + rects[i].crop_h / 2);
  }

  destroy(frame, small, before);
  bm_dev_free(handle);
}
