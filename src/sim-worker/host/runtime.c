// Linked into every host program: what Linux has and the WebAssembly C library lacks.
#define IMPORT(name) __attribute__((import_module("host"), import_name(#name)))

IMPORT(throw) _Noreturn void host_throw(const char *type, const char *what);
void *malloc(unsigned long);

void *__cxa_allocate_exception(unsigned long bytes) { return malloc(bytes); }
void __cxa_throw(void *exception, const char **type, void *destructor) { host_throw(type[1], 0); }
