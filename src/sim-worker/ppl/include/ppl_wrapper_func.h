// Functions built from TIU instructions. Each takes its temporaries in the block shape.
#pragma once

#include "ppl.h"

using namespace ppl;

#include "ppl_wrapper_basic.h"
#include "ppl_wrapper_exp.h"
#include "ppl_wrapper_trig.h"
#include "ppl_wrapper_activation.h"
#include "ppl_wrapper_pooling.h"
