// Random arguments for bmlib and bmcv: most are plausible, so that calls get past their checks.
#include <limits.h>
#include <stdlib.h>
#include "bmcv_api.h"
#include "bmcv_api_ext_c.h"
#include "bmcpu_dev.h"
#include "playground.h"

#define PICK(array) array[rand() % (sizeof array / sizeof *array)]
enum { BLOCK_WORDS = 1 << 14, BLOCKS = 32 };

static bm_handle_t the_handle;
static int wild_percent, usual_format, usual_type, usual_size;

static int is_wild(void) { return rand() % 100 < wild_percent; }

static int number(void) {
  static const int WILD[] = {-1, -70000, 255, 4097, 65536, 1 << 24, INT_MAX, INT_MIN};
  int usual[] = {0, 0, 1, 1, 1, 2, 3, 3, 4, 8, 16, usual_size};
  return is_wild() ? PICK(WILD) : PICK(usual);
}

static double fraction(void) {
  static const double WILD[] = {1e30, -1e30, 1e-40, __builtin_inf(), __builtin_nan("")};
  return is_wild() ? PICK(WILD) : number() * 0.5;
}

/** Room that starts with numbers, and with pointers to more of the same. */
static void *words(void) {
  static int blocks[BLOCKS][BLOCK_WORDS], next;
  int *block = blocks[next++ % BLOCKS];
  for (int i = 0; i < 48; i++) block[i] = number();
  if (rand() % 3 == 0) block[0] = (int)blocks[rand() % BLOCKS];
  return block;
}

static void *pointer(void) { return is_wild() ? (void *)number() : words(); }

static bm_handle_t handle(void) { return is_wild() ? (bm_handle_t)number() : the_handle; }

static bm_device_mem_t mem(void) {
  if (rand() % 4 == 0) return bm_mem_from_system(words());
  bm_device_mem_t result = {0};
  bm_malloc_device_byte(the_handle, &result, 4 * BLOCK_WORDS);
  bm_memcpy_s2d(the_handle, result, words());
  if (is_wild()) result.size = number();
  return result;
}

static bm_image image(void) {
  bm_image result = {0};
  int format = rand() % 6 ? usual_format : rand() % (FORMAT_BAYER_RG8 + 1);
  int type = rand() % 8 ? usual_type : rand() % (DATA_TYPE_EXT_BF16 + 1);
  int size = rand() % 6 ? usual_size : 1 + rand() % 70;
  if (bm_image_create(the_handle, size, size, format, type, &result, NULL) != BM_SUCCESS) return result;
  if (!is_wild()) bm_image_alloc_dev_mem(result, BMCV_HEAP_ANY);
  if (is_wild()) result.width = number();
  return result;
}

static bm_image *images(void) {
  bm_image *result = words();
  for (int i = 0; i < 4; i++) result[i] = image();
  return result;
}

static bm_device_mem_t *mems(void) {
  bm_device_mem_t *result = words();
  for (int i = 0; i < 4; i++) result[i] = mem();
  return result;
}

static void call(int function);

/** Takes the function's number, a seed and a count of calls. */
int main(int argc, char **argv) {
  static const int WILDNESS[] = {0, 0, 3, 15}, SIZES[] = {16, 32, 64, 33};
  static const int FORMATS[] = {FORMAT_BGR_PLANAR, FORMAT_BGR_PLANAR, FORMAT_GRAY, FORMAT_YUV420P, FORMAT_NV12, FORMAT_RGB_PACKED};
  srand(atoi(argv[2]));
  bm_dev_request(&the_handle, 0);
  for (int count = atoi(argv[3]); count > 0; count--) {
    wild_percent = PICK(WILDNESS);
    usual_format = PICK(FORMATS);
    usual_type = rand() % 5 ? DATA_TYPE_EXT_1N_BYTE : DATA_TYPE_EXT_FLOAT32;
    usual_size = PICK(SIZES);
    call(atoi(argv[1]));
  }
  return 0;
}
