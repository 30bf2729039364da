// bmcv prepares a tensor, the kernel in tone.pl works on it, and bmcv turns the result back into
// bytes. The pixels never leave the device, and the timeline shows all three steps.
#include "demo.h"

// One field for each parameter of the kernel; a pointer is a 64-bit device address.
struct ToneArguments {
  unsigned long long output, input;
  int rows, columns;
};

static unsigned long long address_of(bm_image image) {
  bm_device_mem_t mem;
  CHECK(bm_image_get_device_mem(image, &mem));
  return bm_mem_get_device_addr(mem);
}

int main(int argc, char **argv) {
  bm_handle_t handle = open_device();
  bm_image frame = load_frame(handle, argc, argv, FORMAT_RGB_PLANAR);
  bm_image input = new_image(handle, WIDTH, HEIGHT, FORMAT_RGB_PLANAR, DATA_TYPE_EXT_FLOAT32);
  bm_image output = new_image(handle, WIDTH, HEIGHT, FORMAT_RGB_PLANAR, DATA_TYPE_EXT_FLOAT32);
  bmcv_convert_to_attr to_unit = {1 / 255.f, 0, 1 / 255.f, 0, 1 / 255.f, 0};
  CHECK(bmcv_image_convert_to(handle, 1, to_unit, &frame, &input));

  // On a board the PPL compiler writes the module; here it is the project's .pl files.
  tpu_kernel_module_t module = tpu_kernel_load_module_file(handle, "libkernel.so");
  tpu_kernel_function_t tone = tpu_kernel_get_function(handle, module, "tone");
  ToneArguments arguments = {address_of(output), address_of(input), 3 * HEIGHT, WIDTH};
  CHECK(tpu_kernel_launch(handle, tone, &arguments, sizeof arguments));
  CHECK(tpu_kernel_unload_module(handle, module));

  bm_image result = new_image(handle, WIDTH, HEIGHT, FORMAT_RGB_PLANAR);
  CHECK(bmcv_image_quantify(handle, output, result));

  destroy(frame, input, output, result);
  bm_dev_free(handle);
}
