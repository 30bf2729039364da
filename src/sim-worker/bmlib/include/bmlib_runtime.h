// The types of bmlib. Its functions are declared from their definitions in the simulator.
#ifndef BMLIB_RUNTIME_H_
#define BMLIB_RUNTIME_H_
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#define DECL_EXPORT
#define DECL_IMPORT

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
  BM_SUCCESS,
  BM_ERR_DEVNOTREADY,
  BM_ERR_FAILURE,
  BM_ERR_TIMEOUT,
  BM_ERR_PARAM,
  BM_ERR_NOMEM,
  BM_ERR_DATA,
  BM_ERR_BUSY,
  BM_ERR_NOFEATURE,
  BM_NOT_SUPPORTED
} bm_status_t;

typedef struct bm_context *bm_handle_t;

// Memory

#define BM_MEM_ADDR_NULL (0xfffffffff)
#define BM_MEM_NULL (bm_mem_null())

typedef enum {
  BM_MEM_TYPE_DEVICE,
  BM_MEM_TYPE_HOST,
  BM_MEM_TYPE_SYSTEM,
  BM_MEM_TYPE_INT8_DEVICE,
  BM_MEM_TYPE_INVALID
} bm_mem_type_t;

typedef union {
  struct {
    bm_mem_type_t mem_type : 3;
    unsigned int gmem_heapid : 3, reserved : 26;
  } u;
  unsigned int rawflags;
} bm_mem_flags_t;

typedef union {
  struct {
    unsigned long long device_addr;
    unsigned int reserved;
    int dmabuf_fd;
  } device;
  struct {
    void *system_addr;
    unsigned int reserved0;
    int reserved1;
  } system;
} __bm_mem_place;

typedef struct bm_mem_desc {
  __bm_mem_place u;
  bm_mem_flags_t flags;
  unsigned int size;
} bm_mem_desc_t, bm_device_mem_t, bm_system_mem_t;

typedef struct bm_mem_desc_u64 {
  __bm_mem_place u;
  bm_mem_flags_t flags;
  unsigned long long size;
} bm_mem_desc_u64_t, bm_device_mem_u64_t, bm_system_mem_u64_t;

// The older names of the 64-bit descriptor.
#define sg_mem_desc bm_mem_desc_u64
typedef bm_mem_desc_u64_t sg_mem_desc_t, sg_device_mem_t, sg_system_mem_t;

struct stride_cfg {
  unsigned short width, height, src_width, dst_width, format, fixed_data;
  bool flush;
};

// Statistics and management

struct bm_heap_stat {
  unsigned int mem_total, mem_avail, mem_used;
};

typedef struct bm_heap_stat_byte {
  unsigned int heap_id;
  unsigned long long mem_total, mem_avail, mem_used, mem_start_addr;
} bm_heap_stat_byte_t;

typedef struct bm_dev_stat {
  int mem_total, mem_used, tpu_util, heap_num;
  struct bm_heap_stat heap_stat[4];
} bm_dev_stat_t;

typedef struct bm_profile {
  unsigned long cdma_in_time, cdma_in_counter, cdma_out_time, cdma_out_counter;
  unsigned long tpu_process_time, tpu1_process_time, sent_api_counter, completed_api_counter;
} bm_profile_t;

typedef enum { PERF_MONITOR_GDMA, PERF_MONITOR_TPU } PERF_MONITOR_ID;

typedef struct bm_perf_monitor {
  long long buffer_start_addr;
  int buffer_size;
  PERF_MONITOR_ID monitor_id;
} bm_perf_monitor_t;

#define BM1682_CHIPID_BIT_MASK 1
#define BM1684_CHIPID_BIT_MASK 2
#define BM1686_CHIPID_BIT_MASK 4

struct bm_misc_info {
  int pcie_soc_mode, ddr_ecc_enable;
  long long ddr0a_size, ddr0b_size, ddr1_size, ddr2_size;
  unsigned int chipid;
  unsigned long chipid_bit_mask;
  unsigned int driver_version;
  int domain_bdf, board_version, a53_enable, dyn_enable;
};

typedef struct bootloader_version {
  char *bl1_version, *bl2_version, *bl31_version, *uboot_version;
} boot_loader_version;

#define bm_get_tpu_core_num bm_get_tpu_scalar_num

// Logging

#define BMLIB_LOG_QUIET -8
#define BMLIB_LOG_PANIC 0
#define BMLIB_LOG_FATAL 8
#define BMLIB_LOG_ERROR 16
#define BMLIB_LOG_WARNING 24
#define BMLIB_LOG_INFO 32
#define BMLIB_LOG_VERBOSE 40
#define BMLIB_LOG_DEBUG 48
#define BMLIB_LOG_TRACE 56

// Weak, so that all of a program's files share one of each.
__attribute__((weak)) int __bmlib_log_level = BMLIB_LOG_ERROR;
__attribute__((weak)) void (*__bmlib_log_callback)(const char *, int, const char *, va_list);

typedef void (*bmlib_api_dbg_callback)(int, int, int, const char *);

#define BM_CHECK_RET(call)                                                                      \
  do {                                                                                          \
    bm_status_t __status = (bm_status_t)(call);                                                 \
    if (__status != BM_SUCCESS) {                                                               \
      bmlib_log("BM_CHECK", BMLIB_LOG_ERROR, "%s:%d: status %d in %s\n", __FILE__, __LINE__,    \
                __status, __func__);                                                            \
      return __status;                                                                          \
    }                                                                                           \
  } while (0)

// The device's ARM processor, and kernels

typedef enum { BMCPU_IDLE, BMCPU_RUNNING, BMCPU_FAULT } bm_cpu_status_t;
#define BMCPU_EXEC_OPT_NO_FLUSH_CACHE 1

typedef struct bm_module *tpu_kernel_module_t;
typedef int tpu_kernel_function_t;

typedef struct {
  int core_id;
  tpu_kernel_function_t func_id;
  void *param_data;
  unsigned int param_size;
} tpu_launch_param_t;

#include "bmlib_functions.h"

#ifdef __cplusplus
}
#endif
#endif
