// All of bmcv, with `bmcv_gemm` and the older interface of the BM1682. Its bare enumerators, such
// as RGB, would clash with programs' own names if the other headers had them.
#ifndef BMCV_API_H
#define BMCV_API_H
#include "bmcv_api_ext.h"

#ifdef __cplusplus
extern "C" {
#endif

#define MAX_bm_image_CHANNEL 4

typedef enum bmcv_data_format_ { DATA_TYPE_FLOAT = 0, DATA_TYPE_BYTE = 4 } bmcv_data_format;
typedef enum bmcv_color_space_ { COLOR_YUV, COLOR_YCbCr, COLOR_RGB } bmcv_color_space;

typedef enum bm_image_format_ {
  YUV420P,
  NV12,
  NV21,
  RGB,
  BGR,
  RGB_PACKED,
  BGR_PACKED,
  BGR4N,
  RGB4N
} bm_image_format;

typedef struct bm_image_t {
  bmcv_color_space color_space;
  bmcv_data_format data_format;
  bm_image_format image_format;
  int image_width, image_height;
  bm_device_mem_t data[MAX_bm_image_CHANNEL];
  int stride[MAX_bm_image_CHANNEL];
} bmcv_image;

#include "bmcv_legacy_functions.h"

#ifdef __cplusplus
}
#endif
#endif
