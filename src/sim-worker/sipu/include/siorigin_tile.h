// The SIPU's tile core.
#pragma once
#include <riscv_vector.h>

typedef _Float16 float16_t;
typedef __bf16 bfloat16_t;

// The vendor's names for these four are not published.
typedef struct { uint8_t bits; } float8e4m3_t;
typedef struct { uint8_t bits; } float8e5m2_t;
typedef struct { uint8_t bits; } int4x2_t;
typedef struct { uint8_t bits; } uint4x2_t;

// How many rows an instruction sees in a tile.
enum { t_r32, t_r16, t_r8 };

#define __SIPU_TILE(name, bytes) typedef struct { unsigned char __bytes[bytes]; } name;

// Generated for each program: the types, and the intrinsics that it names.
#include <sipu_tile_intrinsics.h>

// The rest of this file is TPU Playground's own convention for asynchronous copies.

enum { TMAP_FORMAT_LINEAR, TMAP_FORMAT_TILED };

typedef struct SItensorMap {
  const void *address;
  uint32_t element_bytes;
  uint32_t format;
  uint32_t layout;  // t_r32, t_r16 or t_r8, for whichever side is tiled
  uint32_t size[3]; // columns, rows, batches; in elements
  uint32_t box[2];  // columns, rows; in elements
} SItensorMap;

// Where a box starts: in tiles if the source is tiled, else in elements.
static inline vint32m1_t tacp_position(int32_t column, int32_t row, int32_t batch) {
  const int32_t fields[] = {column, row, batch};
  vint32m1_t vector = {{0}, 0};
  __builtin_memcpy(&vector, fields, sizeof fields);
  return vector;
}

static inline vint32m1_t tacp_destination(void *shared) {
  return tacp_position((int32_t)(uintptr_t)shared, 0, 0);
}
