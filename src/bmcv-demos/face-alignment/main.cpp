// A face recogniser wants every face at the same size, with the eyes in the same two places.
// One affine warp a face crops, turns and scales at once.
#include "demo.h"

const int FACES = 3, SIDE = 112;

// A landmark network would give these. They fit the sample; for your picture, put in your own.
struct Eyes {
  bmcv_point2f_t left, right;
};
const Eyes EYES[FACES] = {{{111.3, 197.6}, {148.7, 182.4}},
                          {{301.8, 146.2}, {350.2, 153.8}},
                          {{496.3, 206.1}, {523.7, 221.9}}};
const Eyes WANTED = {{38, 52}, {74, 52}};

// bmcv's matrix leads from an output pixel to the input: the reverse of OpenCV's.
static bmcv_affine_matrix matrix_for(Eyes eyes) {
  float span = WANTED.right.x - WANTED.left.x;
  float a = (eyes.right.x - eyes.left.x) / span, b = (eyes.right.y - eyes.left.y) / span;
  return {{a, -b, eyes.left.x - a * WANTED.left.x + b * WANTED.left.y,
           b, a, eyes.left.y - b * WANTED.left.x - a * WANTED.left.y}};
}

int main(int argc, char **argv) {
  bm_handle_t handle = open_device();
  // The warps take planar RGB only.
  bm_image frame = load_frame(handle, argc, argv, FORMAT_RGB_PLANAR);

  bm_image inputs[FACES], faces[FACES];
  bmcv_affine_matrix matrices[FACES];
  bmcv_affine_image_matrix lists[FACES];
  bmcv_rect_t places[FACES];
  for (int i = 0; i < FACES; i++) {
    inputs[i] = frame;
    faces[i] = new_image(handle, SIDE, SIDE, FORMAT_RGB_PLANAR);
    matrices[i] = matrix_for(EYES[i]);
    lists[i] = {&matrices[i], 1};
    places[i] = {i * SIDE, 0, SIDE, SIDE};
    float degrees = atan2(matrices[i].m[3], matrices[i].m[0]) * 180 / M_PI;
    printf("face %d leans by %.0f degrees\n", i, degrees);
  }
  CHECK(bmcv_image_warp_affine(handle, FACES, lists, inputs, faces, /* use_bilinear */ 1));

  // Side by side, the six eyes lie on one line.
  bm_image row = new_image(handle, FACES * SIDE, SIDE, FORMAT_RGB_PLANAR);
  CHECK(bmcv_image_vpp_stitch(handle, FACES, faces, row, places));

  destroy(frame, faces[0], faces[1], faces[2], row);
  bm_dev_free(handle);
}
