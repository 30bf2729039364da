// What a JPEG loses. Change QUALITY and run again, or zoom in on the 8 x 8 blocks.
#include "demo.h"

const int QUALITY = 15;

int main(int argc, char **argv) {
  bm_handle_t handle = open_device();
  bm_image frame = load_frame(handle, argc, argv, FORMAT_RGB_PLANAR);

  // The JPU takes YUV as it is, and JPEG means full range: YPbPr, not the default YCbCr.
  // The default here is the usual reason why colours look washed out.
  bm_image yuv = new_image(handle, WIDTH, HEIGHT, FORMAT_YUV420P);
  CHECK(bmcv_image_vpp_csc_matrix_convert(handle, 1, frame, &yuv, CSC_RGB2YPbPr_BT601));

  void *jpeg = NULL;  // Given NULL, the encoder allocates.
  size_t size;
  CHECK(bmcv_image_jpeg_enc(handle, 1, &yuv, &jpeg, &size, QUALITY));
  FILE *file = fopen("small.jpg", "wb");
  fwrite(jpeg, 1, size, file);
  fclose(file);

  bm_image decoded = {};  // Given an empty image, the decoder creates it.
  CHECK(bmcv_image_jpeg_dec(handle, &jpeg, &size, 1, &decoded));
  free(jpeg);
  bm_image restored = new_image(handle, WIDTH, HEIGHT, FORMAT_RGB_PLANAR);
  CHECK(bmcv_image_vpp_csc_matrix_convert(handle, 1, decoded, &restored, CSC_YPbPr2RGB_BT601));

  bm_image error = new_image(handle, WIDTH, HEIGHT, FORMAT_RGB_PLANAR);
  bm_image louder = new_image(handle, WIDTH, HEIGHT, FORMAT_RGB_PLANAR);
  CHECK(bmcv_image_absdiff(handle, frame, restored, error));
  CHECK(bmcv_image_convert_to(handle, 1, {8, 0, 8, 0, 8, 0}, &error, &louder));

  static unsigned char errors[3 * WIDTH * HEIGHT];
  download(error, errors);
  double squares = 0;
  for (int each : errors) squares += each * each;
  printf("%zu bytes, %.0f times smaller, PSNR %.1f dB\n", size, 1.0 * sizeof errors / size,
         10 * log10(255 * 255 * 1.0 * sizeof errors / squares));

  destroy(frame, yuv, decoded, restored, error, louder);
  bm_dev_free(handle);
}
