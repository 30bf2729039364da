// A number, as on Linux. The C library's own is a pointer.
#pragma once
typedef int clockid_t;
