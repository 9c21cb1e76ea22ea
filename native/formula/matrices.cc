// The instructions of linear algebra.
#include "blas/product.h"
#include "formula/machine.h"
#include "kernels/strided.h"
#include "lapack/small_lu.h"

namespace octavo::formula {
namespace {

// The next word is a place in FLOAT_DTYPES of src/native/formulas.ts.
template <class Body>
bool withFloatType(Machine& machine, const Body& body) {
  switch (machine.wordUpTo(3)) {
    case 0:
      return body(double{});
    case 1:
      return body(float{});
    case 2:
      return body(Complex128{});
    default:
      return body(Complex64{});
  }
}

template <class T>
MatrixView<const T> readMatrix(Machine& machine) {
  const Index rows = machine.length(), columns = machine.length();
  return {static_cast<const T*>(machine.operand(checkedProduct(rows, columns), sizeof(T))), rows, columns};
}

template <class T>
Factor<T> readFactor(Machine& machine) {
  const MatrixView<const T> stored = readMatrix<T>(machine);
  return {stored, "NTC"[machine.wordUpTo(2)]};
}

template <class T>
Span<T> readResult(Machine& machine, Index rows, Index columns) {
  const Index count = checkedProduct(rows, columns);
  return {static_cast<T*>(machine.result(count, sizeof(T))), count};
}

}  // namespace

bool runProduct(Machine& machine) {
  return withFloatType(machine, [&](auto element) {
    using T = decltype(element);
    const Factor<T> a = readFactor<T>(machine);
    const Factor<T> b = readFactor<T>(machine);
    T scale = machine.wordUpTo(1) ? -1 : 1;
    for (Index count = machine.word(); count > 0; --count)
      scale *= *static_cast<const T*>(machine.operand(1, sizeof(T)));
    const bool addsToResult = machine.wordUpTo(1);
    // BLAS does not spread NaN through a scale of 0, and a scale near the ends of the range has lost digits.
    if (!isFinite(scale) || !(std::abs(scale) >= std::numeric_limits<RealOf<T>>::min())) return false;
    multiplyFactors(scale, a, b, addsToResult, readResult<T>(machine, a.rows(), b.columns()));
    return true;
  });
}

bool runSolve(Machine& machine) {
  return withFloatType(machine, [&](auto element) {
    using T = decltype(element);
    const MatrixView<const T> a = readMatrix<T>(machine);
    const MatrixView<const T> b = readMatrix<T>(machine);
    const Span<T> x = readResult<T>(machine, b.rows, b.columns);
    require(a.rows == a.columns && a.rows == b.rows && a.rows <= lapack::kLargestOrder, "a small system");
    lapack::SmallLu<T> lu(a, true);
    if (!lu.isRegular()) return false;
    for (Index first = 0; first < x.size; first += a.rows) lu.solve(b.data + first, &x[first]);
    return true;
  });
}

bool runTranspose(Machine& machine) {
  const Index bytes = machine.wordUpTo(16), rows = machine.length(), columns = machine.length();
  const Index count = checkedProduct(rows, columns);
  require(bytes > 0, "elements that have a size");
  const void* const from = machine.operand(count, bytes);
  copyTransposed(from, machine.result(count, bytes), bytes, rows, columns);
  return true;
}

}  // namespace octavo::formula
