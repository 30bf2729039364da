// Matrix, search and detection functions on numbers small enough to work out by hand.
#include "support.h"

#define DEVICE(type, ...) device((type[]){__VA_ARGS__}, sizeof((type[]){__VA_ARGS__}))
#define HOLDS(mem, type, ...) CHECK(holds(mem, (type[]){__VA_ARGS__}, sizeof((type[]){__VA_ARGS__})))
typedef unsigned char u8;
typedef unsigned short half;
enum { ONE = 0x3c00, TWO = 0x4000, THREE = 0x4200, FOUR = 0x4400, FIVE = 0x4500 };
enum { INT8 = 1, FP16 = 3, FP32 = 5, INT32 = 9 };

static bm_device_mem_t first, second;
static nms_proposal_t kept;
// The first two overlap by an IoU of 0.6.
static face_rect_t boxes[] = {{3, 0, 14, 0, 0.5}, {0, 0, 11, 0, 1}, {50, 0, 60, 0, 0.3}};

static int holds(bm_device_mem_t mem, void *expected, int size) {
  char found[64];
  return bm_memcpy_d2s_partial(h, found, mem, size) == BM_SUCCESS && memcmp(found, expected, size) == 0;
}

static void yolo(void) {
  // One anchor and two classes on 1x2 cells: x, y, w, h, objectness and the classes, a cell each.
  float map[] = {0, 0, 0, 0, 0, logf(2), 0, 0, -30, 30, 0, -1, 0, 0};
  float bias[18] = {0, 0, 8, 4}, scales[3] = {16}, mask[9] = {1}, rows[7];
  int shapes[3][2] = {{1, 2}};
  bm_device_mem_t maps[3] = {HOST(map)};
  OK(bmcv_nms_yolo(h, 1, maps, 1, shapes, 2, 1, 1, 0.5, 0.2, 10, bias, scales, mask, HOST(rows), 0, 0, NULL));
  float expected[] = {0, 1, 0.5, 0.75, 0.5, 0.5, 0.25};
  EACH(i, 7) CHECK(fabsf(rows[i] - expected[i]) < 1e-6);
  OK(bmcv_nms_yolov3(h, 1, maps, 1, shapes, 2, 1, 1, 0.5, 0.9, 10, bias, scales, mask, HOST(rows), 0, 0));
  CHECK(rows[0] == 0 && rows[1] == -1 && rows[6] == -1);
}

static void on_both_chips(void) {
  first = device(NULL, 64);
  second = device(NULL, 64);
  yolo();

  OK(bmcv_matmul(h, 1, 2, 2, HOST(((u8[]){200, 3})), HOST(((u8[]){1, 1, 9, 0})), first, 0, 0, 1, 0, true, 1, 0));
  HOLDS(first, u8, 102, 255);
  float labelled[] = {5, 9, 7};
  OK(bmcv_sort(h, HOST(((int[]){50, 90, 70})), HOST(labelled), 3, second, first, 2, 1, true, false));
  HOLDS(first, float, 9, 7);
  HOLDS(second, int, 90, 70);

  // The columns are (3, 4) and (0, 2).
  float query[] = {0, 7}, columns[] = {3, 0, 4, 2}, inverse_norms[] = {0.2, 0.5};
  OK(bmcv_feature_match_normalized(h, HOST(query), HOST(columns), HOST(inverse_norms), first, second, 1, 2, 2));
  HOLDS(first, float, 1);
  HOLDS(second, int, 1);

  void *plan;
  OK(bmcv_fft_1d_create_plan(h, 1, 2, false, &plan));
  OK(bmcv_fft_execute_real_input(h, DEVICE(float, 5, 2), first, second, plan));
  bmcv_fft_destroy_plan(h, plan);
  HOLDS(first, float, 7, 3);
}

static void quantised_search(void) {
  // Two slices of one number, with the centroids 0 and 10, and 1 and 3.
  bm_device_mem_t centroids = DEVICE(float, 0, 10, 1, 3), codes = device(NULL, 6);
  OK(bmcv_faiss_indexPQ_encode(h, DEVICE(float, 1, 4, 9, 0, 6, 2.5), centroids, first, codes, 3, 2, 2, 2, 0));
  HOLDS(codes, u8, 0, 1, 1, 0, 1, 1);
  OK(bmcv_faiss_indexPQ_ADC(h, centroids, DEVICE(float, 8, 1), codes, first, second, 2, 2, 2, 3, 1, 3, 0));
  HOLDS(first, float, 4, 8, 68);
  HOLDS(second, int, 1, 2, 0);
  OK(bmcv_faiss_indexPQ_SDC_ext(h, DEVICE(half, 0, FOUR, FOUR, 0, 0, ONE, ONE, 0), DEVICE(u8, 0, 0), codes, first, second, 2, 2, 3, 1, 2, 1, FP16, FP16));
  HOLDS(first, half, FIVE, FOUR);
  HOLDS(second, int, 2, 1);
}

static void bm1684x(void) {
  on_both_chips();
  quantised_search();
  bm_device_mem_t row = DEVICE(half, ONE, TWO);
  OK(bmcv_gemm_ext(h, false, true, 1, 1, 2, 1, row, row, -2, row, first, DATA_TYPE_EXT_FP16, DATA_TYPE_EXT_FP16));
  HOLDS(first, half, THREE);
  OK(bmcv_faiss_indexflatIP(h, DEVICE(signed char, 100, -100), DEVICE(signed char, 1, 90, 2, -90), second, first, second, 2, 1, 2, 2, 0, INT8, INT32));
  HOLDS(first, int, 18000, -100);
  OK(bmcv_distance_ext(h, DEVICE(half, FOUR, FIVE), first, 2, (half[]){ONE, ONE}, 1, FP16));
  HOLDS(first, half, FIVE);
  OK(bmcv_hist_balance(h, DEVICE(u8, 9, 10, 10, 11), first, 2, 2));
  HOLDS(first, u8, 0, 170, 170, 255);

  // The overlap is below the threshold, yet it takes the score from 0.5 to 0.2.
  OK(bmcv_nms_ext(h, HOST(boxes), 3, 0.7, HOST(&kept), 1, 0.25, SOFT_NMS, 1, LINEAR_WEIGHTING, NULL, 0));
  CHECK(kept.size == 2 && kept.face_rect[1].x1 == 50);
}

static void bm1684(void) {
  on_both_chips();
  // Rows of 3 hold a 2x2 matrix; what lies between them is kept.
  bm_device_mem_t c = DEVICE(float, 1, 1, -7, 1, 1);
  OK(bmcv_gemm(h, true, false, 2, 2, 2, 1, DEVICE(float, 1, 2, 99, 3, 4), 3, DEVICE(float, 1, 0, 0, 10), 2, 100, c, 3));
  HOLDS(c, float, 101, 130, -7, 102, 140);
  OK(bmcv_matmul_transpose_opt(h, 1, 2, 2, DEVICE(signed char, -1, 2), DEVICE(u8, 200, 1, 0, 3), first, 1, 0));
  HOLDS(first, float, -198, 6);
  OK(bmcv_batch_topk(h, DEVICE(float, 1, 2, 9, 3, 4, 5), second, first, second, second, false, 1, 2, (int[]){2, 3}, false, 3, true));
  HOLDS(first, float, 2, 5);
  HOLDS(second, int, 1, 2);

  OK(bmcv_nms_ext(h, HOST(boxes), 3, 0.5, HOST(&kept), 1, 0.1, SOFT_NMS, 1, LINEAR_WEIGHTING, NULL, 0));
  CHECK(kept.size == 3 && fabsf(kept.face_rect[2].score - 0.2f) < 1e-6);
  OK(bmcv_nms_ext(h, HOST(boxes), 3, 0.5, HOST(&kept), 1, 0.1, ADAPTIVE_NMS, 1, LINEAR_WEIGHTING, (float[]){0, 0.8, 0}, 0));
  CHECK(kept.size == 3 && kept.face_rect[1].score == 0.5f);
}

int main(int argc, char **argv) { return run(argv[1], bm1684x, bm1684); }
