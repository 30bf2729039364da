#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "bmcv_api.h"

// A run that holds prints nothing but what `main` does at its end.
#define CHECK(condition) ((condition) ? (void)checks++ : (void)printf("line %d fails\n", __LINE__))
#define EXPECT(status, call) CHECK((call) == (status))
#define OK(call) EXPECT(BM_SUCCESS, call)
#define HOST(pointer) bm_mem_from_system(pointer)
#define BYTES DATA_TYPE_EXT_1N_BYTE
#define FLOATS DATA_TYPE_EXT_FLOAT32
#define EACH(i, count) for (int i = 0; i < (count); i++)

static bm_handle_t h;
static int checks;
static bm_image made[128];
static bm_device_mem_t blocks[32];
static int made_count, block_count;

static bm_image bare(int width, int height, bm_image_format_ext format, bm_image_data_format_ext type) {
  OK(bm_image_create(h, height, width, format, type, &made[made_count], NULL));
  return made[made_count++];
}

static bm_image typed(int width, int height, bm_image_format_ext format, bm_image_data_format_ext type) {
  bm_image image = bare(width, height, format, type);
  OK(bm_image_alloc_dev_mem(image, BMCV_HEAP1_ID));
  return image;
}

static bm_image image(int width, int height, bm_image_format_ext format) { return typed(width, height, format, BYTES); }

static bm_device_mem_t device(void *data, int size) {
  OK(bm_malloc_device_byte(h, &blocks[block_count], size));
  if (data) OK(bm_memcpy_s2d(h, blocks[block_count], data));
  return blocks[block_count++];
}

// Runs the part that the first argument names.
static int run(const char *name, void (*on_bm1684x)(void), void (*on_bm1684)(void)) {
  OK(bm_dev_request(&h, 0));
  (strcmp(name, "bm1684") ? on_bm1684x : on_bm1684)();
  EACH(i, made_count) bm_image_destroy(made[i]);
  EACH(i, block_count) bm_free_device(h, blocks[i]);
  bm_dev_free(h);
  printf("%d checks\n", checks);
  return 0;
}
