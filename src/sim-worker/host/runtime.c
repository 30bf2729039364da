// Linked into every host program: what Linux has and the WebAssembly C library lacks. Everything
// is weak, so that a program may bring its own. No header is read, which keeps this quick to compile.
#define IMPORT(name) __attribute__((import_module("host"), import_name(#name)))
#define EXPORT(name) __attribute__((export_name(#name)))
#define DEFINE __attribute__((weak, nodebug))

void *malloc(unsigned long);

// Threads: see threads.ts.

#define FORWARD(name, parameters, arguments) \
  IMPORT(name) int host_##name parameters;   \
  DEFINE int name parameters { return host_##name arguments; }

FORWARD(pthread_create, (void *id, void *attr, void *start, void *arg), (id, attr, start, arg))
FORWARD(pthread_join, (void *id, void *result), (id, result))
FORWARD(pthread_self, (void), ())
FORWARD(pthread_mutex_lock, (void *mutex), (mutex))
FORWARD(pthread_mutex_trylock, (void *mutex), (mutex))
FORWARD(pthread_mutex_unlock, (void *mutex), (mutex))
FORWARD(pthread_cond_wait, (void *cond, void *mutex), (cond, mutex))
FORWARD(pthread_cond_timedwait, (void *cond, void *mutex, void *time), (cond, mutex, time))
FORWARD(pthread_cond_broadcast, (void *cond), (cond))
FORWARD(pthread_barrier_wait, (void *barrier), (barrier))
FORWARD(sem_wait, (int *semaphore), (semaphore))
FORWARD(sem_post, (int *semaphore), (semaphore))
FORWARD(system, (const char *command), (command))
IMPORT(pthread_exit) _Noreturn void host_pthread_exit(void *result);

DEFINE void pthread_exit(void *result) { host_pthread_exit(result); }
DEFINE int pthread_detach(void *id) { return 0; }
DEFINE int pthread_setname_np(void *id, const char *name) { return 0; }
DEFINE int pthread_cond_signal(void *cond) { return host_pthread_cond_broadcast(cond); }
DEFINE int sem_init(int *semaphore, int shared, unsigned count) { return *semaphore = count, 0; }
DEFINE int sem_getvalue(int *semaphore, int *count) { return *count = *semaphore, 0; }
DEFINE int sem_trywait(int *semaphore) { return *semaphore > 0 ? host_sem_wait(semaphore) : -1; }
DEFINE int sem_destroy(int *semaphore) { return 0; }
EXPORT(host_run_thread) DEFINE void *host_run_thread(void *(*start)(void *), void *arg) {
  return start(arg);
}

// Clocks. Programs pass Linux's numbers; the C library passes pointers to WASI's.

struct timespec {
  long long seconds;
  long nanoseconds;
};
IMPORT(now) long long host_now(int is_calendar);
IMPORT(sleep) void host_sleep(long long nanoseconds);

DEFINE int host_is_calendar(unsigned id) { return id < 16 ? id == 0 || id == 5 : *(int *)id == 0; }
DEFINE int clock_gettime(unsigned id, struct timespec *time) {
  long long now = host_now(host_is_calendar(id));
  *time = (struct timespec){now / 1000000000, now % 1000000000};
  return 0;
}
DEFINE int clock_getres(unsigned id, struct timespec *time) {
  *time = (struct timespec){0, 1};
  return 0;
}
DEFINE int clock_nanosleep(unsigned id, int is_absolute, const struct timespec *time, void *left) {
  long long end = time->seconds * 1000000000 + time->nanoseconds;
  host_sleep(is_absolute ? end - host_now(host_is_calendar(id)) : end);
  return 0;
}
DEFINE long long clock(void) { return host_now(0) / 1000; }

// The additive generator of glibc, so that a seed gives the numbers that it gives on Linux.

static unsigned random_state[31];
static int random_position = -1;

DEFINE void srandom(unsigned seed);
DEFINE long random(void) {
  if (random_position < 0) srandom(1);
  int rear = random_position;
  random_position = rear == 30 ? 0 : rear + 1;
  return (random_state[rear >= 28 ? rear - 28 : rear + 3] += random_state[rear]) >> 1;
}
DEFINE void srandom(unsigned seed) {
  int word = random_state[0] = seed ? seed : 1;
  for (int i = 1; i < 31; i++) {
    word = 16807LL * word % 2147483647;
    random_state[i] = word += word < 0 ? 2147483647 : 0;
  }
  random_position = 0;
  for (int i = 0; i < 310; i++) random();
}
DEFINE int rand(void) { return random(); }
DEFINE void srand(unsigned seed) { srandom(seed); }

// Failures: each ends the program with a diagnostic on its line.

IMPORT(assert) _Noreturn void host_assert(const char *condition);
IMPORT(throw) _Noreturn void host_throw(void *exception, void *type);
int fflush(void *);

DEFINE void __assert_fail(const char *condition, const char *file, int line, const char *function) {
  fflush(0);
  host_assert(condition);
}
DEFINE void *__cxa_allocate_exception(unsigned long bytes) { return malloc(bytes); }
DEFINE void __cxa_free_exception(void *exception) {}
DEFINE void *__cxa_init_primary_exception(void *exception, void *type, void *destructor) {
  host_throw(0, type);
}
DEFINE void __cxa_throw(void *exception, void *type, void *destructor) {
  fflush(0);
  host_throw(exception, type);
}
DEFINE void __cxa_rethrow(void) { __builtin_trap(); }
/** Calls `std::exception::what`, which follows the two destructors in the table of virtuals. */
EXPORT(host_what) DEFINE const char *host_what(const char *(***exception)(void *)) {
  return (*exception)[2](exception);
}
