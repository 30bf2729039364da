// Each argument names one thing to try.
#include <assert.h>
#include <dirent.h>
#include <execinfo.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

int twice(int value);

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t never = PTHREAD_COND_INITIALIZER;
static sem_t ready;
static int total;

static void *count(void *arg) {
  for (int i = 0; i < 200000; i++) {
    pthread_mutex_lock(&lock);
    total++;
    pthread_mutex_unlock(&lock);
  }
  sem_post(&ready);
  pthread_exit(arg);
}

static void threads(void) {
  pthread_t ids[2];
  void *results[2];
  sem_init(&ready, 0, 0);
  for (long i = 0; i < 2; i++) pthread_create(&ids[i], NULL, count, (void *)(i + 7));
  sem_wait(&ready);
  for (int i = 0; i < 2; i++) pthread_join(ids[i], &results[i]);
  printf("%d %ld %ld\n", total, (long)results[0], (long)results[1]);
}

static void clocks(void) {
  struct timeval start, end, pause = {0, 500000};
  struct timespec now;
  int id = CLOCK_THREAD_CPUTIME_ID;
  gettimeofday(&start, NULL);
  sleep(3600);
  select(0, NULL, NULL, NULL, &pause);
  gettimeofday(&end, NULL);
  clock_gettime(id, &now);
  printf("%ld ms %s\n", ((end.tv_sec - start.tv_sec) * 1000000 + end.tv_usec - start.tv_usec) / 1000, "later");
  printf("%ld %ld %lx %d\n", now.tv_sec, clock() / CLOCKS_PER_SEC, (uint64_t)0x123456789, 5);
}

static void files(void) {
  char text[16] = "";
  FILE *file = fopen("data/in.txt", "r+");
  fgets(text, sizeof text, file);
  fseek(file, 0, SEEK_END);
  printf("%s %ld\n", text, ftell(file));
  fclose(file);
  mkdir("out", 0777);
  for (int i = 0; i < 2; i++) {
    file = fopen("draft.txt", "a");
    fprintf(file, "line %d\n", i);
    fclose(file);
  }
  rename("draft.txt", "out/log.txt");
  DIR *folder = opendir(".");
  for (struct dirent *entry; (entry = readdir(folder));) printf("%s ", entry->d_name);
  printf("%d\n", fopen("../secret", "r") == NULL);
}

int main(int argc, char **argv) {
  const char *what = argv[1];
  char frame[6 << 20];
  memset(frame, 1, sizeof frame);
  if (!strcmp(what, "threads")) threads();
  if (!strcmp(what, "clocks")) clocks();
  if (!strcmp(what, "files")) files();
  if (!strcmp(what, "rand")) for (int i = 0; i < 2; i++) printf("%d ", rand()), srand(42);
  if (!strcmp(what, "exit")) exit(twice(frame[argc * 1000]));
  if (!strcmp(what, "assert")) assert(argc == 9);
  if (!strcmp(what, "deadlock")) pthread_cond_wait(&never, &lock);
  if (!strcmp(what, "null")) ((int *)getenv("UNSET"))[3] = 1;
  return 0;
}
