// For a library that runs on the device's ARM processor.
#pragma once
#include <stdio.h>

#define BMCPU_DEV_LOGLEVEL_DEBUG 0
#define BMCPU_DEV_LOGLEVEL_INFO 1
#define BMCPU_DEV_LOGLEVEL_WARN 2
#define BMCPU_DEV_LOGLEVEL_ERROR 3
#define BMCPU_DEV_LOGLEVEL_FATAL 4
#define BMCPU_DEV_LOGLEVEL_OFF 5

#ifdef __cplusplus
extern "C"
#endif
__attribute__((import_module("bmcpu"), import_name("log")))
void __bmcpu_log(unsigned int level, const char *text);

#define bmcpu_dev_log(level, ...)                 \
  do {                                            \
    char __text[1024];                            \
    snprintf(__text, sizeof __text, __VA_ARGS__); \
    __bmcpu_log(level, __text);                   \
  } while (0)

// The processor's cache is not modelled: mapped memory is always up to date.
static inline void bmcpu_dev_flush_dcache(void *start, void *end) {}
static inline void bmcpu_dev_flush_and_invalidate_dcache(void *start, void *end) {}
