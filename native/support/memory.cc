#include "support/memory.h"

#include <sys/mman.h>
#include <unistd.h>

#include <cstring>
#include <new>

#include "support/tuning.h"

namespace octavo {
namespace {

constexpr Index kMebibyte = Index{1} << 20;
constexpr Index kAlignment = 64;
constexpr Index kHugePage = 2 * kMebibyte;

// As in src/core/storage.ts: bytes that read as NaN, or as ordinary numbers.
const char* const poison = std::getenv("OCTAVO_POISON");
const int poisonByte = poison && std::strcmp(poison, "finite") == 0 ? 0x41 : 0xFF;

uintptr_t address(const void* pointer) { return reinterpret_cast<uintptr_t>(pointer); }

[[maybe_unused]] void advise(uintptr_t start, uintptr_t end, int advice) {
  static const uintptr_t page = sysconf(_SC_PAGESIZE);
  const uintptr_t first = start - start % page;
  madvise(reinterpret_cast<void*>(first), end - first, advice);
}

}  // namespace

Index& byteLimit() {
  thread_local Index limit = 8192 * kMebibyte;
  return limit;
}

void requireWithinLimit(Index bytes) {
  require(bytes >= 0, "a size of zero or more");
  if (bytes <= byteLimit()) return;
  fail("LIMIT", "needs an array of " + std::to_string(bytes) + " bytes, over the limit of " +
                    std::to_string(byteLimit()) + "; raise it with setLimits({ maxArrayBytes })");
}

bool isAvailable(Index bytes) {
  void* trial = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return trial != MAP_FAILED && munmap(trial, bytes) == 0;
}

void requireAvailable(Index bytes) {
  requireWithinLimit(bytes);
  if (bytes >= 64 * kMebibyte && !isAvailable(bytes)) throw std::bad_alloc();
}

void adviseHugePages([[maybe_unused]] void* data, [[maybe_unused]] Index bytes) {
#ifdef MADV_HUGEPAGE
  if (bytes < 4 * kMebibyte) return;
  const uintptr_t start = address(data), end = start + bytes, last = end - end % kHugePage;
  // A larger block may be a mapping of its own, and its end matters little.
  if (bytes >= 64 * kMebibyte) return advise(start, end, MADV_HUGEPAGE);
  advise(start, last + kHugePage, MADV_HUGEPAGE);
  // malloc has written a header after the block, which splits the last huge page into hundreds of faults that cost more
  // than all the others. If that page is new, ask to join it. Linux before 6.1 declines.
  constexpr int kCollapse = 25;
  unsigned char state;
  if (mincore(reinterpret_cast<void*>(last), 1, &state) == 0 && state % 2 == 0)
    advise(last, last + kHugePage, kCollapse);
#endif
}

void* allocateAligned(Index bytes) {
  requireWithinLimit(bytes);
  noteDemand(bytes);
  void* data = nullptr;
  if (posix_memalign(&data, kAlignment, std::max(bytes, kAlignment)) != 0) throw std::bad_alloc();
  adviseHugePages(data, bytes);
  if (poison) std::memset(data, poisonByte, bytes);
  return data;
}

}  // namespace octavo
