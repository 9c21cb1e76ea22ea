// support/memory.h within the 4 GiB that a 32-bit module can address.
#include "wasm/memory.h"

namespace octavo {
namespace {

constexpr Index kAlignment = 64;

// One block must be smaller than this, for differences of pointers to fit their type.
constexpr Index kLargestBlock = (Index{1} << 31) - 4096;

[[noreturn]] void failForRoom(Index bytes) {
  fail("LIMIT", "needs an array of " + std::to_string(bytes) +
                    " bytes, for which WebAssembly has no room: it allows 2 GiB for one array and 4 GiB for a call");
}

void* tryToAllocate(Index bytes) {
  void* data = nullptr;
  return bytes <= kLargestBlock && posix_memalign(&data, kAlignment, std::max(bytes, kAlignment)) == 0 ? data : nullptr;
}

}  // namespace

// Libraries compare their own requests with it, as a size_t.
Index& byteLimit() {
  static Index limit = kLargestBlock;
  limit = std::min(limit, kLargestBlock);
  return limit;
}

void requireWithinLimit(Index bytes) {
  require(bytes >= 0, "a size of zero or more");
  if (bytes <= byteLimit()) return;
  if (byteLimit() == kLargestBlock) failForRoom(bytes);
  fail("LIMIT", "needs an array of " + std::to_string(bytes) + " bytes, over the limit of " +
                    std::to_string(byteLimit()) + "; raise it with setLimits({ maxArrayBytes })");
}

bool isAvailable(Index bytes) {
  // The compiler would otherwise take the trial to succeed.
  void* volatile trial = tryToAllocate(bytes);
  std::free(trial);
  return trial != nullptr;
}

void requireAvailable(Index bytes) {
  requireWithinLimit(bytes);
  if (bytes >= (1 << 20) && !isAvailable(bytes)) failForRoom(bytes);
}

void adviseHugePages(void*, Index) {}

void* allocateWithoutLimit(Index bytes) {
  void* const data = tryToAllocate(bytes);
  if (!data) failForRoom(bytes);
  return data;
}

void* allocateAligned(Index bytes) {
  requireWithinLimit(bytes);
  return allocateWithoutLimit(bytes);
}

}  // namespace octavo
