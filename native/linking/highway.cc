// Highway 1.0 asks the kernel for a seed at every sort, which takes longer than sorting a short list.
// Each thread asks once instead, and draws the seeds from a generator of its own.
#include <sys/types.h>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <random>

#include "linking/replace.h"

extern "C" {

ssize_t __real_getrandom(void* buffer, size_t length, unsigned flags);

ssize_t __wrap_getrandom(void* buffer, size_t length, unsigned flags) {
  thread_local std::mt19937_64 generator([=] {
    uint64_t seed = 0;
    __real_getrandom(&seed, sizeof seed, flags);
    return seed;
  }());
  for (size_t done = 0; done < length; done += sizeof(uint64_t)) {
    const uint64_t bits = generator();
    std::memcpy(static_cast<char*>(buffer) + done, &bits, std::min(sizeof bits, length - done));
  }
  return length;
}
}

OCTAVO_REPLACE_IN_SHARED(getrandom);
