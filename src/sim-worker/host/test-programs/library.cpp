// Each argument names one thing to try.
#include <atomic>
#include <condition_variable>
#include <cstdio>
#include <mutex>
#include <stdexcept>
#include <string>
#include <thread>

static std::mutex lock;
static std::condition_variable changed;
static int pending, done;
static bool stop;

static void pool(bool spins) {
  std::thread worker([spins] {
    for (;;) {
      std::unique_lock<std::mutex> held(lock);
      if (!spins) changed.wait(held, [] { return stop || pending > 0; });
      if (stop) return;
      done += pending;
      pending = 0;
      changed.notify_all();
    }
  });
  for (int round = 1; round <= 3; round++) {
    std::unique_lock<std::mutex> held(lock);
    pending = round;
    changed.notify_all();
    changed.wait(held, [] { return pending == 0; });
  }
  stop = true;
  changed.notify_all();
  worker.join();
  std::printf("%ld done, %s\n", (long long)done, "joined");
}

int main(int, char **argv) {
  std::string what = argv[1];
  if (what == "pool" || what == "spin") pool(what == "spin");
  if (what == "flag") {
    std::atomic<int> value{0};
    std::thread([&] { value = 7; }).detach();
    while (value == 0) {}
    std::printf("%d", value.load());
  }
  try {
    if (what == "throw") throw std::runtime_error("no frame");
  } catch (const std::exception &) {
    throw;
  }
}
