// The types of bmcv, for C++ and C. Its functions are declared from their definitions in the simulator.
#ifndef BMCV_API_EXT_H
#define BMCV_API_EXT_H
#include "bmlib_runtime.h"

#ifdef __cplusplus
extern "C" {
#endif

// Images

typedef enum bm_image_format_ext_ {
  FORMAT_YUV420P,
  FORMAT_YUV422P,
  FORMAT_YUV444P,
  FORMAT_NV12,
  FORMAT_NV21,
  FORMAT_NV16,
  FORMAT_NV61,
  FORMAT_NV24,
  FORMAT_RGB_PLANAR,
  FORMAT_BGR_PLANAR,
  FORMAT_RGB_PACKED,
  FORMAT_BGR_PACKED,
  FORMAT_RGBP_SEPARATE,
  FORMAT_BGRP_SEPARATE,
  FORMAT_GRAY,
  FORMAT_COMPRESSED,
  FORMAT_HSV_PLANAR,
  FORMAT_ARGB_PACKED,
  FORMAT_ABGR_PACKED,
  FORMAT_YUV444_PACKED,
  FORMAT_YVU444_PACKED,
  FORMAT_YUV422_YUYV,
  FORMAT_YUV422_YVYU,
  FORMAT_YUV422_UYVY,
  FORMAT_YUV422_VYUY,
  FORMAT_RGBYP_PLANAR,
  FORMAT_HSV180_PACKED,
  FORMAT_HSV256_PACKED,
  FORMAT_BAYER,
  FORMAT_BAYER_RG8
} bm_image_format_ext;

typedef enum bm_image_data_format_ext_ {
  DATA_TYPE_EXT_FLOAT32,
  DATA_TYPE_EXT_1N_BYTE,
  DATA_TYPE_EXT_4N_BYTE,
  DATA_TYPE_EXT_1N_BYTE_SIGNED,
  DATA_TYPE_EXT_4N_BYTE_SIGNED,
  DATA_TYPE_EXT_FP16,
  DATA_TYPE_EXT_BF16
} bm_image_data_format_ext;

typedef enum bmcv_heap_id_ { BMCV_HEAP0_ID, BMCV_HEAP1_ID, BMCV_HEAP_ANY } bmcv_heap_id;
#define BMCV_IMAGE_FOR_IN BMCV_HEAP1_ID
#define BMCV_IMAGE_FOR_OUT BMCV_HEAP0_ID

struct bm_image_private;

struct bm_image {
  int width, height;
  bm_image_format_ext image_format;
  bm_image_data_format_ext data_type;
#ifdef __cplusplus
  bm_image_private *image_private = NULL;
#else
  struct bm_image_private *image_private;
#endif
};
typedef struct bm_image bm_image;

typedef struct bm_image_format_info {
  int plane_nb;
  bm_device_mem_t plane_data[8];
  int stride[8];
  int width, height;
  bm_image_format_ext image_format;
  bm_image_data_format_ext data_type;
  bool default_stride;
} bm_image_format_info_t;

// Places and colours

typedef struct bmcv_rect {
  int start_x, start_y, crop_w, crop_h;
} bmcv_rect_t;

typedef struct {
  int x, y;
} bmcv_point_t;

typedef struct {
  float x, y;
} bmcv_point2f_t;

typedef struct {
  unsigned char r, g, b;
} bmcv_color_t;

// Conversion and scaling. The SDKs of different chips spell `attr` in two ways; both work here.

typedef enum bmcv_resize_algorithm_ {
  BMCV_INTER_NEAREST,
  BMCV_INTER_LINEAR,
  BMCV_INTER_BICUBIC
} bmcv_resize_algorithm;

typedef enum csc_type {
  CSC_YCbCr2RGB_BT601,
  CSC_YPbPr2RGB_BT601,
  CSC_RGB2YCbCr_BT601,
  CSC_YCbCr2RGB_BT709,
  CSC_RGB2YCbCr_BT709,
  CSC_RGB2YPbPr_BT601,
  CSC_YPbPr2RGB_BT709,
  CSC_RGB2YPbPr_BT709,
  CSC_USER_DEFINED_MATRIX = 1000,
  CSC_MAX_ENUM
} csc_type_t;

// Integers scaled by 1024 on BM1684; the bits of floats on BM1684X.
typedef struct {
  int csc_coe00, csc_coe01, csc_coe02, csc_add0;
  int csc_coe10, csc_coe11, csc_coe12, csc_add1;
  int csc_coe20, csc_coe21, csc_coe22, csc_add2;
} csc_matrix_t;

typedef struct bmcv_padding_atrr_s {
  unsigned int dst_crop_stx, dst_crop_sty, dst_crop_w, dst_crop_h;
  unsigned char padding_r, padding_g, padding_b;
  int if_memset;
} bmcv_padding_atrr_t, bmcv_padding_attr_t;

typedef struct bmcv_copy_to_atrr_s {
  int start_x, start_y;
  unsigned char padding_r, padding_g, padding_b;
  int if_padding;
} bmcv_copy_to_atrr_t, bmcv_copy_to_attr_t;

typedef struct bmcv_resize_s {
  int start_x, start_y, in_width, in_height, out_width, out_height;
} bmcv_resize_t;

typedef struct bmcv_resize_image_s {
  bmcv_resize_t *resize_img_attr;
  int roi_num;
  unsigned char stretch_fit, padding_b, padding_g, padding_r;
  unsigned int interpolation;
} bmcv_resize_image;

typedef struct bmcv_convert_to_attr_s {
  float alpha_0, beta_0, alpha_1, beta_1, alpha_2, beta_2;
} bmcv_convert_to_attr;

// Warps

typedef struct bmcv_affine_matrix_s {
  float m[6];
} bmcv_affine_matrix, bmcv_warp_matrix;

typedef struct bmcv_affine_image_matrix_s {
  bmcv_affine_matrix *matrix;
  int matrix_num;
} bmcv_affine_image_matrix, bmcv_warp_image_matrix;

typedef struct bmcv_perspective_matrix_s {
  float m[9];
} bmcv_perspective_matrix;

typedef struct bmcv_perspective_image_matrix_s {
  bmcv_perspective_matrix *matrix;
  int matrix_num;
} bmcv_perspective_image_matrix;

// Top left, top right, bottom left, bottom right.
typedef struct bmcv_perspective_coordinate_s {
  int x[4], y[4];
} bmcv_perspective_coordinate;

typedef struct bmcv_perspective_image_coordinate_s {
  bmcv_perspective_coordinate *coordinate;
  int coordinate_num;
} bmcv_perspective_image_coordinate;

// Filters

typedef enum {
  BM_THRESH_BINARY,
  BM_THRESH_BINARY_INV,
  BM_THRESH_TRUNC,
  BM_THRESH_TOZERO,
  BM_THRESH_TOZERO_INV,
  BM_THRESH_TYPE_MAX
} bm_thresh_type_t;

typedef enum { BM_MORPH_RECT, BM_MORPH_CROSS, BM_MORPH_ELLIPSE } bmcv_morph_shape_t;

// Bit 0 of `type` enables `max_count`, and bit 1 `epsilon`.
typedef struct {
  int type, max_count;
  double epsilon;
} bmcv_term_criteria_t;

// Detections

#define MIN_PROPOSAL_NUM (1)
#define MAX_PROPOSAL_NUM (40000)
#define MAX_RECT_NUM (8 * 1024)
#define BMCV_YOLOV3_DETECT_OUT_MAX_NUM 200

typedef enum bm_cv_nms_alg_ { HARD_NMS, SOFT_NMS, ADAPTIVE_NMS, SSD_NMS, MAX_NMS_TYPE } bm_cv_nms_alg_e;
typedef enum { LINEAR_WEIGHTING, GAUSSIAN_WEIGHTING, MAX_WEIGHTING_TYPE } weighting_method_e;

typedef struct {
  float x1, y1, x2, y2, score;
} __attribute__((packed)) face_rect_t;

typedef struct nms_proposal {
  int size;
  face_rect_t face_rect[MAX_PROPOSAL_NUM];
  int capacity;
  face_rect_t *begin, *end;
} __attribute__((packed)) nms_proposal_t;

typedef struct {
  face_rect_t face_rect[MAX_RECT_NUM];
  int size, capacity;
  face_rect_t *begin, *end;
} __attribute__((packed)) m_proposal_t;

typedef struct yolov7_info {
  int scale;
  int *orig_image_shape;
  int model_h, model_w;
} yolov7_info_t;

#include "bmcv_functions.h"

#ifdef __cplusplus
}
#endif
#endif
