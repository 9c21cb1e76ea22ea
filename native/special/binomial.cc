// Binomial coefficients, and the subsets that they count.
#include "kernels/broadcast.h"
#include "special/gamma.h"
#include "support/binding.h"
#include "support/memory.h"

namespace octavo::special {
namespace {

// A whole n has few finite coefficients past this k, and a longer product would gather too much rounding.
constexpr double kLongestProduct = 512;

double byBeta(double n, double k) {
  if (n < 0) return parity(k) / (k * betaOf(k, -n));
  if (n > k - 1) return 1 / ((n + 1) * betaOf(k + 1, n - k + 1));
  return -parity(k) * sinPi(n) / kPi * betaOf(n + 1, k - n);
}

double binomial(double n, double k) {
  if (!std::isfinite(n) || !std::isfinite(k) || k < 0 || !isInteger(k)) return kNan;
  if (isInteger(n)) {
    if (std::isinf(k - n)) return kInfinity;
    if (n < 0) return parity(k) * (k < -n ? binomial(k - n - 1, k) : binomial(k - n - 1, -n - 1));
    if (k > n) return 0;
    k = std::min(k, n - k);
  }
  if (k > kLongestProduct) return byBeta(n, k);
  // Each partial product is a coefficient too, so 64 bits keep all those below 2^53 exact.
  long double product = 1;
  for (int j = 0; j < k && std::isfinite(double(product)); ++j)
    product = product * (n - static_cast<long double>(j)) / (j + 1);
  const double value = double(product);
  if (std::isinf(value)) return n < 0 ? parity(k) * kInfinity : kInfinity;
  return isInteger(n) ? std::round(value) : value;
}

void bincoeff(Layout layout, Span<const double> n, Span<const double> k, Span<double> y) {
  broadcastMap(layout, y, kLibraryCost, binomial, n, k);
}

// Each row is a subset of `set`, in lexicographic order of position.
template <class T>
void subsets(Span<const T> set, MatrixView<T> rows) {
  const Index size = rows.columns;
  require(rows.rows == binomial(set.size, size), "a row for each subset");
  if (rows.size() == 0) return;
  Scratch<Index> chosen(size);
  for (Index j = 0; j < size; ++j) chosen[j] = j;
  for (Index i = 0; i < rows.rows; ++i) {
    for (Index j = 0; j < size; ++j) rows(i, j) = set[chosen[j]];
    Index moved = size - 1;
    while (moved > 0 && chosen[moved] == set.size - size + moved) --moved;
    ++chosen[moved];
    for (Index j = moved + 1; j < size; ++j) chosen[j] = chosen[j - 1] + 1;
  }
}

OCTAVO_EXPORT(special, bincoeff);
OCTAVO_EXPORT_TYPED(special, subsets, OCTAVO_ANY);

}  // namespace
}  // namespace octavo::special
