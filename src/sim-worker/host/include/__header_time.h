// Linux's clocks. All but the two calendar clocks count from the start of the run.
#pragma once
#include_next <__header_time.h>

#undef CLOCK_REALTIME
#undef CLOCK_MONOTONIC
#undef CLOCKS_PER_SEC
#define CLOCK_REALTIME 0
#define CLOCK_MONOTONIC 1
#define CLOCK_PROCESS_CPUTIME_ID 2
#define CLOCK_THREAD_CPUTIME_ID 3
#define CLOCK_MONOTONIC_RAW 4
#define CLOCK_REALTIME_COARSE 5
#define CLOCK_MONOTONIC_COARSE 6
#define CLOCK_BOOTTIME 7
#define CLOCKS_PER_SEC ((clock_t)1000000)
