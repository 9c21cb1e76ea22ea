// Working memory, under the same limit as results.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <memory>

#include "support/views.h"

namespace octavo {

// The limit on one array. Each JavaScript thread has its own, which its parallel loops inherit.
Index& byteLimit();

// Fails with ERR_OCTAVO_LIMIT if `bytes` is over the limit.
void requireWithinLimit(Index bytes);

// Whether the system would grant the memory now.
bool isAvailable(Index bytes);

// Also fails if the system would refuse the memory. For allocators that end the process instead of failing.
void requireAvailable(Index bytes);

// Asks for huge pages behind a large block, which makes its first use several times faster.
void adviseHugePages(void* data, Index bytes);

// Memory aligned for any vector unit, to be released with std::free.
void* allocateAligned(Index bytes);

// An aligned array that lives as long as its scope. Its elements are uninitialised unless a value is given.
template <class T>
class Scratch {
  static_assert(std::is_trivially_destructible_v<T>);

 public:
  Scratch() = default;
  explicit Scratch(Index size)
      : data_(static_cast<T*>(allocateAligned(checkedProduct(size, sizeof(T))))), size_(size) {}
  Scratch(Index size, T value) : Scratch(size) { std::fill(begin(), end(), value); }
  explicit Scratch(Span<const T> source) : Scratch(source.size) { std::copy(source.begin(), source.end(), begin()); }

  T* data() const { return data_.get(); }
  Index size() const { return size_; }
  T& operator[](Index k) const { return data()[k]; }
  T* begin() const { return data(); }
  T* end() const { return data() + size_; }
  Span<T> span() const { return {data(), size_}; }

 private:
  struct Free {
    void operator()(T* data) const { std::free(data); }
  };

  std::unique_ptr<T, Free> data_;
  Index size_ = 0;
};

}  // namespace octavo
