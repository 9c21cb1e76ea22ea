#include "sparse/suitesparse.h"

#include <dlfcn.h>

#include <mutex>

#include "support/stack.h"

extern "C" int openblas_get_parallel();

namespace octavo {
namespace {

constexpr int kOpenBlasOnOpenMp = 2;

thread_local bool insideSuiteSparse = false;

// The hooks serve the whole process, so they change nothing for other users of SuiteSparse.
void* reallocate(void* block, size_t bytes) {
  if (!insideSuiteSparse) return std::realloc(block, bytes);
  if (bytes > static_cast<size_t>(byteLimit())) return nullptr;
  void* moved = std::realloc(block, bytes);
  if (moved) adviseHugePages(moved, bytes);
  return moved;
}

void* allocate(size_t bytes) { return reallocate(nullptr, bytes); }

void* allocateZeroed(size_t count, size_t size) {
  const bool isRefused = insideSuiteSparse && size > 0 && count > static_cast<size_t>(byteLimit()) / size;
  return isRefused ? nullptr : std::calloc(count, size);
}

void installHooks() {
#if SUITESPARSE_MAIN_VERSION >= 7
  SuiteSparse_config_malloc_func_set(allocate);
  SuiteSparse_config_calloc_func_set(allocateZeroed);
  SuiteSparse_config_realloc_func_set(reallocate);
#else
  SuiteSparse_config.malloc_func = allocate;
  SuiteSparse_config.calloc_func = allocateZeroed;
  SuiteSparse_config.realloc_func = reallocate;
#endif
}

}  // namespace

void runSuiteSparse(FunctionRef<void()> body) {
  static std::once_flag installed;
  std::call_once(installed, installHooks);
  withLargeStack([&] {
    insideSuiteSparse = true;
    body();
    insideSuiteSparse = false;
  });
}

void failOutOfMemory() {
  fail("LIMIT", "the sparse factors do not fit in memory, or within the limit that setLimits({ maxArrayBytes }) sets");
}

void checkStatus(const cholmod_common& common) {
  if (common.status == CHOLMOD_OUT_OF_MEMORY || common.status == CHOLMOD_TOO_LARGE) failOutOfMemory();
  if (common.status < 0) fail("NATIVE", "SuiteSparse failed with status " + std::to_string(common.status));
}

}  // namespace octavo

// Takes the place of the OpenMP runtime's entry point for the libraries that the addon loads. CHOLMOD opens a
// parallel region for every supernode; each ignores setThreads, and costs a system call even with one thread.
extern "C" [[gnu::visibility("default")]] void GOMP_parallel(void (*region)(void*), void* data, unsigned threads,
                                                             unsigned flags) {
  static const auto original = reinterpret_cast<decltype(&GOMP_parallel)>(dlsym(RTLD_NEXT, "GOMP_parallel"));
  // The tasks of an OpenBLAS that is built on OpenMP wait for each other, so they need their threads.
  const bool serial = octavo::insideSuiteSparse && openblas_get_parallel() != octavo::kOpenBlasOnOpenMp;
  serial || !original ? region(data) : original(region, data, threads, flags);
}
