// Private in the vendor's SDK, but examples include it for these names.
#pragma once
#include "bmlib_runtime.h"

typedef unsigned char u8;
typedef unsigned short u16;
typedef unsigned int u32;
typedef unsigned long long u64;
