// Replaces LAPACK's sterf, the eigenvalues of a symmetric tridiagonal matrix, where bisection is quicker: see
// replace.h. sterf's QL iteration is one long chain of dependent divisions. Bisection seeks a value in every lane of
// every thread.
#include <algorithm>
#include <cmath>
#include <limits>

#include "support/memory.h"
#include "support/parallel.h"
#include "support/simd.h"

namespace octavo {
namespace {

constexpr Index kLeastOrder = 192;
// Bisection divides far more often than QL, so it wins only with this many lanes in all.
constexpr Index kLeastLanes = 16;
// Enough independent divisions to keep the divider busy.
constexpr int kPacks = 4;
constexpr Index kBatch = kPacks * 8;

// Whole numbers in the order of the doubles, so that halving between them ends in 64 steps at any scale.
int64_t rankOf(double x) {
  int64_t bits;
  std::memcpy(&bits, &x, sizeof x);
  return bits < 0 ? -(bits & INT64_MAX) : bits;
}

double ofRank(int64_t rank) {
  const int64_t bits = std::abs(rank);
  double x;
  std::memcpy(&x, &bits, sizeof x);
  return rank < 0 ? -x : x;
}

// A matrix scaled to elements under 1, with no zero beside its diagonal.
struct Tridiagonal {
  static constexpr double kSpectralBound = 4;

  Scratch<double> diagonal;
  // Of the element before each diagonal one.
  Scratch<double> squares;
};

// The number of eigenvalues under each trial value, which is that of negative pivots. A zero pivot needs no care:
// it makes the next one infinite, and the count is still right.
void countBelow(const Tridiagonal& t, const double* trials, int64_t* counts) {
  vectorized([&](auto unit) {
    using P = Pack<double, decltype(unit)>;
    constexpr Index kLanes = packSize<double, decltype(unit)>;
    for (Index first = 0; first < kBatch; first += kPacks * kLanes) {
      P shifts[kPacks], pivots[kPacks];
      Pack<int64_t, decltype(unit)> negatives[kPacks] = {};
      for (int p = 0; p < kPacks; ++p) {
        shifts[p] = loadPack<P>(trials + first + p * kLanes);
        pivots[p] = P{} + 1;
      }
      for (Index i = 0; i < t.diagonal.size(); ++i) {
#pragma GCC unroll 4
        for (int p = 0; p < kPacks; ++p) {
          pivots[p] = (t.diagonal[i] - shifts[p]) - t.squares[i] / pivots[p];
          // The sign bit, as 0 or -1.
          negatives[p] -= reinterpret_cast<Pack<int64_t, decltype(unit)>>(pivots[p]) >> 63;
        }
      }
      for (int p = 0; p < kPacks; ++p) storePack(counts + first + p * kLanes, negatives[p]);
    }
  });
}

// Finds kBatch values of the ascending spectrum from `first` on, to `resolution` units in the last place.
void findBatch(const Tridiagonal& t, Index first, uint64_t resolution, double* values) {
  int64_t lows[kBatch], counts[kBatch];
  std::fill_n(lows, kBatch, rankOf(-Tridiagonal::kSpectralBound));
  for (uint64_t step = uint64_t{1} << 63; step >= resolution; step /= 2) {
    const auto trialOf = [&](Index k) {
      const uint64_t room = uint64_t(rankOf(Tridiagonal::kSpectralBound)) - uint64_t(lows[k]);
      return int64_t(lows[k] + std::min(step, room));
    };
    for (Index k = 0; k < kBatch; ++k) values[k] = ofRank(trialOf(k));
    countBelow(t, values, counts);
    for (Index k = 0; k < kBatch; ++k)
      if (counts[k] <= first + k) lows[k] = trialOf(k);
  }
  std::transform(lows, lows + kBatch, values, ofRank);
}

// Replaces the diagonal by the eigenvalues, unless it returns false.
template <class T>
bool bisect(Span<T> diagonal, const T* beside) {
  const Index n = diagonal.size;
  if (n < kLeastOrder || threadCount() * vectorBytes / Index{sizeof(double)} < kLeastLanes) return false;
  double largest = std::abs(diagonal[0]), leastBeside = std::numeric_limits<double>::infinity();
  for (Index i = 1; i < n; ++i) {
    if (!std::isfinite(diagonal[i - 1] + beside[i - 1] + diagonal[i])) return false;
    largest = std::max<double>({largest, std::abs(diagonal[i]), std::abs(beside[i - 1])});
    leastBeside = std::min<double>(leastBeside, std::abs(beside[i - 1]));
  }
  // The squares must not underflow. And QL is quick on a matrix that falls apart.
  if (!(leastBeside > largest * 0x1p-300)) return false;

  const int exponent = std::ilogb(largest) + 1;
  const auto scaled = [=](double x) { return std::ldexp(x, -exponent); };
  const Tridiagonal t{Scratch<double>(n), Scratch<double>(n, 0)};
  for (Index i = 0; i < n; ++i) t.diagonal[i] = scaled(diagonal[i]);
  for (Index i = 1; i < n; ++i) t.squares[i] = scaled(beside[i - 1]) * scaled(beside[i - 1]);

  constexpr uint64_t kResolution = std::is_same_v<T, double> ? 1 : 1 << 26;
  parallelTasks(ceilDivide(n, kBatch), [&](Index batch) {
    double values[kBatch];
    const Index first = batch * kBatch;
    findBatch(t, first, kResolution, values);
    for (Index k = first; k < std::min(n, first + kBatch); ++k)
      diagonal[k] = T(std::ldexp(values[k - first], exponent));
  });
  return true;
}

}  // namespace
}  // namespace octavo

extern "C" {

void __real_dsterf_(const int* n, double* diagonal, double* beside, int* info);
void __real_ssterf_(const int* n, float* diagonal, float* beside, int* info);

void __wrap_dsterf_(const int* n, double* diagonal, double* beside, int* info) {
  *info = 0;
  if (!octavo::bisect<double>({diagonal, *n}, beside)) __real_dsterf_(n, diagonal, beside, info);
}

void __wrap_ssterf_(const int* n, float* diagonal, float* beside, int* info) {
  *info = 0;
  if (!octavo::bisect<float>({diagonal, *n}, beside)) __real_ssterf_(n, diagonal, beside, info);
}
}
