// Convolution by its defining sum.
#pragma once

#include "support/views.h"

namespace octavo {

// Adds to y the full convolution of x and h from position `first` on, on the calling thread.
template <class T>
void addConvolution(Span<const T> x, Span<const T> h, Index first, Span<T> y);

}  // namespace octavo
