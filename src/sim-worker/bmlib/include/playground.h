// Conveniences of the playground, which the vendor's SDK does not have.
#pragma once
#ifdef __cplusplus
extern "C" {
#endif
#include "playground_functions.h"
#ifdef __cplusplus
}
#endif
