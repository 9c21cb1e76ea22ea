#include "support/parallel.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>

#include "support/memory.h"

namespace octavo {
namespace {

// Waking a sleeping thread takes tens of microseconds, so a thread stays awake this long for the next loop.
constexpr std::chrono::microseconds kSpinTime{100};

// More pieces than threads let the others make up for one that starts late.
constexpr Index kPiecesPerThread = 4;

// While loops follow each other closely the threads stay awake, and then a fraction of the usual grain repays them.
constexpr Index kAwakeGrainDivisor = 4;

std::atomic<int> threads{1};
thread_local bool isInTask = false;

template <class Condition>
bool spinUntil(Condition done) {
  const auto deadline = std::chrono::steady_clock::now() + kSpinTime;
  while (!done()) {
    if (std::chrono::steady_clock::now() > deadline) return false;
#ifdef __x86_64__
    __builtin_ia32_pause();
#endif
  }
  return true;
}

struct Job {
  FunctionRef<void(Index)> task;
  Index count;
  Index callerByteLimit = byteLimit();
  std::atomic<Index> next{0};
  std::atomic<bool> failed{false};
  std::exception_ptr error{};

  void work() {
    byteLimit() = callerByteLimit;
    const bool wasInTask = std::exchange(isInTask, isInTask || count > 1);
    try {
      for (Index k = next++; k < count; k = next++) task(k);
    } catch (...) {
      next = count;
      if (!failed.exchange(true)) error = std::current_exception();
    }
    isInTask = wasInTask;
  }
};

class Pool {
 public:
  // Returns false, having done nothing, if the pool is running another job.
  bool tryRun(Job& job) {
    if (busy_.exchange(true)) return false;
    hire(threads - 1);
    job_ = &job;
    ++generation_;
    if (sleepers_ > 0) {
      const std::lock_guard lock(mutex_);
      wake_.notify_all();
    }
    job.work();
    job_ = nullptr;
    if (!spinUntil([&] { return working_ == 0; })) {
      std::unique_lock lock(mutex_);
      finished_.wait(lock, [&] { return working_ == 0; });
    }
    busy_ = false;
    return true;
  }

 private:
  void hire(int wanted) {
    try {
      for (; helpers_ < wanted; ++helpers_) std::thread(&Pool::serve, this, helpers_ + 1).detach();
    } catch (const std::system_error&) {
      // The system allows no more threads: those we have will do.
    }
  }

  [[noreturn]] void serve(int rank) {
    for (uint64_t seen = 0;;) {
      const auto posted = [&] { return generation_ != seen && rank < threads; };
      if (!spinUntil(posted)) {
        std::unique_lock lock(mutex_);
        ++sleepers_;
        wake_.wait(lock, posted);
        --sleepers_;
      }
      seen = generation_;
      ++working_;
      if (Job* job = job_) job->work();
      if (--working_ == 0) {
        const std::lock_guard lock(mutex_);
        finished_.notify_one();
      }
    }
  }

  std::atomic<bool> busy_{false};
  std::atomic<Job*> job_{nullptr};
  std::atomic<uint64_t> generation_{0};
  std::atomic<int> working_{0};
  std::atomic<int> sleepers_{0};
  int helpers_ = 0;
  std::mutex mutex_;
  std::condition_variable wake_;
  std::condition_variable finished_;
};

// Never destroyed, since its threads run until the process ends.
Pool& pool() {
  static Pool* instance = new Pool;
  return *instance;
}

}  // namespace

int threadCount() { return threads; }

void setThreadCount(int count) { threads = count; }

bool isInParallelTask() { return isInTask; }

void parallelTasks(Index count, FunctionRef<void(Index)> task) {
  Job job{task, count};
  if (count < 2 || threads < 2 || !pool().tryRun(job)) job.work();
  if (job.error) std::rethrow_exception(job.error);
}

void parallelFor(Index count, Index grain, FunctionRef<void(Index, Index)> body) {
  if (count <= 0) return;
  // Another worker may change the count at any moment, so it is read once.
  const Index sharers = threads;
  if (count < 2 || count / 2 < grain / kAwakeGrainDivisor || sharers < 2) return body(0, count);
  const bool isShort = count / 2 < grain;
  const Index least = std::max<Index>(isShort ? grain / kAwakeGrainDivisor : grain, 1);
  const Index most = std::min(count / least, isShort ? sharers : sharers * kPiecesPerThread);
  const Index pieces = most > sharers ? most - most % sharers : most;
  const auto start = [&](Index piece) { return count / pieces * piece + std::min(piece, count % pieces); };
  const auto runPiece = [&](Index piece) { body(start(piece), start(piece + 1)); };
  if (!isShort) return parallelTasks(pieces, runPiece);

  // The pieces are the same either way, so that timing cannot change a result.
  thread_local std::chrono::steady_clock::time_point lastEnd;
  if (std::chrono::steady_clock::now() - lastEnd < kSpinTime / 2) {
    parallelTasks(pieces, runPiece);
  } else {
    for (Index piece = 0; piece < pieces; ++piece) runPiece(piece);
  }
  lastEnd = std::chrono::steady_clock::now();
}

}  // namespace octavo
