// Programs print a backtrace on their way to an abort. Here it has no frames.
#pragma once

static inline int backtrace(void **frames, int count) { return 0; }
static inline char **backtrace_symbols(void *const *frames, int count) {
  return (char **)__builtin_malloc(sizeof(char *));
}
static inline void backtrace_symbols_fd(void *const *frames, int count, int descriptor) {}
