// Sends numbers through a kernel, then through a library on the device's ARM processor.
#include <stdio.h>
#include "bmlib_runtime.h"

int main(void) {
  float values[4] = {1, 2, 3, 4};
  bm_handle_t handle;
  bm_device_mem_t input, output;
  bm_dev_request(&handle, 0);
  bm_malloc_device_byte(handle, &input, sizeof values);
  bm_malloc_device_byte(handle, &output, sizeof values);
  bm_memcpy_s2d(handle, input, values);

  struct __attribute__((packed)) {
    unsigned long long output;
    int count;
    unsigned long long input;
    float factor;
  } args = {output.u.device.device_addr, 3, input.u.device.device_addr + 4, 10};
  tpu_kernel_module_t module = tpu_kernel_load_module_file(handle, "libkernels.so");
  tpu_kernel_function_t scale = tpu_kernel_get_function(handle, module, "scale");
  printf("%d ", tpu_kernel_launch(handle, scale, &args, 8));
  printf("%d\n", tpu_kernel_launch(handle, scale, &args, sizeof args));
  tpu_kernel_unload_module(handle, module);

  int process = bmcpu_open_process(handle, 0, -1);
  bmcpu_load_library(handle, process, "libsum.so", -1);
  void *mapped = bmcpu_map_phys_addr(handle, process, (void *)output.u.device.device_addr, 16, -1);
  printf("%d\n", bmcpu_exec_function(handle, process, "sum", &mapped, sizeof mapped, -1));
  bmcpu_get_log(handle, process, "cpu.log", -1);
  bmcpu_close_process(handle, process, -1);

  bm_memcpy_d2s(handle, values, output);
  printf("%g %g %g %g\n", values[0], values[1], values[2], values[3]);
  bm_free_device(handle, input);
  bm_free_device(handle, output);
  bm_dev_free(handle);
}
