// Each argument names one group of calls. A line that must be reported is marked with its code.
#include <stdio.h>
#include <string.h>
#include "bmlib_runtime.h"

static bm_handle_t handle;
static unsigned char bytes[64];

static void show(bm_handle_t on, bm_device_mem_t mem, int count) {
  unsigned char copy[64];
  bm_memcpy_d2s_partial(on, copy, mem, count);
  for (int i = 0; i < count; i++) printf("%d%c", copy[i], i + 1 < count ? ' ' : '\n');
}

static void copies(void) {
  bm_handle_t other;
  bm_device_mem_t mem, far, converted;
  sg_device_mem_t wide;
  struct stride_cfg rows = {2, 2, 4, 3, 1, 99, true};
  bm_dev_request(&other, 2);
  bm_malloc_device_byte(handle, &mem, 16);
  bm_malloc_device_byte(other, &far, 16);
  bm_memcpy_s2d_stride(handle, mem, bytes, &rows);
  show(handle, mem, 7);
  bm_memcpy_s2d_gather(handle, mem, 4, bytes + 10, 2ull, bytes + 20, 3ull);
  bm_memcpy_c2c(handle, other, mem, far, false);
  show(other, far, 6);
  printf("%d\n", bm_memcpy_d2s(handle, bytes, far));  // another device
  bm_mem_convert_system_to_device_coeff(handle, &converted, bm_mem_from_system(bytes + 30), true, 1);
  bm_memcpy_d2d_stride(handle, mem, 4, converted, 1, 2, 1);
  show(handle, mem, 6);
  sg_malloc_device_byte_heap(handle, &wide, 2, 3ull << 30);
  bm_memcpy_s2d_partial_offset_u64(handle, wide, bytes + 40, 2, (3ull << 30) - 2);
  show(handle, bm_mem_from_device(0x400000000 + (3ull << 30) - 3, 3), 3);
  sg_free_device(handle, wide);
  bm_free_device(handle, converted);
  bm_free_device(handle, mem);
  bm_free_device(other, far);
  bm_dev_free(other);
}

static void mapping(void) {
  bm_device_mem_t mem;
  unsigned long long address, physical;
  bm_malloc_device_byte(handle, &mem, 256);
  if (bm_mem_mmap_device_mem(handle, &mem, &address) == BM_SUCCESS) {  // pcie
    unsigned char *mapped = (unsigned char *)address;
    mapped[0] = 5;
    show(handle, mem, 1);
    bm_mem_flush_device_mem(handle, &mem);
    show(handle, mem, 1);
    bm_memset_device(handle, 9, mem);
    printf("%d ", mapped[128]);
    bm_mem_invalidate_partial_device_mem(handle, &mem, 128, 128);
    bm_mem_vir_to_phy(handle, address + 16, &physical);
    printf("%d %d %llx\n", mapped[128], mapped[0], physical);
    bm_mem_invalidate_device_mem(handle, &mem);
    bm_mem_unmap_device_mem(handle, mapped, 256);
    bm_mem_mmap_device_mem_no_cache(handle, &mem, &address);
    mapped = (unsigned char *)address;
    mapped[1] = 6;
    bm_memcpy_d2d_byte(handle, mem, 2, mem, 1, 1);
    printf("%d\n", mapped[2]);
    bm_mem_unmap_device_mem(handle, mapped, 256);
  }
  bm_free_device(handle, mem);
}

static void listen(const char *tag, int level, const char *format, va_list args) {
  printf("heard %s %d ", tag, level);
  vprintf(format, args);
}

static void board(void) {
  static char frame[3000000];
  bm_device_mem_t mem;
  bm_profile_t profile;
  bm_heap_stat_byte_t heap;
  char name[32], serial[18];
  int count, mhz;
  bm_malloc_device_byte_heap(handle, &mem, 1, sizeof frame);
  bm_memcpy_s2d(handle, mem, frame);
  bm_get_profile(handle, &profile);
  bm_get_gmem_heap_stat_byte_by_id(handle, &heap, 1);
  printf("%lu %lu %lu, %llx %llu\n", profile.cdma_in_counter, profile.cdma_in_time,
         profile.cdma_out_counter, heap.mem_start_addr, heap.mem_used);
  bm_dev_getcount(&count);
  bm_get_board_name(handle, name);
  bm_get_sn(handle, serial);
  bm_set_clk_tpu_freq(handle, 500);
  bm_get_clk_tpu_freq(handle, &mhz);
  printf("%d %s %zu %d\n", count, name, strlen(serial), mhz);
  bmlib_log("app", BMLIB_LOG_INFO, "hidden\n");
  bmlib_log_set_level(BMLIB_LOG_INFO);
  bmlib_log("app", BMLIB_LOG_INFO, "frame %d\n", 3);
  bmlib_log_set_callback(listen);
  bmlib_log("app", BMLIB_LOG_DEBUG, "frame %d\n", 4);
  bm_free_device(handle, mem);
}

static void mistakes(void) {
  bm_device_mem_t kept, stale, fresh;
  for (int i = 0; i < 3; i++) bm_malloc_device_byte(handle, &kept, 100);  // leak
  printf("%d ", bm_malloc_device_byte(NULL, &stale, 4));                  // invalid-argument
  printf("%d ", bm_memset_device_ext(handle, bytes, 3, kept));            // misaligned
  printf("%d ", bm_memcpy_d2d_byte(handle, kept, 99, kept, 0, 2));        // out-of-bounds
  printf("%d ", bm_load_firmware(handle, "a", "b"));                      // not-modelled
  printf("%d", bm_malloc_device_dword(handle, &fresh, 1 << 30 | 1));      // limit
}

static void after_free(void) {
  bm_device_mem_t stale, fresh;
  bm_malloc_device_byte(handle, &stale, 8);  // allocates
  bm_free_device(handle, stale);
  bm_malloc_device_byte(handle, &fresh, 8);
  bm_memcpy_s2d(handle, stale, bytes);  // use-after-free
}

int main(int argc, char **argv) {
  for (int i = 0; i < 64; i++) bytes[i] = i;
  bm_dev_request(&handle, 0);
  if (!strcmp(argv[1], "copies")) copies();
  if (!strcmp(argv[1], "mapping")) mapping();
  if (!strcmp(argv[1], "board")) board();
  if (!strcmp(argv[1], "mistakes")) mistakes();
  if (!strcmp(argv[1], "after-free")) after_free();
  bm_dev_free(handle);
  return 0;
}
