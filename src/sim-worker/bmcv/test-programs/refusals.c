// A comment after a call gives the code of its warning, then words that the message must hold.
#include "support.h"

static void creation(void) {
  bm_image a, never = {0}, packed = bare(64, 64, FORMAT_COMPRESSED, BYTES), out = image(64, 64, FORMAT_GRAY);
  int narrow = 60, odd = 258;
  void *planes[2] = {&a, NULL};
  EXPECT(4, bm_image_create(h, 0, 64, FORMAT_GRAY, BYTES, &a, NULL)); // invalid-argument: 64x0
  EXPECT(4, bm_image_create(h, 8, 64, FORMAT_NV12, DATA_TYPE_EXT_4N_BYTE, &a, NULL)); // invalid-argument: NV12; 4N_BYTE
  EXPECT(4, bm_image_create(h, 8, 64, FORMAT_GRAY, BYTES, &a, &narrow)); // invalid-argument: 60; 64; hangs
  EXPECT(4, bm_image_create(h, 8, 64, FORMAT_GRAY, FLOATS, &a, &odd)); // misaligned: 258
  EXPECT(1, bm_image_create(NULL, 8, 64, FORMAT_GRAY, BYTES, &a, NULL)); // invalid-argument: handle is NULL
  OK(bm_image_destroy(a));
  memset(&a, 0x11, sizeof a);
  OK(bm_image_destroy(a)); // uninitialized-read: 0x11111111
  EXPECT(6, bmcv_image_vpp_convert(h, 1, never, &out, NULL, 1)); // invalid-argument: bm_image_create
  EXPECT(9, bmcv_image_vpp_convert(h, 1, packed, &out, NULL, 1)); // not-modelled: FORMAT_COMPRESSED; 'packed'
  EXPECT(6, bm_image_alloc_dev_mem(packed, BMCV_HEAP_ANY)); // invalid-argument: FORMAT_COMPRESSED
  EXPECT(5, bm_image_copy_host_to_device(image(8, 8, FORMAT_NV12), planes)); // invalid-argument: buffers[1]
  bm_device_mem_t small = device(NULL, 100);
  OK(bm_image_attach(bare(16, 16, FORMAT_GRAY, BYTES), &small)); // out-of-bounds: 256; 100
  bm_image apart[2] = {image(8, 8, FORMAT_GRAY), image(8, 8, FORMAT_GRAY)};
  EXPECT(6, bm_image_get_contiguous_device_mem(2, apart, &small)); // invalid-argument: apart[1]
  EXPECT(6, bm_image_alloc_contiguous_mem(2, apart, BMCV_HEAP_ANY)); // invalid-argument: already has memory
  out.height = 65;
  EXPECT(6, bm_image_zeros(out)); // invalid-argument: changed; 64x64
}

static void post_processor(void) {
  bm_image in = image(64, 48, FORMAT_NV12), out = image(32, 32, FORMAT_RGB_PACKED), wide = image(2048, 8, FORMAT_GRAY);
  bm_image tiny = image(8, 8, FORMAT_GRAY), nv16 = image(32, 32, FORMAT_NV16), floats = typed(32, 32, FORMAT_RGB_PACKED, FLOATS);
  bmcv_rect_t low = {40, -2, 30, 30}, thin = {0, 0, 4, 30};
  bmcv_padding_atrr_t pad = {0, 0, 32, 32, 0, 0, 0, 2};
  csc_matrix_t scaled = {1192, 0, 1634};
  EXPECT(4, bmcv_image_vpp_convert(h, 1, in, &out, &low, 1)); // out-of-bounds: 64x48; top by 2; right by 6
  EXPECT(4, bmcv_image_vpp_convert(h, 1, in, &out, &thin, 1)); // limit: 4x30; 8 to 8192
  EXPECT(4, bmcv_image_vpp_convert(h, 1, in, &out, NULL, BMCV_INTER_BICUBIC)); // unsupported-on-chip: needs BM1684
  EXPECT(4, bmcv_image_vpp_convert(h, 513, in, &out, NULL, 1)); // limit: 513; 512
  EXPECT(6, bmcv_image_vpp_convert(h, 1, in, &nv16, NULL, 1)); // invalid-argument: FORMAT_NV16
  EXPECT(6, bmcv_image_vpp_convert(h, 1, floats, &out, NULL, 1)); // invalid-argument: FLOAT32; 1N_BYTE
  OK(bmcv_image_vpp_convert(h, 1, wide, &tiny, NULL, 1)); // limit: 2048x8; 128; nothing is written; BM_SUCCESS
  OK(bmcv_image_vpp_convert(h, 1, in, &floats, NULL, 1)); // invalid-argument: RGB_PACKED; nothing is written
  EXPECT(4, bmcv_image_vpp_convert_padding(h, 1, in, &out, &pad, NULL, 1)); // invalid-argument: if_memset is 2
  EXPECT(4, bmcv_image_vpp_basic(h, 1, &in, &out, NULL, &low, NULL, 1, CSC_MAX_ENUM, NULL)); // invalid-argument: crop_num_vec
  EXPECT(4, bmcv_image_vpp_csc_matrix_convert(h, 1, in, &out, CSC_RGB2YCbCr_BT601, NULL, 1, NULL)); // invalid-argument: contradicts
  OK(bmcv_image_vpp_csc_matrix_convert(h, 1, in, &out, CSC_USER_DEFINED_MATRIX, &scaled, 1, NULL)); // invalid-argument: bits of floats
  EXPECT(4, bmcv_image_draw_rectangle(h, out, 1, &low, 2, 0, 0, 0)); // out-of-bounds: 32x32
  EXPECT(4, bmcv_image_fill_rectangle(h, out, 1, &thin, 0, 0, 0)); // limit: 4x30
}

static void bm1684x(void) {
  creation();
  post_processor();
  bm_image grey = image(32, 32, FORMAT_GRAY), less = image(32, 16, FORMAT_GRAY), rgb = image(32, 32, FORMAT_RGB_PLANAR), zeroed = {0};
  bmcv_affine_matrix flat = {{1, 2, 0, 2, 4, 0}};
  bmcv_affine_image_matrix list = {&flat, 1};
  bm_device_mem_t mem = device(NULL, 4096);
  float value[4];
  void *data = "not a picture", *plan;
  size_t size = 13;
  unsigned long lengths[2] = {13};
  EXPECT(8, bmcv_image_sobel(h, grey, grey, 1, 0, 3, 1, 0)); // unsupported-on-chip: bm1684
  EXPECT(4, bmcv_image_gaussian_blur(h, grey, grey, 5, 5, 1, 0)); // unsupported-on-chip: 5x5; BM1684 takes
  EXPECT(6, bmcv_image_absdiff(h, grey, less, grey)); // invalid-argument: 32x32; 32x16
  EXPECT(4, bmcv_image_bitwise_or(h, grey, rgb, grey)); // invalid-argument: FORMAT_GRAY; FORMAT_RGB_PLANAR
  EXPECT(9, bmcv_image_transpose(h, less, grey)); // invalid-argument: must be 16x32
  EXPECT(9, bmcv_image_pyramid_down(h, grey, less)); // invalid-argument: half of 32x32
  EXPECT(4, bmcv_image_laplacian(h, grey, bare(32, 32, FORMAT_GRAY, BYTES), 3)); // invalid-argument: no device memory
  EXPECT(2, bmcv_image_warp_affine(h, 1, &list, &grey, &grey, 0)); // invalid-argument: RGB_PLANAR
  EXPECT(2, bmcv_image_warp_affine_similar_to_opencv(h, 1, &list, &rgb, &rgb, 0)); // invalid-argument: no inverse
  EXPECT(2, bmcv_image_put_text(h, rgb, "a", (bmcv_point_t){0}, (bmcv_color_t){0}, 1, 1)); // invalid-argument: GRAY
  EXPECT(6, bmcv_image_jpeg_enc(h, 1, &rgb, &data, &size, 85, 0)); // invalid-argument: YUV420P
  EXPECT(2, bmcv_image_jpeg_dec(h, &data, &size, 1, &zeroed, 0)); // bad-file: not a JPEG
  EXPECT(6, bmcv_base64_dec(h, HOST(data), mem, lengths)); // invalid-argument: byte 3
  EXPECT(4, bmcv_fft_1d_create_plan(h, 1, 14, true, &plan)); // invalid-argument: 14
  EXPECT(9, bmcv_nms_ext(h, mem, 1025, 0.5, mem, 1, 0, HARD_NMS, 1, 0, NULL, 0)); // limit: 1025; 1024
  EXPECT(2, bmcv_gemm_ext(h, true, false, 2, 2, 2, 1, mem, mem, 0, mem, mem, FLOATS, FLOATS)); // invalid-argument: transposed
  OK(bmcv_gemm(h, false, false, 2, 2, 2, 1, mem, 8, mem, 2, 0, mem, 2)); // unsupported-on-chip: lda is 8
  EXPECT(4, bmcv_min_max(h, HOST(value), value, value, 4)); // invalid-argument: system memory
  EXPECT(4, bmcv_sort(h, mem, mem, 3, mem, mem, 4, 0, false, false)); // invalid-argument: 4 of only 3
  EXPECT(4, bmcv_as_strided(h, mem, mem, 4, 4, 3, 3, 8, 1)); // out-of-bounds: 18; 16
  bm_read_bin(grey, "absent.raw"); // missing-file: absent.raw
}

static void bm1684(void) {
  bm_image in = image(64, 64, FORMAT_RGB_PLANAR), out = image(64, 32, FORMAT_RGB_PLANAR), twin = image(64, 64, FORMAT_RGB_PLANAR);
  bm_image low = bare(64, 64, FORMAT_RGB_PLANAR, BYTES), small = image(8, 8, FORMAT_RGB_PLANAR), grey = image(2046, 16, FORMAT_GRAY);
  bmcv_padding_atrr_t pad = {0, 0, 64, 32, 0, 0, 0, 1};
  bmcv_rect_t past = {8, 0, 64, 32}, part = {0, 0, 16, 16};
  bm_device_mem_t mem = device(NULL, 64);
  OK(bm_image_alloc_dev_mem(low, BMCV_HEAP0_ID));
  OK(bmcv_image_vpp_convert(h, 1, low, &out, NULL, BMCV_INTER_BICUBIC));
  EXPECT(2, bmcv_image_vpp_convert_padding(h, 1, low, &out, &pad, NULL, 1)); // invalid-argument: heap 0
  EXPECT(2, bmcv_image_vpp_convert_padding(h, 1, in, &out, &pad, &past, 1)); // out-of-bounds: right by 8
  EXPECT(9, bmcv_image_vpp_convert(h, 1, in, &small, NULL, 1)); // limit: 16 to 4096
  EXPECT(4, bmcv_image_crop(h, 1, &past, in, &out)); // out-of-bounds: right by 8
  EXPECT(4, bmcv_image_crop(h, 1, &part, in, &out)); // invalid-argument: must be 16x16
  OK(bmcv_image_storage_convert(h, 1, &in, &twin)); // invalid-argument: copies nothing
  EXPECT(6, bmcv_image_convert_to(h, 1, (bmcv_convert_to_attr){0}, &in, &out)); // invalid-argument: same size
  EXPECT(4, bmcv_image_gaussian_blur(h, in, twin, 33, 3, 1, 0)); // limit: 33; 31
  EXPECT(9, bmcv_image_gaussian_blur(h, grey, grey, 3, 3, 1, 0)); // limit: 2046; 2045
  EXPECT(8, bmcv_image_mosaic(h, 1, in, &part, 0)); // unsupported-on-chip: bm1684x
  EXPECT(9, bmcv_hamming_distance(h, mem, mem, mem, 1, 1, 1)); // unsupported-on-chip: bm1684x
  EXPECT(9, bmcv_image_fusion(h, grey, grey, grey, 0, 0, 0, 1, 1, mem)); // not-modelled: not published
}

static void lifetimes(void) {
  bm_image leaked, twice;
  bm_dev_request(&h, 0);
  bm_image_create(h, 16, 16, FORMAT_GRAY, BYTES, &leaked, NULL); // leak: bm_image_destroy
  bm_image_alloc_dev_mem(leaked, BMCV_HEAP_ANY);
  bm_image_create(h, 16, 16, FORMAT_GRAY, BYTES, &twice, NULL);
  bm_image_destroy(twice);
  CHECK(!bm_image_is_attached(twice)); // use-after-free: image_private
  bm_image_destroy(twice); // double-free: image
  bm_device_mem_t mem;
  bm_image_create(h, 16, 16, FORMAT_GRAY, BYTES, &twice, NULL);
  bm_image_alloc_dev_mem(twice, BMCV_HEAP_ANY);
  bm_image_get_device_mem(twice, &mem);
  bm_free_device(h, mem);
  bm_image_destroy(twice); // double-free: 256 bytes
  bm_dev_free(h);
}

int main(int argc, char **argv) {
  if (strcmp(argv[1], "lifetimes")) return run(argv[1], bm1684x, bm1684);
  lifetimes();
}
