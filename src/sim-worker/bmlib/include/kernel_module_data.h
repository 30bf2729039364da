// The vendor's build generates this with a compiled module in it. Here the module is the project's
// .pl files, so the content does not matter.
#pragma once
static const unsigned int kernel_module_data[1] = {0};
