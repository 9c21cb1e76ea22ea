// Polynomial interpolation in barycentric form, for the Remez exchange.
#pragma once

#include <algorithm>
#include <vector>

#include "support/parallel.h"
#include "support/simd.h"

namespace octavo {

inline constexpr Index kPointsPerBlock = 32;

// Runs body(points, results) on vectorised blocks of `x`. One point takes about `cost` operations.
template <class Real, class Body>
std::vector<double> mapBlocks(const std::vector<double>& x, Index cost, const Body& body) {
  const Index size = x.size();
  std::vector<double> mapped(size);
  parallelFor(ceilDivide(size, kPointsPerBlock), grainFor(cost * kPointsPerBlock / 8), [&](Index begin, Index end) {
    vectorized([&](auto) {
      for (Index first = begin * kPointsPerBlock; first < end * kPointsPerBlock; first += kPointsPerBlock) {
        Real points[kPointsPerBlock], results[kPointsPerBlock];
        for (Index j = 0; j < kPointsPerBlock; ++j) points[j] = x[std::min(first + j, size - 1)];
        body(points, results);
        std::copy_n(results, std::min(kPointsPerBlock, size - first), mapped.begin() + first);
      }
    });
  });
  return mapped;
}

// A polynomial given by its values at distinct, ordered nodes in [-1, 1].
template <class Real>
class Barycentric {
 public:
  explicit Barycentric(const std::vector<double>& nodes)
      : nodes_(nodes.begin(), nodes.end()), weights_(nodes.size(), 1), values_(nodes.size()) {
    // The products of differences leave the range of doubles, so their exponents are kept apart.
    constexpr Index kFactorsInRange = 16;
    std::vector<int> exponents(size());
    parallelFor(size(), grainFor(size() / 4), [&](Index begin, Index end) {
      for (Index first = 0; first < size(); first += kFactorsInRange) {
        vectorizedUnfused([&, x = nodes_.data(), products = weights_.data()](auto) {
          for (Index j = first; j < std::min(first + kFactorsInRange, size()); ++j) {
            const Real node = x[j];
            for (Index k = begin; k < end; ++k) products[k] *= k == j ? 1 : x[k] - node;
          }
        });
        for (Index k = begin; k < end; ++k) {
          int exponent = 0;
          weights_[k] = std::frexp(weights_[k], &exponent);
          exponents[k] += exponent;
        }
      }
    });
    const int least = *std::min_element(exponents.begin(), exponents.end());
    for (Index k = 0; k < size(); ++k) weights_[k] = std::ldexp(1 / weights_[k], least - exponents[k]);
  }

  // Becomes the polynomial of degree size - 2 whose weighted error is e, -e, e, ... at the nodes, and returns e.
  double fitAlternating(const std::vector<double>& desired, const std::vector<double>& weight) {
    const auto swing = [&](Index k) { return Real(k % 2 ? -1 : 1) / weight[k]; };
    Real above = 0, below = 0;
    for (Index k = 0; k < size(); ++k) above += weights_[k] * desired[k], below += weights_[k] * swing(k);
    const Real level = above / below;
    for (Index k = 0; k < size(); ++k) values_[k] = desired[k] - level * swing(k);
    return level;
  }

  std::vector<double> at(const std::vector<double>& x) const {
    return mapBlocks<Real>(x, size(), [&](const Real* points, Real* results) {
      Real above[kPointsPerBlock] = {}, below[kPointsPerBlock] = {};
      for (Index k = 0; k < size(); ++k) {
        const Real node = nodes_[k], weight = weights_[k], value = values_[k];
        for (Index j = 0; j < kPointsPerBlock; ++j) {
          const Real term = weight / (points[j] - node + kOffNode);
          above[j] += term * value;
          below[j] += term;
        }
      }
      for (Index j = 0; j < kPointsPerBlock; ++j) results[j] = above[j] / below[j];
    });
  }

 private:
  // Changes no difference but zero. At a node, that node's term then swamps the others without a branch.
  static constexpr Real kOffNode = 1e-150;

  Index size() const { return nodes_.size(); }

  std::vector<Real> nodes_, weights_, values_;
};

}  // namespace octavo
