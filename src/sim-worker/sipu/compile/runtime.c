// Linked into every SIPU program. It tells the simulator where each array on the heap or of
// variable length lies, so that an intrinsic that runs past one is caught.
#define SIPU_IMPORT(name) __attribute__((import_module("sipu"), import_name(#name)))
#define SIPU_WEAK __attribute__((weak))

// Tiles need this alignment. The same gap after each array keeps its end apart from the next.
enum { SIPU_GAP_BYTES = 32, SIPU_MAX_BYTES = 1 << 30, SIPU_NO_MEMORY = 48 };

SIPU_IMPORT(allocated) void sipu_allocated(void *start, __SIZE_TYPE__ bytes);
SIPU_IMPORT(freed) void sipu_freed(void *start);
SIPU_IMPORT(pushed) void sipu_pushed(void *start, __SIZE_TYPE__ bytes);
SIPU_IMPORT(popped) void sipu_popped(void *end);

int __real_posix_memalign(void **, __SIZE_TYPE__, __SIZE_TYPE__);
void *__real_realloc(void *, __SIZE_TYPE__);
void __real_free(void *);

SIPU_WEAK int __wrap_posix_memalign(void **start, __SIZE_TYPE__ alignment, __SIZE_TYPE__ bytes) {
  if (bytes > SIPU_MAX_BYTES) return SIPU_NO_MEMORY;
  if (alignment < SIPU_GAP_BYTES) alignment = SIPU_GAP_BYTES;
  int error = __real_posix_memalign(start, alignment, bytes + SIPU_GAP_BYTES);
  if (!error) sipu_allocated(*start, bytes);
  return error;
}

SIPU_WEAK void *__wrap_aligned_alloc(__SIZE_TYPE__ alignment, __SIZE_TYPE__ bytes) {
  void *start;
  return __wrap_posix_memalign(&start, alignment, bytes) ? 0 : start;
}

SIPU_WEAK void *__wrap_malloc(__SIZE_TYPE__ bytes) { return __wrap_aligned_alloc(1, bytes); }

SIPU_WEAK void *__wrap_calloc(__SIZE_TYPE__ count, __SIZE_TYPE__ each) {
  if (each != 0 && count > SIPU_MAX_BYTES / each) return 0;
  void *start = __wrap_malloc(count * each);
  return start ? __builtin_memset(start, 0, count * each) : 0;
}

SIPU_WEAK void *__wrap_realloc(void *old, __SIZE_TYPE__ bytes) {
  void *start = bytes > SIPU_MAX_BYTES ? 0 : __real_realloc(old, bytes + SIPU_GAP_BYTES);
  if (!start) return 0;
  sipu_freed(old);
  sipu_allocated(start, bytes);
  return start;
}

SIPU_WEAK void __wrap_free(void *start) {
  sipu_freed(start);
  __real_free(start);
}

// AddressSanitizer's calls. Only its layout of the stack is used, never its shadow memory.
SIPU_WEAK void __asan_alloca_poison(void *start, __SIZE_TYPE__ bytes) { sipu_pushed(start, bytes); }
SIPU_WEAK void __asan_allocas_unpoison(void *start, void *end) { sipu_popped(end); }
SIPU_WEAK void __asan_handle_no_return(void) {}
SIPU_WEAK void __sanitizer_annotate_contiguous_container(void *a, void *b, void *c, void *d) {}
SIPU_WEAK void __sanitizer_annotate_double_ended_contiguous_container(void *a, void *b, void *c,
                                                                      void *d, void *e, void *f) {}
#define SIPU_IGNORE(value) SIPU_WEAK void __asan_set_shadow_##value(void *start, __SIZE_TYPE__ bytes) {}
SIPU_IGNORE(00) SIPU_IGNORE(f1) SIPU_IGNORE(f2) SIPU_IGNORE(f3) SIPU_IGNORE(f5) SIPU_IGNORE(f8)

// The program's own main replaces this one.
SIPU_IMPORT(no_main) int sipu_no_main(void);
SIPU_WEAK int __main_argc_argv(int count, char **arguments) { return sipu_no_main(); }
