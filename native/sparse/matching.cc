#include "sparse/matching.h"

#include <btf.h>

#include "support/memory.h"

namespace octavo {

Index structuralRank(const Pattern& a) {
  if (a.count == 0) return 0;
  const Scratch<int> matches(a.rows), work(toInt32(5 * a.columns));
  double effort = 0;
  return btf_maxtrans(a.rows, a.columns, const_cast<int*>(a.starts), const_cast<int*>(a.indices), 0, &effort,
                      matches.data(), work.data());
}

namespace {

template <class T>
Index sprank(Csc<T> a) {
  return structuralRank(a);
}

OCTAVO_EXPORT_TYPED(sparseFactors, sprank, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo
