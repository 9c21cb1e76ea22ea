// What CHOLMOD, SPQR and UMFPACK have in common.
#pragma once

#include <cholmod.h>

#include "sparse/csc.h"
#include "support/function_ref.h"
#include "support/memory.h"

namespace octavo {

// Runs a call into SuiteSparse, with its memory on huge pages and under the user's limit, and without its threads.
void runSuiteSparse(FunctionRef<void()> body);

[[noreturn]] void failOutOfMemory();
void checkStatus(const cholmod_common& common);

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
