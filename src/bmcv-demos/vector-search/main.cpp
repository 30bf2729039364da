// The search behind face recognition and re-identification. There a network makes the vectors;
// here a vector is simply the 8 x 8 x 3 colours of a patch, centred and brought to length 1,
// so that an inner product is a correlation.
#include "demo.h"

const int PATCH = 64, STEP = 32, SIDE = 8, DIMS = 3 * SIDE * SIDE, BEST = 5;
const int COLUMNS = WIDTH / STEP - 1, ROWS = HEIGHT / STEP - 1, PATCHES = COLUMNS * ROWS;
const int QUERY = 6 * COLUMNS + 3;  // Try another patch.
const int SHRINK = PATCH / SIDE, FP32 = 5;

static unsigned char pixels[HEIGHT / SHRINK][WIDTH / SHRINK][3];
static float vectors[PATCHES][DIMS];

static bmcv_rect_t rect_of(int patch) {
  return {patch % COLUMNS * STEP, patch / COLUMNS * STEP, PATCH, PATCH};
}

static void describe(int patch, float *vector) {
  int left = rect_of(patch).start_x / SHRINK, top = rect_of(patch).start_y / SHRINK;
  float mean = 0, squares = 1e-6f;
  for (int i = 0; i < DIMS; i++)
    mean += vector[i] = pixels[top + i / 3 / SIDE][left + i / 3 % SIDE][i % 3];
  for (int i = 0; i < DIMS; i++) squares += powf(vector[i] -= mean / DIMS, 2);
  for (int i = 0; i < DIMS; i++) vector[i] /= sqrtf(squares);
}

int main(int argc, char **argv) {
  bm_handle_t handle = open_device();
  bm_image frame = load_frame(handle, argc, argv, FORMAT_RGB_PACKED);
  bm_image small = new_image(handle, WIDTH / SHRINK, HEIGHT / SHRINK, FORMAT_RGB_PACKED);
  CHECK(bmcv_image_vpp_convert(handle, 1, frame, &small));
  download(small, pixels);
  for (int i = 0; i < PATCHES; i++) describe(i, vectors[i]);

  bm_device_mem_t database, scratch, scores, indices;
  CHECK(bm_malloc_device_byte(handle, &database, sizeof vectors));
  CHECK(bm_malloc_device_dword(handle, &scratch, PATCHES));
  CHECK(bm_malloc_device_dword(handle, &scores, BEST));
  CHECK(bm_malloc_device_dword(handle, &indices, BEST));
  CHECK(bm_memcpy_s2d(handle, database, vectors));

  // A descriptor is only an address and a size, so the query can be a row of the database.
  bm_device_mem_t query = bm_mem_from_device(
      bm_mem_get_device_addr(database) + QUERY * sizeof vectors[0], sizeof vectors[0]);
  CHECK(bmcv_faiss_indexflatIP(handle, query, database, scratch, scores, indices, DIMS, 1, PATCHES,
                               BEST, /* is_transpose */ 1, FP32, FP32));
  float score[BEST];
  int index[BEST];
  CHECK(bm_memcpy_d2s(handle, score, scores));
  CHECK(bm_memcpy_d2s(handle, index, indices));

  // The best match is the query itself, on the left; the others follow in order.
  bm_image sources[BEST], matches = new_image(handle, BEST * PATCH, PATCH, FORMAT_RGB_PACKED);
  bmcv_rect_t found[BEST], places[BEST];
  for (int i = 0; i < BEST; i++) {
    printf("patch %d: %.3f\n", index[i], score[i]);
    sources[i] = frame;
    found[i] = rect_of(index[i]);
    places[i] = {i * PATCH, 0, PATCH, PATCH};
  }
  CHECK(bmcv_image_vpp_stitch(handle, BEST, sources, matches, places, found));
  CHECK(bmcv_image_draw_rectangle(handle, frame, BEST, found, 2, 255, 210, 40));

  bm_device_mem_t blocks[] = {database, scratch, scores, indices};
  for (bm_device_mem_t block : blocks) bm_free_device(handle, block);
  destroy(frame, small, matches);
  bm_dev_free(handle);
}
