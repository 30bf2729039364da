#include <stdio.h>
#include "bmlib_runtime.h"

int main() {
  bm_handle_t handle;
  if (bm_dev_request(&handle, 0) != BM_SUCCESS) return 1;

  int sent = 42, received = 0;
  bm_device_mem_t memory;
  bm_malloc_device_byte(handle, &memory, sizeof sent);
  bm_memcpy_s2d(handle, memory, &sent);
  bm_memcpy_d2s(handle, &received, memory);
  printf("%d\n", received);

  bm_free_device(handle, memory);
  bm_dev_free(handle);
  return 0;
}
