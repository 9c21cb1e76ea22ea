// Two settings of the whole process make arrays several times cheaper: glibc's keeping freed memory, and V8's freeing
// dead arrays at once rather than on a background thread. Both cost the host something, so they hold only during a
// burst of allocation.
#pragma once

#include <string>

#include "support/numbers.h"

namespace octavo {

// Nothing is tuned until this allows it. V8 gets `collectorFlags` during a burst, if there are any.
void allowTuning(bool ofAllocator, const std::string& collectorFlags, const std::string& usualFlags);

// Counts memory that is about to be allocated.
void noteDemand(Index bytes);

}  // namespace octavo
