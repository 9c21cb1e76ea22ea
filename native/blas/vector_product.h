#pragma once

#include "support/views.h"

namespace octavo {

// y = scale a x, or with the transpose of a, perhaps added to y. For real matrices too large for the nearer caches,
// where our threads and a steady prefetch beat OpenBLAS's.
template <class T>
void multiplyLargeByVector(T scale, MatrixView<const T> a, bool isTransposed, const T* x, bool adds, T* y);

}  // namespace octavo
