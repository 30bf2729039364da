// Image functions against the same work in plain loops.
#include "support.h"

enum { W = 32, H = 16, N = W * H };
static unsigned char in[4 * 3 * N], out[4 * 3 * N];
static float in_floats[3 * N], out_floats[3 * N];

static bm_device_mem_t memory_of(bm_image each) {
  bm_device_mem_t mem;
  OK(bm_image_get_contiguous_device_mem(1, &each, &mem));
  return mem;
}

static bm_image filled(bm_image each, void *data) {
  OK(bm_memcpy_s2d(h, memory_of(each), data));
  return each;
}

static bm_image picture(bm_image_format_ext format) { return filled(image(W, H, format), in); }
static void fetch(bm_image each, void *data) { OK(bm_memcpy_d2s(h, data, memory_of(each))); }

#define ALL(count, condition)                          \
  do {                                                 \
    int wrong = 0;                                     \
    EACH(i, count) {                                   \
      int x = i % W, y = i / W % H, c = i / N;         \
      wrong += !(condition);                           \
    }                                                  \
    CHECK(wrong == 0);                                 \
  } while (0)

static bmcv_image old(bm_image each) {
  bmcv_image described;
  OK(bm_image_to_bmcv_image(&each, &described));
  return described;
}

static void on_both_chips(void) {
  EACH(i, sizeof in) in[i] = i * 37 + i / 29;
  bm_image planar = picture(FORMAT_BGR_PLANAR), other = image(W, H, FORMAT_BGR_PLANAR), floats = typed(W, H, FORMAT_BGR_PLANAR, FLOATS);

  // The pairs follow the stored order.
  OK(bmcv_image_convert_to(h, 1, (bmcv_convert_to_attr){1, 0, 2, 10, 3, 20}, &planar, &floats));
  fetch(floats, out_floats);
  ALL(3 * N, out_floats[i] == in[i] * (c + 1) + 10 * c);

  int stride = 40;
  bm_image wide;
  OK(bm_image_create(h, H, W, FORMAT_BGR_PLANAR, BYTES, &wide, &stride));
  OK(bmcv_width_align(h, planar, wide));
  bm_write_bin(wide, "wide.raw");
  OK(bm_image_zeros(wide));
  fetch(wide, out);
  ALL(3 * N, out[i] == 0);
  bm_read_bin(wide, "wide.raw");
  fetch(wide, out);
  ALL(3 * N, out[(c * H + y) * 40 + x] == in[i]);
  bm_image_destroy(wide);

  OK(bmcv_img_bgrsplit(h, old(picture(FORMAT_RGB_PACKED)), old(other)));
  fetch(other, out);
  ALL(3 * N, out[i] == in[3 * (i % N) + c]);
  bm_image tall = image(H, W, FORMAT_BGR_PLANAR), half = image(16, 8, FORMAT_BGR_PLANAR);
  OK(bmcv_img_transpose(h, old(planar), old(tall)));
  fetch(tall, out);
  ALL(3 * N, out[c * N + x * H + y] == in[i]);
  OK(bmcv_img_crop(h, old(planar), 3, 5, 9, old(half)));
  fetch(half, out);
  ALL(3 * N, x >= 16 || y >= 8 || out[c * 128 + y * 16 + x] == in[i + 5 * W + 9]);
  OK(bmcv_img_scale(h, old(planar), 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 1, 0, 0, 7, 0, 9, old(half)));
  fetch(half, out);
  ALL(3 * N, x % 2 || y % 2 || out[c * 128 + y / 2 * 16 + x / 2] == (c == 0 ? in[i] : 5 + 2 * c));

  // Pure blue is hue 120; the margin stays 0.
  unsigned char blue[N * 3 / 2];
  EACH(i, sizeof blue) blue[i] = i < N ? 41 : i % 2 ? 110 : 240;
  bm_image nv12 = filled(image(W, H, FORMAT_NV12), blue), hsv = image(W, H, FORMAT_HSV_PLANAR);
  OK(bmcv_image_yuv2hsv(h, (bmcv_rect_t){0, 0, 28, H}, nv12, hsv));
  fetch(hsv, out);
  ALL(3 * N, abs(out[i] - (x < 2 || x >= 30 ? 0 : c == 0 ? 120 : 255)) <= 1);
  OK(bm_img_yuv2bgr(h, old(nv12), old(other)));
  fetch(other, out);
  ALL(3 * N, abs(out[i] - (c == 2 ? 255 : 0)) <= 1);

  bm_image doubled = image(2 * W, 2 * H, FORMAT_YUV420P), i420 = image(W, H, FORMAT_YUV420P);
  OK(bmcv_image_storage_convert(h, 1, &nv12, &i420));
  OK(bmcv_image_yuv_resize(h, 1, &i420, &doubled));
  fetch(doubled, out);
  ALL(6 * N, out[i] == (i < 4 * N ? 41 : i < 5 * N ? 240 : 110));

  // The bit stream stays on the device.
  void *stream = NULL;
  size_t size;
  bm_image decoded = {0};
  OK(bmcv_image_jpeg_enc(h, 1, &nv12, &stream, &size, 100, 1));
  OK(bmcv_image_jpeg_dec(h, &stream, &size, 1, &decoded, 1));
  fetch(decoded, out);
  ALL(N * 3 / 2, out[i] == (i < N ? 41 : i < N * 5 / 4 ? 240 : 110));
  bm_free_device(h, *(bm_device_mem_t *)stream);
  free(stream);
  bm_image_destroy(decoded);
}

static void bm1684x(void) {
  on_both_chips();
  bm_image planar = picture(FORMAT_BGR_PLANAR), other = image(W, H, FORMAT_BGR_PLANAR), floats = typed(W, H, FORMAT_BGR_PLANAR, FLOATS);

  // Here the pairs are R, G, B, and padding skips them.
  bmcv_convert_to_attr pairs = {1, 0, 2, 10, 3, 20};
  bmcv_padding_atrr_t pad = {0, 0, 24, H, 7, 8, 9, 1};
  int one = 1;
  OK(bmcv_image_csc_convert_to(h, 1, &planar, &floats, &one, &(bmcv_rect_t){0, 0, 24, H}, &pad, 1, CSC_MAX_ENUM, NULL, &pairs));
  fetch(floats, out_floats);
  ALL(3 * N, out_floats[i] == (x < 24 ? in[i] * (3 - c) + 10 * (2 - c) : 9 - c));

  float swap[12] = {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 0};
  OK(bmcv_image_vpp_csc_matrix_convert(h, 1, picture(FORMAT_YUV444P), &other, CSC_USER_DEFINED_MATRIX, (csc_matrix_t *)swap, 1, NULL));
  fetch(other, out);
  ALL(3 * N, out[i] == in[i]);

  // A program may rename the format in the struct.
  bm_image renamed = planar;
  renamed.image_format = FORMAT_RGB_PLANAR;
  OK(bmcv_image_storage_convert(h, 1, &renamed, &other));
  fetch(other, out);
  ALL(3 * N, out[i] == in[(2 - c) * N + i % N]);

  EACH(i, 3 * N) in_floats[i] = i * 0.37f - 100;
  OK(bmcv_image_quantify(h, filled(floats, in_floats), other));
  fetch(other, out);
  ALL(3 * N, out[i] == (int)fminf(fmaxf(in_floats[i], 0), 255));
  bm_image logs = filled(typed(W, H, FORMAT_GRAY, FLOATS), in_floats + N);
  OK(bmcv_matrix_log(h, logs, logs));
  fetch(logs, out_floats);
  ALL(N, fabsf(out_floats[i] - logf(in_floats[N + i])) < 1e-6);

  // In place, so the input must be read before it is written.
  OK(bmcv_image_rotate(h, filled(other, in), other, 180));
  fetch(other, out);
  ALL(3 * N, out[i] == in[c * N + N - 1 - i % N]);

  bmcv_affine_matrix shift = {{1, 0, 5, 0, 1, 0}};
  OK(bmcv_image_warp_affine_similar_to_opencv_padding(h, 1, &(bmcv_affine_image_matrix){&shift, 1}, &planar, &other, 1));
  fetch(other, out);
  ALL(3 * N, out[i] == (x < 5 ? 0 : in[i - 5]));
  CHECK(shift.m[2] == -5);

  unsigned char bits[8] = {1, 2, 4, 8, 16, 32, 64, 128};
  bm_device_mem_t diagonal = device(bits, 8);
  bm_image canvas = picture(FORMAT_RGB_PLANAR);
  OK(bmcv_image_watermark_superpose(h, &canvas, &diagonal, 1, 1, 1, &(bmcv_rect_t){3, 2, 8, 8}, (bmcv_color_t){1, 2, 3}));
  fetch(canvas, out);
  ALL(3 * N, out[i] == (x == y + 1 && y >= 2 && y < 10 ? c + 1 : in[i]));

  unsigned char glass[4 * 64];
  EACH(i, sizeof glass) glass[i] = i % 4 ? 200 : 51;
  bm_image pane = filled(image(8, 8, FORMAT_ARGB_PACKED), glass);
  OK(bmcv_image_overlay(h, filled(canvas, in), 1, &(bmcv_rect_t){0, 0, 8, 8}, &pane));
  fetch(canvas, out);
  ALL(3 * N, out[i] == (x < 8 && y < 8 ? lround(0.8 * in[i] + 40) : in[i]));

  // Grown to 26x26 at (14, -6), cut at the top, rounded up to 32x24, and moved back inside.
  OK(bmcv_image_mosaic(h, 1, filled(canvas, in), &(bmcv_rect_t){22, 2, 10, 10}, 1));
  fetch(canvas, out);
  ALL(3 * N, out[i] == (x < 8 ? in[i] : in[i - x % 8 - y % 8 * W]));
  bm_image frame = picture(FORMAT_NV12);
  OK(bmcv_image_mosaic(h, 1, frame, &(bmcv_rect_t){0, 0, 24, H}, 0));
  fetch(frame, out);
  ALL(N / 2, out[N + i] == (x < 24 ? in[N + x / 16 * 16 + x % 2] : in[N + i]));
}

static void bm1684(void) {
  on_both_chips();
  bm_image singles[3], results[3], four = typed(W, H, FORMAT_RGB_PLANAR, DATA_TYPE_EXT_4N_BYTE);
  EACH(n, 3) singles[n] = filled(image(W, H, FORMAT_RGB_PLANAR), in + 3 * N * n);
  EACH(n, 3) results[n] = typed(W, H, FORMAT_RGB_PLANAR, FLOATS);
  OK(bmcv_image_storage_convert(h, 3, singles, &four));
  fetch(four, out);
  EACH(n, 3) ALL(3 * N, out[4 * i + n] == in[3 * N * n + i]);
  OK(bmcv_image_convert_to(h, 3, (bmcv_convert_to_attr){2, 0, 2, 0, 2, 0}, &four, results));
  fetch(results[2], out_floats);
  ALL(3 * N, out_floats[i] == 2 * in[6 * N + i]);

  // Two matrices for one image.
  bmcv_affine_matrix shifts[2] = {{{1, 0, 0, 0, 1, 0}}, {{1, 0, 3, 0, 1, 0}}};
  OK(bmcv_image_warp(h, 1, &(bmcv_affine_image_matrix){shifts, 2}, singles, singles + 1));
  fetch(singles[2], out);
  ALL(3 * N, out[i] == in[x < W - 3 ? i + 3 : i - x + W - 1]);

  bm_image tiles[4];
  EACH(n, 4) tiles[n] = image(16, 8, FORMAT_RGB_PACKED);
  OK(bmcv_image_split(h, picture(FORMAT_RGB_PACKED), tiles));
  fetch(tiles[1], out);
  ALL(3 * 128, out[i] == in[i / 48 * 3 * W + 48 + i % 48]);

  // The line is centred on the edge, and clipped.
  OK(bmcv_image_draw_rectangle(h, singles[0], 1, &(bmcv_rect_t){10, 4, 40, 8}, 2, 1, 2, 3));
  fetch(singles[0], out);
  ALL(3 * N, out[i] == (x >= 9 && y >= 3 && y < 13 && (x < 11 || y < 5 || y >= 11) ? c + 1 : in[i]));

  bm_image larger = typed(2 * W, H, FORMAT_RGB_PLANAR, FLOATS);
  static float pasted[6 * N];
  OK(bmcv_image_copy_to(h, (bmcv_copy_to_attr_t){W, 0, 4, 5, 6, 1}, results[0], larger));
  fetch(larger, pasted);
  ALL(3 * N, pasted[2 * (i - x) + x] == 4 + c && pasted[2 * (i - x) + W + x] == 2 * in[i]);
  OK(bmcv_open_cpu_process(h));
  OK(bmcv_close_cpu_process(h));
}

int main(int argc, char **argv) { return run(argv[1], bm1684x, bm1684); }
