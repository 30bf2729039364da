// For a C file that computes in __bf16. That type needs operators, so the file is compiled as
// C++, with the commonest differences smoothed over.
#pragma once
#include <stdlib.h>

struct __sipu_any_pointer {
  void *__pointer;
  template <typename T> operator T *() const { return (T *)__pointer; }
};

#define malloc(bytes) (__sipu_any_pointer{malloc(bytes)})
#define calloc(count, each) (__sipu_any_pointer{calloc(count, each)})
#define realloc(old, bytes) (__sipu_any_pointer{realloc(old, bytes)})
#define aligned_alloc(alignment, bytes) (__sipu_any_pointer{aligned_alloc(alignment, bytes)})
#define restrict __restrict
