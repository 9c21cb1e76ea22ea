// Views of memory that someone else owns.
#pragma once

#include "support/numbers.h"

namespace octavo {

template <class T>
struct Span {
  T* data = nullptr;
  Index size = 0;

  T& operator[](Index k) const { return data[k]; }
  T* begin() const { return data; }
  T* end() const { return data + size; }
  Span slice(Index first, Index count) const { return {data + first, count}; }
  operator Span<const T>() const { return {data, size}; }
};

// A column-major matrix without gaps.
template <class T>
struct MatrixView {
  T* data = nullptr;
  Index rows = 0;
  Index columns = 0;

  T& operator()(Index i, Index j) const { return data[i + j * rows]; }
  Index size() const { return rows * columns; }
  Span<T> column(Index j) const { return {data + j * rows, rows}; }
  Span<T> elements() const { return {data, size()}; }
  operator MatrixView<const T>() const { return {data, rows, columns}; }
};

// An array seen along one dimension: `stride * blocks` lanes of `length` elements that lie `stride` apart.
template <class T>
struct Lanes {
  T* data = nullptr;
  Index stride = 0;
  Index length = 0;
  Index blocks = 0;

  Index count() const { return stride * blocks; }
  Index size() const { return count() * length; }
  T* block(Index b) const { return data + b * stride * length; }
  // The first element of lane `k`.
  T* lane(Index k) const { return block(k / stride) + k % stride; }
  operator Lanes<const T>() const { return {data, stride, length, blocks}; }
};

// The interleaved parts of complex elements; real elements as they are.
template <class T>
auto partsOf(Span<T> x) {
  using Part = std::conditional_t<std::is_const_v<T>, const RealOf<T>, RealOf<T>>;
  return Span<Part>{reinterpret_cast<Part*>(x.data), x.size * (isComplex<std::remove_const_t<T>> ? 2 : 1)};
}

}  // namespace octavo
