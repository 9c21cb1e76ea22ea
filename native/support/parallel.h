// Loops over the process's one thread pool.
#pragma once

#include "support/function_ref.h"
#include "support/numbers.h"

namespace octavo {

// About the least number of cheap element operations that repays waking another thread.
inline constexpr Index kCheapGrain = 1 << 15;

int threadCount();
void setThreadCount(int count);

// Runs task(0) to task(count - 1), in any order, and rethrows the first exception.
// While the pool is busy, as in a nested loop or a call from a second worker, the caller runs them all.
void parallelTasks(Index count, FunctionRef<void(Index)> task);

// Whether this thread is running one of several tasks.
bool isInParallelTask();

// Runs body(begin, end) over pieces of [0, count) that hold at least `grain` items each.
// The pieces depend on the thread count: where rounding must not, use parallelTasks on fixed blocks.
void parallelFor(Index count, Index grain, FunctionRef<void(Index, Index)> body);

// The grain for items that each cost about `operations` cheap operations.
inline Index grainFor(Index operations) { return operations > 0 ? ceilDivide(kCheapGrain, operations) : kCheapGrain; }

}  // namespace octavo
