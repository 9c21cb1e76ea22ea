// Products of a sparse matrix and a dense vector.
#pragma once

#include "sparse/csc.h"
#include "support/parallel.h"

namespace octavo {

// y = A.' * x. Each element is a column's own sum, so this is the faster of the two directions.
template <class M, class T>
void transposedTimesVector(const Csc<M>& a, const T* x, T* y) {
  parallelFor(a.columns, grainFor(a.count / (a.columns + 1) + 2), [&](Index begin, Index end) {
    const int* indices = a.indices;
    const M* values = a.values;
    Index k = a.starts[begin];
    for (Index j = begin; j < end; ++j) {
      T sum{};
      a.prefetchBeyond(k);
      for (const Index last = a.starts[j + 1]; k < last; ++k) {
        sum += multiply(values[k], x[indices[k]]);
      }
      y[j] = sum;
    }
  });
}

// y = A * x. It checks the matrix's indices as it goes.
template <class M, class T>
void timesVector(const Csc<M>& a, const T* x, T* y);

}  // namespace octavo
