// The tile intrinsics under names that start with __tile_.
#pragma once
#include <siorigin_tile.h>
