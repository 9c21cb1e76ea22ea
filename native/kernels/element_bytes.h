// Code that only moves elements is compiled once for each element size, not for each dtype.
#pragma once

#include "support/numbers.h"

namespace octavo {

template <class Part, int count>
struct [[gnu::may_alias]] Bits {
  Part parts[count];
};

// Calls body(element) with a value of a plain type of `bytes` bytes, aligned no more strictly than its typed array.
template <class Body>
void withElementOf(Index bytes, const Body& body) {
  switch (bytes) {
    case 1:
      return body(Bits<uint8_t, 1>{});
    case 2:
      return body(Bits<uint16_t, 1>{});
    case 4:
      return body(Bits<uint32_t, 1>{});
    case 8:
      return body(Bits<uint32_t, 2>{});
    default:
      require(bytes == 16, "elements of 1 to 16 bytes");
      return body(Bits<uint64_t, 2>{});
  }
}

}  // namespace octavo
