// Process-wide settings and facts.
#include <cblas.h>
#include <fftw3.h>

#include <mutex>

#include "support/binding.h"
#include "support/memory.h"
#include "support/parallel.h"
#include "support/simd.h"

namespace octavo {
namespace {

std::mutex threadsMutex;
int wantedThreads = 1;
int busyWorkers = 0;

// Workers that compute at the same time divide the threads among them. A loop that is under way keeps its own.
void applyThreads() {
  const int count = std::max(1, wantedThreads / std::max(1, busyWorkers));
  setThreadCount(count);
  openblas_set_num_threads(count);
}

void setThreads(int count) {
  require(count >= 1, "at least one thread");
  const std::lock_guard lock(threadsMutex);
  wantedThreads = count;
  applyThreads();
}

int threads() {
  const std::lock_guard lock(threadsMutex);
  return wantedThreads;
}

void addBusyWorkers(int change) {
  const std::lock_guard lock(threadsMutex);
  busyWorkers += change;
  applyThreads();
}

// Only the first thread to load the addon sets the defaults.
void start(int defaultThreads) {
  static std::once_flag started;
  std::call_once(started, [&] {
    keepFreedMemory();
    setThreads(defaultThreads);
  });
}

void setByteLimit(Index bytes) { byteLimit() = bytes; }

template <class T>
void prepareLargeArray(Span<T> array) {
  adviseHugePages(array.data, array.size * sizeof(T));
}

Record describe() {
  Record facts;
  facts.setText("openblas", openblas_get_config()).setText("blasKernel", openblas_get_corename());
  return facts.setText("fftw", fftw_version).setText("vectorTarget", vectorTargetName());
}

OCTAVO_EXPORT(runtime, start);
OCTAVO_EXPORT(runtime, setThreads);
OCTAVO_EXPORT(runtime, threads);
OCTAVO_EXPORT(runtime, addBusyWorkers);
OCTAVO_EXPORT(runtime, setByteLimit);
OCTAVO_EXPORT(runtime, describe);
OCTAVO_EXPORT(runtime, adviseHeapGrowth);
OCTAVO_EXPORT_TYPED(runtime, prepareLargeArray, OCTAVO_ANY);

}  // namespace
}  // namespace octavo
