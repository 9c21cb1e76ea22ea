#include "support/streaming.h"

#include <algorithm>
#include <cstring>

#ifdef __x86_64__
#include <emmintrin.h>
#endif

namespace octavo {

#ifdef __x86_64__

bool repaysStreaming(Index bytes) { return bytes >= 6 << 20; }

StreamWriter::~StreamWriter() {
  if (hasWritten_) _mm_sfence();
}

void StreamWriter::write(void* to, const void* from, Index bytes) {
  constexpr Index kWidth = sizeof(__m128i);
  auto* const target = static_cast<char*>(to);
  const auto* const source = static_cast<const char*>(from);
  Index done = std::min<Index>(bytes, -reinterpret_cast<uintptr_t>(to) % kWidth);
  std::copy_n(source, done, target);
#pragma GCC unroll 4
  for (; done + kWidth <= bytes; done += kWidth)
    _mm_stream_si128(reinterpret_cast<__m128i*>(target + done),
                     _mm_loadu_si128(reinterpret_cast<const __m128i*>(source + done)));
  std::copy_n(source + done, bytes - done, target + done);
  hasWritten_ = true;
}

#else

// ARM's cores notice such stores by themselves.
bool repaysStreaming(Index) { return false; }

StreamWriter::~StreamWriter() = default;

void StreamWriter::write(void* to, const void* from, Index bytes) { std::memcpy(to, from, bytes); }

#endif

}  // namespace octavo
