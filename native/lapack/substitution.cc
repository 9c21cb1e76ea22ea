// OpenBLAS substitutes at a third to two thirds of the speed of its matrix product. So a real triangle is halved until
// nearly all of the work is products, and the small triangles that remain are solved for many vectors at once.
#include "lapack/substitution.h"

#include "lapack/drivers.h"
#include "support/parallel.h"
#include "support/simd.h"

namespace octavo::lapack {
namespace {

constexpr Index kLeafOrder = 32;
// A leaf keeps this many registers of vectors under way.
constexpr int kPacks = 8;
// With fewer vectors, most of those registers would be idle.
constexpr Index kLeastVectors = 32;
// Multiplications that repay another thread.
constexpr Index kLeastShare = 1 << 18;

// A triangular system whose vectors are the columns of b, or from the right its rows.
template <class T>
struct System {
  Block<const T> t;
  Triangle triangle;
  bool adjoint;
  bool isLeft;
  Block<T> b;

  Index order() const { return t.rows; }
  Index vectors() const { return isLeft ? b.columns : b.rows; }
  // Whether the first unknown is the first to be found.
  bool isForward() const { return ((triangle == Triangle::kUpper) == adjoint) == isLeft; }
  // What multiplies unknown k in equation i.
  T coefficient(Index i, Index k) const { return adjoint == isLeft ? t(k, i) : t(i, k); }

  System ofUnknowns(Index first, Index count) const {
    const Block<T> part = isLeft ? b.part(first, 0, count, b.columns) : b.part(0, first, b.rows, count);
    return {t.part(first, first, count, count), triangle, adjoint, isLeft, part};
  }

  System ofVectors(Index first, Index count) const {
    const Block<T> part = isLeft ? b.part(0, first, b.rows, count) : b.part(first, 0, count, b.columns);
    return {t, triangle, adjoint, isLeft, part};
  }
};

template <class T>
void solveOnBlas(const System<T>& system) {
  const auto [t, triangle, adjoint, isLeft, b] = system;
  const int m = toInt32(b.rows), n = toInt32(b.columns);
  const CBLAS_UPLO half = triangle == Triangle::kUpper ? CblasUpper : CblasLower;
  const CBLAS_DIAG diagonal = triangle == Triangle::kUnitLower ? CblasUnit : CblasNonUnit;
  const T one = 1;
  if (n == 1 && isLeft) {
    OCTAVO_CBLAS(trsv, half, operation(adjoint), diagonal, m, t.data, t.stride, b.data, 1);
  } else {
    OCTAVO_CBLAS(trsm, isLeft ? CblasLeft : CblasRight, half, operation(adjoint), diagonal, m, n, factor(one), t.data,
                 t.stride, b.data, b.stride);
  }
}

// Solves for the vectors that fit in one tile. A row of `lower` is an equation, in the order of solving.
template <class T, class Unit>
void solveTile(const System<T>& system, const T (*lower)[kLeafOrder]) {
  using P = Pack<T, Unit>;
  constexpr Index kLanes = packSize<T, Unit>;
  const Index n = system.order(), count = system.vectors();
  const Block<T> b = system.b;
  const Index start = system.isForward() ? 0 : n - 1, step = system.isForward() ? 1 : -1;
  const auto eachElement = [&](auto visit) {
    if (system.isLeft) {
      for (Index lane = 0; lane < count; ++lane)
        for (Index i = 0; i < n; ++i) visit(i, lane, b(start + step * i, lane));
    } else {
      for (Index i = 0; i < n; ++i)
        for (Index lane = 0; lane < count; ++lane) visit(i, lane, b(lane, start + step * i));
    }
  };

  // The spare pack keeps the rows out of each other's cache sets.
  alignas(64) T tile[kLeafOrder][(kPacks + 1) * kLanes];
  for (Index i = 0; i < n; ++i) std::fill(tile[i] + count, tile[i] + kPacks * kLanes, T(0));
  eachElement([&](Index i, Index lane, T element) { tile[i][lane] = element; });
  for (Index i = 0; i < n; ++i) {
    P rest[kPacks];
#pragma GCC unroll 8
    for (int p = 0; p < kPacks; ++p) rest[p] = loadPack<P>(tile[i] + p * kLanes);
    for (Index k = 0; k < i; ++k) {
#pragma GCC unroll 8
      for (int p = 0; p < kPacks; ++p) rest[p] -= lower[i][k] * loadPack<P>(tile[k] + p * kLanes);
    }
#pragma GCC unroll 8
    for (int p = 0; p < kPacks; ++p) storePack(tile[i] + p * kLanes, rest[p] * lower[i][i]);
  }
  eachElement([&](Index i, Index lane, T& element) { element = tile[i][lane]; });
}

template <class T>
void solveLeaf(const System<T>& system) {
  const Index n = system.order();
  const auto unknown = [&](Index i) { return system.isForward() ? i : n - 1 - i; };
  T lower[kLeafOrder][kLeafOrder];
  for (Index i = 0; i < n; ++i) {
    for (Index k = 0; k < i; ++k) lower[i][k] = system.coefficient(unknown(i), unknown(k));
    lower[i][i] = system.triangle == Triangle::kUnitLower ? 1 : 1 / system.t(unknown(i), unknown(i));
  }
  vectorized([&](auto unit) {
    constexpr Index kWidth = kPacks * packSize<T, decltype(unit)>;
    for (Index first = 0; first < system.vectors(); first += kWidth)
      solveTile<T, decltype(unit)>(system.ofVectors(first, std::min(kWidth, system.vectors() - first)), lower);
  });
}

template <class T>
void solveByHalves(const System<T>& system) {
  const Index n = system.order();
  if (n <= kLeafOrder) return solveLeaf(system);
  const Index half = ceilDivide(n, 2 * kLeafOrder) * kLeafOrder;
  System<T> first = system.ofUnknowns(0, half), second = system.ofUnknowns(half, n - half);
  if (!system.isForward()) std::swap(first, second);
  const Block<const T> coupling = system.triangle == Triangle::kUpper ? system.t.part(0, half, half, n - half)
                                                                      : system.t.part(half, 0, n - half, half);
  solveByHalves(first);
  if (system.isLeft)
    multiplyAdd<T>(-1, coupling, system.adjoint, first.b, false, 1, second.b);
  else
    multiplyAdd<T>(-1, first.b, false, coupling, system.adjoint, 1, second.b);
  solveByHalves(second);
}

}  // namespace

template <class T>
void divide(Block<const T> t, Triangle triangle, bool adjoint, Block<T> b, CBLAS_SIDE side) {
  const System<T> system{t, triangle, adjoint, side == CblasLeft, b};
  const Index n = system.order(), vectors = system.vectors();
  if constexpr (!isComplex<T>) {
    if (n >= kLeafOrder / 2 && vectors >= kLeastVectors) {
      const Index least = std::max(kLeastVectors, kLeastShare / (n * n));
      return shareBlasWork(vectors, least,
                           [&](Index begin, Index end) { solveByHalves(system.ofVectors(begin, end - begin)); });
    }
  }
  solveOnBlas(system);
}

#define OCTAVO_INSTANCES(T) template void divide(Block<const T>, Triangle, bool, Block<T>, CBLAS_SIDE);
OCTAVO_FOR_EACH_FLOAT(OCTAVO_INSTANCES)

}  // namespace octavo::lapack
