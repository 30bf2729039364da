// The SDK splits its header, and some kernels include this part by name.
#pragma once

#include "ppl.h"
