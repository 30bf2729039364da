// Launching kernels and managing device memory. Every call ends before it returns, and a mistake
// ends the run with an explanation, so the only status is sipuSuccess.
#pragma once
#include <stddef.h>
#include <stdint.h>

typedef enum sipuError { sipuSuccess } sipuError_t;
typedef struct __sipu_stream *sipuStream_t;

typedef enum sipuMemcpyKind {
  sipuMemcpyHostToHost,
  sipuMemcpyHostToDevice,
  sipuMemcpyDeviceToHost,
  sipuMemcpyDeviceToDevice,
  sipuMemcpyDefault,
} sipuMemcpyKind;

typedef struct dim3 {
  unsigned x, y, z;
#ifdef __cplusplus
  constexpr dim3(unsigned x = 1, unsigned y = 1, unsigned z = 1) : x(x), y(y), z(z) {}
#endif
} dim3;

__SIPU_IMPORT(index) dim3 __sipu_index(int which);
#define threadIdx __sipu_index(0)
#define blockIdx __sipu_index(1)
#define blockDim __sipu_index(2)
#define gridDim __sipu_index(3)

__SIPU_IMPORT(syncthreads) void __syncthreads(void);
__SIPU_IMPORT(syncblocks) void __syncblocks(void);

__SIPU_IMPORT(malloc) sipuError_t sipuMalloc(void **pointer, size_t bytes);
__SIPU_IMPORT(free) sipuError_t sipuFree(void *pointer);
__SIPU_IMPORT(memcpy) sipuError_t sipuMemcpy(void *to, const void *from, size_t bytes, sipuMemcpyKind kind);
__SIPU_IMPORT(memset) sipuError_t sipuMemset(void *to, int value, size_t bytes);

static inline sipuError_t sipuDeviceSynchronize(void) { return sipuSuccess; }
static inline sipuError_t sipuStreamSynchronize(sipuStream_t stream) { return sipuSuccess; }
static inline sipuError_t sipuStreamDestroy(sipuStream_t stream) { return sipuSuccess; }
static inline sipuError_t sipuGetLastError(void) { return sipuSuccess; }
static inline const char *sipuGetErrorString(sipuError_t error) { return "no error"; }

static inline sipuError_t sipuStreamCreate(sipuStream_t *stream) {
  *stream = 0;
  return sipuSuccess;
}

#ifdef __cplusplus
namespace sifmt {
using bfloat16 = __bf16;
using float16 = _Float16;
using float32 = float;
} // namespace sifmt

template <typename T> sipuError_t sipuMalloc(T **pointer, size_t bytes) {
  return sipuMalloc((void **)pointer, bytes);
}

inline sipuError_t sipuMemcpyAsync(void *to, const void *from, size_t bytes, sipuMemcpyKind kind,
                                   sipuStream_t stream = 0) {
  return sipuMemcpy(to, from, bytes, kind);
}

// `kernel<<<...>>>(...)` becomes `(__sipu_launch(...), kernel(...))`.
__SIPU_IMPORT(configure)
void __sipu_launch(dim3 grid, dim3 cluster, dim3 block, size_t shared_bytes = 0, sipuStream_t stream = 0);
#endif
