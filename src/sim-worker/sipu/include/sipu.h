#pragma once
#include <siorigin_tile.h>
#include <sipu_runtime.h>
