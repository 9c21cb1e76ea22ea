// The qrupdate library, which ships no header, in the manner of routines.h.
#pragma once

#include "lapack/routines.h"

// Where a complex routine takes a real workspace besides its complex one, it is the macro's last argument.
#define OCTAVO_DECLARE_QRUPDATE(prefix, T, Real, ...)                                                               \
  void prefix##ch1up_(int* n, T* r, int* ldr, T* u, Real* work);                                                    \
  void prefix##ch1dn_(int* n, T* r, int* ldr, T* u, Real* work, int* info);                                         \
  void prefix##chinx_(int* n, T* r, int* ldr, int* j, T* u, Real* work, int* info);                                 \
  void prefix##chdex_(int* n, T* r, int* ldr, int* j, Real* work);                                                  \
  void prefix##chshx_(int* n, T* r, int* ldr, int* i, int* j, T* work __VA_ARGS__);                                 \
  void prefix##qr1up_(int* m, int* n, int* k, T* q, int* ldq, T* r, int* ldr, T* u, T* v, T* work __VA_ARGS__);     \
  void prefix##qrinc_(int* m, int* n, int* k, T* q, int* ldq, T* r, int* ldr, int* j, T* x, Real* work);            \
  void prefix##qrdec_(int* m, int* n, int* k, T* q, int* ldq, T* r, int* ldr, int* j, Real* work);                  \
  void prefix##qrshc_(int* m, int* n, int* k, T* q, int* ldq, T* r, int* ldr, int* i, int* j, T* work __VA_ARGS__); \
  void prefix##qrinr_(int* m, int* n, T* q, int* ldq, T* r, int* ldr, int* j, T* x, Real* work);                    \
  void prefix##qrder_(int* m, int* n, T* q, int* ldq, T* r, int* ldr, int* j, T* work __VA_ARGS__);                 \
  void prefix##lu1up_(int* m, int* n, T* l, int* ldl, T* r, int* ldr, T* u, T* v);                                  \
  void prefix##lup1up_(int* m, int* n, T* l, int* ldl, T* r, int* ldr, int* p, T* u, T* v, T* work);

extern "C" {
OCTAVO_DECLARE_QRUPDATE(s, float, float, )
OCTAVO_DECLARE_QRUPDATE(d, double, double, )
OCTAVO_DECLARE_QRUPDATE(c, octavo::Complex64, float, , float* realWork)
OCTAVO_DECLARE_QRUPDATE(z, octavo::Complex128, double, , double* realWork)
}

#define OCTAVO_UPDATE(name)                          \
  template <class T, class... Arguments>             \
  void name(const Arguments&... arguments) {         \
    if constexpr (std::is_same_v<T, double>)         \
      d##name##_(pass(arguments)...);                \
    else if constexpr (std::is_same_v<T, float>)     \
      s##name##_(pass(arguments)...);                \
    else if constexpr (std::is_same_v<T, Complex64>) \
      c##name##_(pass(arguments)...);                \
    else                                             \
      z##name##_(pass(arguments)...);                \
  }

// Appends the workspace, for vectors of length n, that the routines with a real one besides expect.
#define OCTAVO_UPDATE_WITH_WORK(name)                           \
  OCTAVO_UPDATE(name)                                           \
  template <class T, class... Arguments>                        \
  void name##WithWork(Index n, const Arguments&... arguments) { \
    const Scratch<T> work(2 * n);                               \
    if constexpr (isComplex<T>)                                 \
      name<T>(arguments..., work, Scratch<RealOf<T>>(n));       \
    else                                                        \
      name<T>(arguments..., work);                              \
  }

namespace octavo::lapack {

OCTAVO_UPDATE(ch1up)
OCTAVO_UPDATE(ch1dn)
OCTAVO_UPDATE(chinx)
OCTAVO_UPDATE(chdex)
OCTAVO_UPDATE(qrinc)
OCTAVO_UPDATE(qrdec)
OCTAVO_UPDATE(qrinr)
OCTAVO_UPDATE(lu1up)
OCTAVO_UPDATE(lup1up)
OCTAVO_UPDATE_WITH_WORK(chshx)
OCTAVO_UPDATE_WITH_WORK(qr1up)
OCTAVO_UPDATE_WITH_WORK(qrshc)
OCTAVO_UPDATE_WITH_WORK(qrder)

}  // namespace octavo::lapack
