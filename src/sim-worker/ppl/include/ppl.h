// PPL, the language of Sophgo's TPU kernels, on TPU Playground's simulator.
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <type_traits>

#include "ppl_types.h"
#include "ppl_call.h"
#include "ppl_tensor.h"
#include "ppl_operations.h"
#include "ppl_tiu_templates.h"
#include "ppl_utils.h"
#include "ppl_print.h"
#include "ppl_test.h"
