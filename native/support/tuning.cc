#include "support/tuning.h"

#include <dlfcn.h>
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdio>
#include <cstring>
#include <mutex>
#include <string>
#include <system_error>
#include <thread>
#include <utility>

namespace octavo {
namespace {

using Clock = std::chrono::steady_clock;

constexpr Index kMebibyte = Index{1} << 20;

// A burst begins with this much demand in a second, and ends with a second that has less than the other.
constexpr Index kBurstBytes = 32 * kMebibyte;
constexpr Index kQuietBytes = 8 * kMebibyte;
constexpr std::chrono::milliseconds kHalfSecond{500};

// The heap is trimmed when it holds this much more than it uses.
constexpr Index kMostSlack = 4 * kMebibyte;
constexpr int kLooksInBurst = 24;
constexpr std::chrono::milliseconds kBetweenLooks{13};

std::string contentsOf(const char* path) {
  std::string text;
  if (std::FILE* file = std::fopen(path, "re")) {
    for (int letter; (letter = std::fgetc(file)) != EOF;) text.push_back(static_cast<char>(letter));
    std::fclose(file);
  }
  return text;
}

// Freed results are then reused rather than returned to the system and faulted in again.
class Allocator {
 public:
  static bool isTunedByUser() {
    const char* const tunables = std::getenv("GLIBC_TUNABLES");
    for (const char* name : {"MALLOC_MMAP_THRESHOLD_", "MALLOC_TRIM_THRESHOLD_", "MALLOC_TOP_PAD_"})
      if (std::getenv(name)) return true;
    return tunables && std::strstr(tunables, "glibc.malloc.");
  }

  void tune() {
    // Older versions of glibc accept only the smaller threshold.
    if (mallopt(M_MMAP_THRESHOLD, 128 * kMebibyte) == 0) mallopt(M_MMAP_THRESHOLD, 32 * kMebibyte);
    mallopt(M_TRIM_THRESHOLD, 256 * kMebibyte);
    // The heap then grows in steps that hold whole huge pages.
    mallopt(M_TOP_PAD, 16 * kMebibyte);
    firstAdvised_ = lastAdvised_ = heapEnd();
  }

  void restore() {
    constexpr int kGlibcDefault = 128 << 10;
    for (const int setting : {M_MMAP_THRESHOLD, M_TRIM_THRESHOLD, M_TOP_PAD}) mallopt(setting, kGlibcDefault);
    advise(firstAdvised_, heapEnd(), MADV_NOHUGEPAGE);
  }

  // Asks for huge pages behind what the main thread's heap has gained, where small arrays will lie.
  void followGrowth() {
    const uintptr_t end = heapEnd();
    advise(lastAdvised_.exchange(end), end, MADV_HUGEPAGE);
  }

  // Returns free pages to the system. glibc by itself returns only those at the end of the heap.
  // Those that are back in use at one of several looks stay, since they would only be faulted in again.
  void trim(int looks) {
    for (int look = 0; look < looks; ++look) {
      if (look > 0) std::this_thread::sleep_for(kBetweenLooks);
      const Index slack = slackBytes();
      leastSlack_ = std::min(leastSlack_, slack);
      if (slack <= leastSlack_ + kMostSlack) return;
    }
    malloc_trim(0);
    leastSlack_ = slackBytes();
  }

  void markBaseline() {
    heapBefore_ = mallinfo2().arena;
    leastSlack_ = 0;
  }

  // Until it has, blocks that the host frees stay in a part of the heap that it would not have had without us.
  bool hasShrunk() const { return static_cast<Index>(mallinfo2().arena) <= heapBefore_ + kBurstBytes; }

 private:
  static uintptr_t heapEnd() { return reinterpret_cast<uintptr_t>(sbrk(0)); }

  static void advise(uintptr_t begin, uintptr_t end, int advice) {
    // Under another policy the advice is needless, and could not be taken back.
    static const bool isHeeded =
        contentsOf("/sys/kernel/mm/transparent_hugepage/enabled").find("[madvise]") != std::string::npos;
    begin -= begin % sysconf(_SC_PAGESIZE);
    if (isHeeded && end > begin) madvise(reinterpret_cast<void*>(begin), end - begin, advice);
  }

  // Resident memory that malloc has not given out, plus a part that changes little.
  static Index slackBytes() {
    long pages = 0;
    std::sscanf(contentsOf("/proc/self/statm").c_str(), "%*s %ld", &pages);
    const auto heap = mallinfo2();
    return pages * sysconf(_SC_PAGESIZE) - static_cast<Index>(heap.uordblks + heap.hblkhd);
  }

  uintptr_t firstAdvised_ = 0;
  std::atomic<uintptr_t> lastAdvised_{0};
  Index heapBefore_ = 0;
  Index leastSlack_ = 0;
};

// V8's background thread fights the allocating one for malloc's lock, which makes a small array three times as costly,
// and it frees large ones too late for the next result to reuse them.
class Collector {
 public:
  // A worker does not know the flags of its process.
  static bool isChosenByUser() {
    std::string command = contentsOf("/proc/self/cmdline");
    std::replace(command.begin(), command.end(), '_', '-');
    const auto names = [&](const char* flag) { return command.find(flag) != std::string::npos; };
    return names("concurrent-array-buffer-sweeping") || names("new-space-capacity");
  }

  static void set(const std::string& flags) {
    // v8::V8::SetFlagsFromString. JavaScript's way to it would fail to restore the flag if its worker were terminated.
    static const auto setFlags =
        reinterpret_cast<void (*)(const char*)>(dlsym(RTLD_DEFAULT, "_ZN2v82V818SetFlagsFromStringEPKc"));
    if (setFlags) setFlags(flags.c_str());
  }
};

class Tuner {
 public:
  void allow(bool ofAllocator, const std::string& collectorFlags, const std::string& usualFlags) {
    const std::lock_guard lock(mutex_);
    tunesAllocator_ = ofAllocator && !Allocator::isTunedByUser();
    tunesCollector_ = !collectorFlags.empty() && !Collector::isChosenByUser();
    collectorFlags_ = collectorFlags;
    usualFlags_ = usualFlags;
  }

  void note(Index bytes) {
    const Index total = demand_ += bytes;
    if (isInBurst_) {
      if (tunesAllocator_) allocator_.followGrowth();
      return;
    }
    const std::unique_lock lock(mutex_, std::try_to_lock);
    if (!lock || isInBurst_ || !(tunesAllocator_ || tunesCollector_)) return;
    if (Clock::now() - countedSince_ > 2 * kHalfSecond) {
      countedSince_ = Clock::now();
      demand_ = bytes;
    } else if (total >= kBurstBytes) {
      beginBurst();
    }
  }

 private:
  void beginBurst() {
    if (!isWatching_) {
      try {
        std::thread(&Tuner::watch, this).detach();
      } catch (const std::system_error&) {
        // With no thread to end it, there is no burst.
        return;
      }
      isWatching_ = true;
      allocator_.markBaseline();
    }
    if (tunesAllocator_) allocator_.tune();
    if (tunesCollector_) Collector::set(collectorFlags_);
    isInBurst_ = true;
  }

  void endBurst() {
    isInBurst_ = false;
    if (tunesAllocator_) allocator_.restore();
    if (tunesCollector_) Collector::set(usualFlags_);
  }

  void watch() {
    Index earlierDemand = kBurstBytes;
    for (int tick = 1;; ++tick) {
      std::this_thread::sleep_for(kHalfSecond);
      const std::lock_guard lock(mutex_);
      const Index demand = isInBurst_ ? demand_.exchange(0) : kBurstBytes;
      if (isInBurst_ && earlierDemand + demand < kQuietBytes) endBurst();
      earlierDemand = demand;
      if (tunesAllocator_ && (tick % 2 == 0 || !isInBurst_)) allocator_.trim(isInBurst_ ? kLooksInBurst : 1);
      if (!isInBurst_ && (!tunesAllocator_ || allocator_.hasShrunk())) {
        isWatching_ = false;
        return;
      }
    }
  }

  std::mutex mutex_;
  std::atomic<bool> tunesAllocator_{false};
  bool tunesCollector_ = false;
  std::string collectorFlags_, usualFlags_;
  std::atomic<bool> isInBurst_{false};
  bool isWatching_ = false;
  std::atomic<Index> demand_{0};
  Clock::time_point countedSince_;
  Allocator allocator_;
};

// Never destroyed, since its thread may run until the process ends.
Tuner& tuner() {
  static auto* instance = new Tuner;
  return *instance;
}

}  // namespace

void allowTuning(bool ofAllocator, const std::string& collectorFlags, const std::string& usualFlags) {
  tuner().allow(ofAllocator, collectorFlags, usualFlags);
}

void noteDemand(Index bytes) {
  // Small requests are gathered, so that each costs next to nothing.
  thread_local Index gathered = 0;
  gathered += bytes;
  if (gathered >= kMebibyte) tuner().note(std::exchange(gathered, 0));
}

}  // namespace octavo
