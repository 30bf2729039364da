// The RISC-V vector intrinsics, version 1.0.
#pragma once
#include <stddef.h>
#include <stdint.h>

#ifndef SIPU_VLEN
#define SIPU_VLEN 1024
#endif

// The name of the import module tells the simulator which VLEN the types were sized for.
#if SIPU_VLEN == 256
#define __SIPU_MODULE "vlen256"
#elif SIPU_VLEN == 512
#define __SIPU_MODULE "vlen512"
#elif SIPU_VLEN == 1024
#define __SIPU_MODULE "vlen1024"
#else
#error "SIPU_VLEN must be 256, 512 or 1024"
#endif

#define __SIPU_INTRINSIC(id) __attribute__((import_module(__SIPU_MODULE), import_name(id)))
#define __SIPU_OVERLOAD(id) __attribute__((overloadable)) __SIPU_INTRINSIC(id)

// `eighths` counts eighths of a register. In `__note` the simulator keeps where the tail begins.
#define __SIPU_VECTOR(name, eighths)                                                               \
  typedef struct {                                                                                 \
    unsigned char __bytes[(SIPU_VLEN) / 64 * eighths];                                             \
    unsigned __note;                                                                               \
  } name;

enum __RISCV_FRM {
  __RISCV_FRM_RNE,
  __RISCV_FRM_RTZ,
  __RISCV_FRM_RDN,
  __RISCV_FRM_RUP,
  __RISCV_FRM_RMM,
};
enum __RISCV_VXRM { __RISCV_VXRM_RNU, __RISCV_VXRM_RNE, __RISCV_VXRM_RDN, __RISCV_VXRM_ROD };

// Generated for each program: the types, and the intrinsics that it names.
#include <sipu_vector_intrinsics.h>
