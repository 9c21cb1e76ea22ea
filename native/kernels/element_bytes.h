// Code that only moves elements is compiled once for each element size, not for each dtype.
#pragma once

#include <algorithm>

#include "support/simd.h"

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

// The compiler vectorises a fill of plain integers, but not one of structures.
template <class Element>
void fillVectorized(Element* to, Index count, Element value) {
  vectorizedUnfused([=](auto unit) {
    using P = Pack<uint8_t, decltype(unit)>;
    constexpr Index kWidth = sizeof(P) / sizeof(Element);
    Element copies[kWidth];
    std::fill_n(copies, kWidth, value);
    const P pack = loadPack<P>(copies);
    Index k = 0;
    for (; k + kWidth <= count; k += kWidth) storePack(reinterpret_cast<uint8_t*>(to + k), pack);
    std::fill_n(to + k, count - k, value);
  });
}

}  // namespace octavo
