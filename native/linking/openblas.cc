// What OpenBLAS would otherwise take from the process, or do to it: see replace.h.
#include "linking/openblas.h"

#include <cblas.h>

#include <cstdlib>
#include <cstring>
#include <mutex>
#include <vector>

#include "support/memory.h"

extern "C" {
char* __real_getenv(const char* name);
void* __real_blas_memory_alloc(int purpose);
}

namespace octavo::linking {
namespace {

// No build of OpenBLAS has a larger work buffer. The margin holds a thread's stack.
constexpr Index kBufferBytes = Index{128 + 16} << 20;
// It has a table for this many buffers, and complains when that is full.
constexpr int kMostBuffers = 256;
// The `purpose` with which it asks for the buffer of one of its own threads.
constexpr int kForThread = 2;

// OpenBLAS tries for ever to map a buffer that the system refuses. So its threads' buffers are set aside before they
// start, and a caller gets an error when there is no room for its own.
class Buffers {
 public:
  void* takeForCaller() {
    const std::lock_guard lock(mutex_);
    if (spare_.empty() && !add(spare_, kBufferBytes))
      fail("LIMIT", "the system refuses the 128 MiB of address space that OpenBLAS works in");
    return takeLast(spare_);
  }

  // None has been set aside as the library loads, and it then asks again when it needs one.
  void* takeForThread() {
    const std::lock_guard lock(mutex_);
    return reserved_.empty() ? nullptr : takeLast(reserved_);
  }

  // Leaves room for a caller's buffer, and as much again for the program.
  bool reserveForThread() {
    const std::lock_guard lock(mutex_);
    return add(reserved_, 3 * kBufferBytes);
  }

  void giveBack(void* buffer) {
    const std::lock_guard lock(mutex_);
    spare_.push_back(buffer);
  }

 private:
  bool add(std::vector<void*>& list, Index room) {
    if (count_ == kMostBuffers || !isAvailable(room)) return false;
    list.push_back(__real_blas_memory_alloc(0));
    ++count_;
    return true;
  }

  static void* takeLast(std::vector<void*>& list) {
    void* const last = list.back();
    list.pop_back();
    return last;
  }

  std::mutex mutex_;
  std::vector<void*> spare_, reserved_;
  int count_ = 0;
};

// Never destroyed, since a worker may still be computing as the process ends.
Buffers& buffers() {
  static auto* instance = new Buffers;
  return *instance;
}

}  // namespace

void setBlasThreads(int count) {
  // Debian's builds start no more than this many.
  constexpr int kMostThreads = 128;
  static int provided = 1;
  while (provided < std::min(count, kMostThreads) && buffers().reserveForThread()) ++provided;
  openblas_set_num_threads(std::min(count, provided));
}

}  // namespace octavo::linking

extern "C" {

void* __wrap_blas_memory_alloc(int purpose) {
  using namespace octavo::linking;
  return purpose == kForThread ? buffers().takeForThread() : buffers().takeForCaller();
}

void __wrap_blas_memory_free(void* buffer) { octavo::linking::buffers().giveBack(buffer); }

// OpenBLAS reads its settings from the environment as it loads.
const char* __wrap_getenv(const char* name) {
  // setBlasThreads starts the threads.
  if (std::strcmp(name, "OPENBLAS_NUM_THREADS") == 0) return "1";
  const char* const value = __real_getenv(name);
  // Idle threads spin for 2 to this power of cycles. The usual 2^28 would keep a core busy between calls.
  return !value && std::strcmp(name, "OPENBLAS_THREAD_TIMEOUT") == 0 ? "20" : value;
}

// It would stop its threads before every fork, which hangs if a worker is using them. Node forks only to run another
// program.
int __wrap_pthread_atfork(void (*)(), void (*)(), void (*)()) { return 0; }

// Debian 13's build asks for this by a name that Debian 12's C library lacks.
long __wrap___isoc23_strtol(const char* text, char** end, int base) {
  return static_cast<long>(std::strtoll(text, end, base));
}
}
