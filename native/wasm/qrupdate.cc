// The entry points of qrupdate, by changing the matrix and factoring it again: O(n^3) where the library takes O(n^2).
#include "lapack/qrupdate.h"

#include "wasm/gemm.h"

namespace octavo::lapack {
namespace {

OCTAVO_ROUTINE(geqrf)
OCTAVO_ROUTINE_PAIR(orgqr, ungqr)
OCTAVO_ROUTINE(getrf)
OCTAVO_ROUTINE(potrf)

template <class T>
struct Dense {
  // Its element (i, j) is element(i, j), from 0.
  template <class Element>
  Dense(int rows, int columns, const Element& element)
      : rows(rows), columns(columns), lead(std::max(rows, 1)), values(checkedProduct(rows, columns)) {
    for (int j = 0; j < columns; ++j)
      for (int i = 0; i < rows; ++i) (*this)(i, j) = element(i, j);
  }

  T& operator()(int i, int j) const { return values[i + j * rows]; }

  int rows, columns, lead;
  Scratch<T> values;
};

// A factor in the caller's memory.
template <class T>
struct Factor {
  T* data;
  int lead;

  T& operator()(int i, int j) const { return data[i + j * lead]; }
  T upper(int i, int j) const { return i <= j ? (*this)(i, j) : T(0); }

  void setToUpperPartOf(const Dense<T>& a, int rows) const {
    for (int j = 0; j < a.columns; ++j)
      for (int i = 0; i < rows; ++i) (*this)(i, j) = i <= j ? a(i, j) : T(0);
  }
};

// op(left) times the upper part of `right`, which is k by n.
template <class T>
Dense<T> productOf(int m, int n, int k, char form, const T* left, int lead, Factor<T> right) {
  const Dense<T> upper(k, n, [&](int i, int j) { return right.upper(i, j); });
  Dense<T> product(m, n, [](int, int) { return T(0); });
  wasm::gemm<T>(form, 'N', m, n, k, 1, left, lead, upper.values.data(), upper.lead, 0, product.values.data(),
                product.lead);
  return product;
}

// Where each row or column comes from, counting from 0. Their arguments count from 1.
auto without(int place) {
  return [=](int k) { return k + (k >= place - 1); };
}
auto around(int place) {
  return [=](int k) { return k - (k > place - 1); };
}
auto moving(int from, int to) {
  return [=](int k) { return k == to - 1 ? from - 1 : without(from)(around(to)(k)); };
}

// Writes k rows of R, and k columns of Q if it is wanted.
template <class T>
void factorQr(const Dense<T>& a, int k, Factor<T> q, Factor<T> r) {
  const int reflectors = std::min(a.rows, a.columns);
  const Scratch<T> scales(reflectors);
  withWorkspace<T>(
      [&](T* work, Index size) { return geqrf<T>(a.rows, a.columns, a.values, a.lead, scales, work, size); });
  r.setToUpperPartOf(a, k);
  if (!q.data) return;
  for (int j = 0; j < reflectors; ++j) std::copy_n(&a(0, j), a.rows, &q(0, j));
  withWorkspace<T>(
      [&](T* work, Index size) { return orgqr<T>(a.rows, k, reflectors, q.data, q.lead, scales, work, size); });
}

// The Cholesky factor of a' a, with no negative number on its diagonal.
template <class T>
void triangularize(const Dense<T>& a, Factor<T> r) {
  factorQr(a, a.columns, {}, r);
  for (int i = 0; i < a.columns; ++i) {
    if (std::real(r(i, i)) >= 0) continue;
    for (int j = i; j < a.columns; ++j) r(i, j) = -r(i, j);
  }
}

// Factors the matrix of some order that `change` makes of r' r. Returns 1 if it is not positive definite, and 2 if r
// is singular.
template <class T, class Change>
int changeCholesky(int n, Factor<T> r, int order, const Change& change) {
  for (int k = 0; k < n; ++k)
    if (r(k, k) == T(0)) return 2;
  const Dense<T> upper(n, n, [&](int i, int j) { return r.upper(i, j); });
  const Dense<T> old = productOf(n, n, n, 'C', upper.values.data(), upper.lead, r);
  const Dense<T> a(order, order, [&](int i, int j) { return change(old, i, j); });
  if (potrf<T>("U", order, a.values, a.lead) != 0) return 1;
  r.setToUpperPartOf(a, order);
  return 0;
}

// Factors the matrix of `rows` and `columns` that `change` makes of q r, which is m by n.
template <class T, class Change>
void changeQr(int m, int n, int k, Factor<T> q, Factor<T> r, int rows, int columns, const Change& change) {
  const Dense<T> old = productOf(m, n, k, 'N', q.data, q.lead, r);
  const Dense<T> a(rows, columns, [&](int i, int j) { return change(old, i, j); });
  factorQr(a, k == m ? rows : columns, q, r);
}

template <class T>
void eliminateWithoutPivots(const Dense<T>& a) {
  for (int k = 0; k < std::min(a.rows, a.columns); ++k) {
    for (int i = k + 1; i < a.rows; ++i) a(i, k) /= a(k, k);
    for (int j = k + 1; j < a.columns; ++j)
      for (int i = k + 1; i < a.rows; ++i) a(i, j) -= multiply(a(i, k), a(k, j));
  }
}

// Factors l u + x y.', with the rows of x in `order` if that is given, and then pivots.
template <class T>
void changeLu(int m, int n, Factor<T> l, Factor<T> u, int* order, const T* x, const T* y) {
  const int k = std::min(m, n);
  const Dense<T> old = productOf(m, n, k, 'N', l.data, l.lead, u);
  const Dense<T> a(m, n, [&](int i, int j) { return old(i, j) + x[order ? order[i] - 1 : i] * y[j]; });
  if (order) {
    const Scratch<int> pivots(k);
    getrf<T>(m, n, a.values, a.lead, pivots);
    for (int i = 0; i < k; ++i) std::swap(order[i], order[pivots[i] - 1]);
  } else {
    eliminateWithoutPivots(a);
  }
  u.setToUpperPartOf(a, k);
  for (int j = 0; j < k; ++j)
    for (int i = 0; i < m; ++i) l(i, j) = i > j ? a(i, j) : T(i == j);
}

template <class T>
struct Library {
  using Old = const Dense<T>&;

  static void ch1up(int n, Factor<T> r, const T* u) {
    triangularize(Dense<T>(n + 1, n, [&](int i, int j) { return i < n ? r.upper(i, j) : conjugate(u[j]); }), r);
  }
  static int ch1dn(int n, Factor<T> r, const T* u) {
    return changeCholesky(n, r, n, [&](Old a, int i, int j) { return a(i, j) - u[i] * conjugate(u[j]); });
  }
  static int chinx(int n, Factor<T> r, int place, const T* u) {
    return changeCholesky(n, r, n + 1, [&, at = around(place)](Old a, int i, int j) {
      return j == place - 1 ? u[i] : i == place - 1 ? conjugate(u[j]) : a(at(i), at(j));
    });
  }
  static void chdex(int n, Factor<T> r, int place) {
    triangularize(Dense<T>(n, n - 1, [&](int i, int j) { return r.upper(i, without(place)(j)); }), r);
  }
  static void chshx(int n, Factor<T> r, int from, int to) {
    triangularize(Dense<T>(n, n, [&](int i, int j) { return r.upper(i, moving(from, to)(j)); }), r);
  }
  static void qr1up(int m, int n, int k, Factor<T> q, Factor<T> r, const T* u, const T* v) {
    changeQr(m, n, k, q, r, m, n, [&](Old a, int i, int j) { return a(i, j) + u[i] * conjugate(v[j]); });
  }
  static void qrinc(int m, int n, int k, Factor<T> q, Factor<T> r, int place, const T* x) {
    changeQr(m, n, k, q, r, m, n + 1,
             [&](Old a, int i, int j) { return j == place - 1 ? x[i] : a(i, around(place)(j)); });
  }
  static void qrdec(int m, int n, int k, Factor<T> q, Factor<T> r, int place) {
    changeQr(m, n, k, q, r, m, n - 1, [&](Old a, int i, int j) { return a(i, without(place)(j)); });
  }
  static void qrshc(int m, int n, int k, Factor<T> q, Factor<T> r, int from, int to) {
    changeQr(m, n, k, q, r, m, n, [&](Old a, int i, int j) { return a(i, moving(from, to)(j)); });
  }
  static void qrinr(int m, int n, Factor<T> q, Factor<T> r, int place, const T* x) {
    changeQr(m, n, m, q, r, m + 1, n,
             [&](Old a, int i, int j) { return i == place - 1 ? x[j] : a(around(place)(i), j); });
  }
  static void qrder(int m, int n, Factor<T> q, Factor<T> r, int place) {
    changeQr(m, n, m, q, r, m - 1, n, [&](Old a, int i, int j) { return a(without(place)(i), j); });
  }
};

}  // namespace
}  // namespace octavo::lapack

// The signatures are those of lapack/qrupdate.h.
#define OCTAVO_DEFINE_QRUPDATE(prefix, T, Real, ...)                                                                   \
  void prefix##ch1up_(int* n, T* r, int* ldr, T* u, Real*) { Library<T>::ch1up(*n, {r, *ldr}, u); }                    \
  void prefix##ch1dn_(int* n, T* r, int* ldr, T* u, Real*, int* info) { *info = Library<T>::ch1dn(*n, {r, *ldr}, u); } \
  void prefix##chinx_(int* n, T* r, int* ldr, int* j, T* u, Real*, int* info) {                                        \
    *info = Library<T>::chinx(*n, {r, *ldr}, *j, u);                                                                   \
  }                                                                                                                    \
  void prefix##chdex_(int* n, T* r, int* ldr, int* j, Real*) { Library<T>::chdex(*n, {r, *ldr}, *j); }                 \
  void prefix##chshx_(int* n, T* r, int* ldr, int* i, int* j, T* __VA_ARGS__) {                                        \
    Library<T>::chshx(*n, {r, *ldr}, *i, *j);                                                                          \
  }                                                                                                                    \
  void prefix##qr1up_(int* m, int* n, int* k, T* q, int* ldq, T* r, int* ldr, T* u, T* v, T* __VA_ARGS__) {            \
    Library<T>::qr1up(*m, *n, *k, {q, *ldq}, {r, *ldr}, u, v);                                                         \
  }                                                                                                                    \
  void prefix##qrinc_(int* m, int* n, int* k, T* q, int* ldq, T* r, int* ldr, int* j, T* x, Real*) {                   \
    Library<T>::qrinc(*m, *n, *k, {q, *ldq}, {r, *ldr}, *j, x);                                                        \
  }                                                                                                                    \
  void prefix##qrdec_(int* m, int* n, int* k, T* q, int* ldq, T* r, int* ldr, int* j, Real*) {                         \
    Library<T>::qrdec(*m, *n, *k, {q, *ldq}, {r, *ldr}, *j);                                                           \
  }                                                                                                                    \
  void prefix##qrshc_(int* m, int* n, int* k, T* q, int* ldq, T* r, int* ldr, int* i, int* j, T* __VA_ARGS__) {        \
    Library<T>::qrshc(*m, *n, *k, {q, *ldq}, {r, *ldr}, *i, *j);                                                       \
  }                                                                                                                    \
  void prefix##qrinr_(int* m, int* n, T* q, int* ldq, T* r, int* ldr, int* j, T* x, Real*) {                           \
    Library<T>::qrinr(*m, *n, {q, *ldq}, {r, *ldr}, *j, x);                                                            \
  }                                                                                                                    \
  void prefix##qrder_(int* m, int* n, T* q, int* ldq, T* r, int* ldr, int* j, T* __VA_ARGS__) {                        \
    Library<T>::qrder(*m, *n, {q, *ldq}, {r, *ldr}, *j);                                                               \
  }                                                                                                                    \
  void prefix##lu1up_(int* m, int* n, T* l, int* ldl, T* r, int* ldr, T* u, T* v) {                                    \
    changeLu<T>(*m, *n, {l, *ldl}, {r, *ldr}, nullptr, u, v);                                                          \
  }                                                                                                                    \
  void prefix##lup1up_(int* m, int* n, T* l, int* ldl, T* r, int* ldr, int* p, T* u, T* v, T*) {                       \
    changeLu<T>(*m, *n, {l, *ldl}, {r, *ldr}, p, u, v);                                                                \
  }

using namespace octavo::lapack;

extern "C" {
OCTAVO_DEFINE_QRUPDATE(s, float, float, )
OCTAVO_DEFINE_QRUPDATE(d, double, double, )
OCTAVO_DEFINE_QRUPDATE(c, octavo::Complex64, float, , float*)
OCTAVO_DEFINE_QRUPDATE(z, octavo::Complex128, double, , double*)
}
