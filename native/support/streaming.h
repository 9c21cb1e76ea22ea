// Writing a large result past the caches. An ordinary store first fetches the line that it overwrites, and then
// pushes the operands out of the cache.
#pragma once

#include "support/numbers.h"

namespace octavo {

// Whether a result of this size is better streamed, unless it overwrites an operand. A smaller one may still be in
// the cache when the next function reads it.
bool repaysStreaming(Index bytes);

// Copies blocks to memory. Other threads are sure to see them only once it is destroyed.
class StreamWriter {
 public:
  StreamWriter() = default;
  StreamWriter(const StreamWriter&) = delete;
  ~StreamWriter();

  void write(void* to, const void* from, Index bytes);

 private:
  bool hasWritten_ = false;
};

}  // namespace octavo
