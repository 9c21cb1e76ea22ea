// Matrix products.
#pragma once

#include "support/views.h"

namespace octavo {

// A matrix as stored, and how it enters a product: 'N' as it is, 'T' transposed, 'C' conjugated too.
template <class T>
struct Factor {
  MatrixView<const T> stored;
  char form;

  Index rows() const { return form == 'N' ? stored.rows : stored.columns; }
  Index columns() const { return form == 'N' ? stored.columns : stored.rows; }
  bool conjugated() const { return isComplex<T> && form == 'C'; }
  T operator()(Index i, Index j) const {
    return form == 'N' ? stored(i, j) : conjugated() ? conjugate(stored(j, i)) : stored(j, i);
  }
};

// result = scale a b, or result += scale a b.
template <class T>
void multiplyFactors(T scale, Factor<T> a, Factor<T> b, bool adds, Span<T> result);

}  // namespace octavo
