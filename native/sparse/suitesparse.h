// What CHOLMOD, SPQR and UMFPACK have in common.
#pragma once

#include <cholmod.h>
#include <dlfcn.h>

#include "sparse/csc.h"
#include "support/memory.h"
#include "support/stack.h"

namespace octavo {

// Runs a call into SuiteSparse. Its OpenMP loops, which ignore setThreads and fight BLAS for the cores, run serially.
inline void runSuiteSparse(FunctionRef<void()> body) {
  static const auto getLevels = reinterpret_cast<int (*)()>(dlsym(RTLD_DEFAULT, "omp_get_max_active_levels"));
  static const auto setLevels = reinterpret_cast<void (*)(int)>(dlsym(RTLD_DEFAULT, "omp_set_max_active_levels"));
  withLargeStack([&] {
    if (!getLevels || !setLevels) return body();
    const int levels = getLevels();
    setLevels(0);
    body();
    setLevels(levels);
  });
}

inline void checkStatus(const cholmod_common& common) {
  if (common.status == CHOLMOD_OUT_OF_MEMORY || common.status == CHOLMOD_TOO_LARGE) {
    fail("LIMIT", "the sparse factors do not fit in memory");
  }
  if (common.status < 0) fail("NATIVE", "SuiteSparse failed with status " + std::to_string(common.status));
}

// A pattern with 64-bit indices, which lift the libraries' limits on the size of their factors.
struct WidePattern {
  explicit WidePattern(const Pattern& a) : starts(a.columns + 1), indices(a.count) {
    std::copy_n(a.starts, starts.size(), starts.data());
    std::copy_n(a.indices, a.count, indices.data());
  }

  Scratch<int64_t> starts, indices;
};

// The libraries refuse a null pointer even to an empty array.
template <class T>
T* writablePointer(const T* data) {
  static T nothing{};
  return data ? const_cast<T*>(data) : &nothing;
}

template <class T>
inline constexpr int kCholmodType = isComplex<T> ? CHOLMOD_COMPLEX : CHOLMOD_REAL;

template <class T, class Integer>
cholmod_sparse cholmodView(const Csc<T>& a, const Integer* starts, const Integer* indices) {
  cholmod_sparse view{};
  view.nrow = a.rows;
  view.ncol = a.columns;
  view.nzmax = a.count;
  view.p = writablePointer(starts);
  view.i = writablePointer(indices);
  view.x = writablePointer(a.values);
  view.itype = sizeof(Integer) == 4 ? CHOLMOD_INT : CHOLMOD_LONG;
  view.xtype = kCholmodType<T>;
  view.dtype = CHOLMOD_DOUBLE;
  view.sorted = view.packed = true;
  return view;
}

template <class T>
cholmod_dense cholmodView(MatrixView<const T> x) {
  cholmod_dense view{};
  view.nrow = view.d = x.rows;
  view.ncol = x.columns;
  view.nzmax = x.size();
  view.x = writablePointer(x.data);
  view.xtype = kCholmodType<T>;
  view.dtype = CHOLMOD_DOUBLE;
  return view;
}

}  // namespace octavo
