#include "sparse/suitesparse.h"

#include <mutex>

#include "support/stack.h"
#include "support/tuning.h"

namespace octavo {
namespace {

void* reallocate(void* block, size_t bytes) {
  if (bytes > static_cast<size_t>(byteLimit())) return nullptr;
  noteDemand(bytes);
  void* moved = std::realloc(block, bytes);
  if (moved) adviseHugePages(moved, bytes);
  return moved;
}

void* allocate(size_t bytes) { return reallocate(nullptr, bytes); }

void* allocateZeroed(size_t count, size_t size) {
  const bool isRefused = size > 0 && count > static_cast<size_t>(byteLimit()) / size;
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
  withLargeStack(body);
}

void failOutOfMemory() {
  fail("LIMIT", "the sparse factors do not fit in memory, or within the limit that setLimits({ maxArrayBytes }) sets");
}

void checkStatus(const cholmod_common& common) {
  if (common.status == CHOLMOD_OUT_OF_MEMORY || common.status == CHOLMOD_TOO_LARGE) failOutOfMemory();
  if (common.status < 0) fail("NATIVE", "SuiteSparse failed with status " + std::to_string(common.status));
}

}  // namespace octavo
