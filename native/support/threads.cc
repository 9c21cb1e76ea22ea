#include "support/threads.h"

#include <algorithm>
#include <mutex>

#include "linking/openblas.h"
#include "support/parallel.h"

namespace octavo {
namespace {

std::mutex mutex;
int wanted = 1;
int busyWorkers = 0;
int smallJobs = 0;

void apply() {
  const int count = std::max(1, wanted / std::max(1, busyWorkers));
  setThreadCount(count);
  // OpenBLAS has one number for the whole process.
  linking::setBlasThreads(smallJobs > 0 ? 1 : count);
}

void adjust(int& counter, int change) {
  const std::lock_guard lock(mutex);
  counter += change;
  apply();
}

}  // namespace

void setWantedThreads(int count) {
  require(count >= 1, "at least one thread");
  const std::lock_guard lock(mutex);
  wanted = count;
  apply();
}

int wantedThreads() {
  const std::lock_guard lock(mutex);
  return wanted;
}

void addBusyWorkers(int change) { adjust(busyWorkers, change); }

BlasThreadsFor::BlasThreadsFor(bool isSmallJob) : isSmallJob_(isSmallJob) {
  if (isSmallJob_) adjust(smallJobs, 1);
}

BlasThreadsFor::~BlasThreadsFor() {
  if (isSmallJob_) adjust(smallJobs, -1);
}

Index blasSharers() {
  // Each takes one of OpenBLAS's buffers, of which there are only so many.
  constexpr Index kMostSharers = 64;
  return isInParallelTask() ? 1 : std::min<Index>(threadCount(), kMostSharers);
}

void shareBlasWork(Index count, Index least, FunctionRef<void(Index, Index)> body) {
  const BlasThreadsFor oneThread(true);
  const Index pieces = std::clamp<Index>(count / least, 1, blasSharers());
  const auto start = [=](Index piece) { return piece == pieces ? count : count * piece / pieces / 8 * 8; };
  parallelTasks(pieces, [&](Index piece) { body(start(piece), start(piece + 1)); });
}

}  // namespace octavo
