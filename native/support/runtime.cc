// Process-wide settings and facts.
#include <cblas.h>
#include <fftw3.h>

#include <mutex>

#include "linking/replace.h"
#include "support/binding.h"
#include "support/memory.h"
#include "support/simd.h"
#include "support/threads.h"
#include "support/tuning.h"

namespace octavo {
namespace {

// Only the first thread to load the addon sets the defaults.
void start(int defaultThreads, bool tunesAllocator, const std::string& collectorFlags, const std::string& usualFlags) {
  static std::once_flag started;
  std::call_once(started, [&] {
    linking::bindPrivateLibraries();
    allowTuning(tunesAllocator, collectorFlags, usualFlags);
    setWantedThreads(defaultThreads);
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
OCTAVO_EXPORT(runtime, setWantedThreads);
OCTAVO_EXPORT(runtime, wantedThreads);
OCTAVO_EXPORT(runtime, addBusyWorkers);
OCTAVO_EXPORT(runtime, setByteLimit);
OCTAVO_EXPORT(runtime, describe);
OCTAVO_EXPORT(runtime, noteDemand);
OCTAVO_EXPORT_TYPED(runtime, prepareLargeArray, OCTAVO_ANY);

}  // namespace
}  // namespace octavo
