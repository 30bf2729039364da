// The name under which C programs include bmcv.
#pragma once
#include "bmcv_api_ext.h"
