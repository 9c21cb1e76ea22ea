// Lets many ARPACK runs be under way at once, although ARPACK keeps a run's progress in static variables.
#pragma once

#include <mutex>

#include "support/views.h"

namespace octavo {

// One run's use of ARPACK, for one call. It puts the run's own copy of the library's static data in place, and
// takes the copy back at its end. No lock is held between calls, so a run may be abandoned at any point.
class ArpackTurn {
 public:
  // The length of `saved`, which must be all zeros for a run's first turn.
  static Index savedBytes();

  explicit ArpackTurn(Span<uint8_t> saved);
  ~ArpackTurn();

 private:
  std::lock_guard<std::mutex> lock_;
  Span<uint8_t> saved_;
};

}  // namespace octavo
