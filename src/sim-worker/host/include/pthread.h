#pragma once
#include_next <pthread.h>

#ifdef __cplusplus
extern "C"
#endif
__attribute__((noreturn)) void pthread_exit(void *result);
