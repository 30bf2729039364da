// Private in the vendor's SDK, but the manual's examples include it for `u8` and `u64`.
#pragma once
#include "bmlib_utils.h"
