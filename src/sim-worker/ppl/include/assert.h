// In PPL `assert` is a function, also written `ppl::assert`, so the C macro must not appear.
#pragma once

#include "ppl.h"

using ppl::assert;
