// What the iterative solvers share. A solver is a state machine that stops whenever it needs a linear map applied,
// so one body serves matrices, which a native loop applies, and functions, which JavaScript must call.
#pragma once

#include <cfloat>

#include "sparse/vectors.h"
#include "support/views.h"

namespace octavo::krylov {

// The first four are linear maps. The order is shared with src/native/sparse-solvers.ts.
enum Need { kProduct, kPreconditioner, kAdjointProduct, kAdjointPreconditioner, kRoom, kNothing, kFinished };

// `to` = map(`from`), for two vectors' numbers. For kRoom, the vectors and the table entries that are needed.
struct Request {
  Need need = kNothing;
  Index from = 0, to = 0;
};

enum Flag { kConverged, kTooManyIterations, kSingularPreconditioner, kStagnated, kBrokeDown };

// The vectors that every method has. The iterate alternates between two, so that the best is kept without copying.
enum Vector { kB, kX, kOtherX, kR, kFirstOwnVector };

// The phases that every method has. kBegin starts, or starts again, from the true residual in kR.
enum Phase { kMeasure, kSubtract, kJudge, kBegin, kFirstOwnPhase };

// All that a solver remembers between calls. It starts as zeros.
template <class T>
struct State {
  int phase, flag;
  bool ending, started, otherIsCurrent, otherIsBest, claimed;
  int stalls, inner;
  Index steps, bestStep;
  double rightLength, bestLength, lastTrueLength, tau;
  T rho, alpha, omega;
};

template <class T>
class Iteration {
 public:
  State<T>& s;
  Index n;
  Span<T> vectors;
  // Small numbers whose count grows with the steps.
  Span<T> table;
  // The length of the residual at each step.
  Span<double> history;
  double tolerance;
  Index mostSteps;

  T* operator[](Index vector) const {
    require(vector >= 0 && (vector + 1) * n <= vectors.size, "a vector within the work array");
    return vectors.data + vector * n;
  }

  int current() const { return s.otherIsCurrent ? kOtherX : kX; }
  int best() const { return s.otherIsBest ? kOtherX : kX; }
  bool hasRoom(Index vectorCount, Index entries) const {
    return vectorCount * n <= vectors.size && entries <= table.size && s.steps + 2 <= history.size;
  }

  T dot(int x, int y) const { return octavo::dot<T>(n, (*this)[x], (*this)[y]); }
  void add(int result, int x, T factor, int y) const {
    addScaled<T>(n, (*this)[result], (*this)[x], factor, (*this)[y]);
  }
  void scale(int result, double factor, int x) const { scaleInto<T>(n, (*this)[result], factor, (*this)[x]); }
  void copy(int result, int x) const { std::copy_n((*this)[x], n, (*this)[result]); }
  void clear(int x) const { std::fill_n((*this)[x], n, T{}); }

  Request ask(Need map, Index from, Index to, int nextPhase) {
    s.phase = nextPhase;
    return {map, from, to};
  }
  Request goTo(int phase) { return ask(kNothing, 0, 0, phase); }

  // Ends with the best iterate, once its true residual has been measured.
  Request stop(int flag) {
    s.flag = flag;
    s.ending = true;
    s.otherIsCurrent = s.otherIsBest;
    return goTo(kMeasure);
  }

  // The next iterate's vector, which is never that of the best so far.
  T* nextIterate() {
    s.otherIsCurrent = !s.otherIsBest;
    return (*this)[current()];
  }

  // Takes a step: x += factor * p and r -= factor * q, where q = A * p.
  Request step(T factor, int direction, int image, int nextPhase) {
    if (!isFinite(factor)) return stop(kBrokeDown);
    const T *previous = (*this)[current()], *p = (*this)[direction], *q = (*this)[image];
    T *x = nextIterate(), *r = (*this)[kR];
    const auto [pp, xx, rr] = sumOverBlocks(n, [=](Block block) {
      const T moved = block.dot(p, p);
      block.add(x, previous, factor, p);
      block.add(r, r, -factor, q);
      return std::array{std::real(moved), std::real(block.dot<T>(x, x)), std::real(block.dot<T>(r, r))};
    });
    if (!std::isfinite(rr)) return stop(kBrokeDown);
    const double length = history[++s.steps] = std::sqrt(rr);
    // The updated residual drifts from the true one, so convergence has to be confirmed.
    s.claimed = isSmall(length);
    if (s.claimed) return goTo(kMeasure);
    keepIfBest(length);
    s.stalls = std::abs(factor) * std::sqrt(pp) <= DBL_EPSILON * std::sqrt(xx) ? s.stalls + 1 : 0;
    if (s.stalls > 1) return stop(kStagnated);
    return s.steps < mostSteps ? goTo(nextPhase) : stop(kTooManyIterations);
  }

  bool isSmall(double length) const { return length <= tolerance * s.rightLength; }

  // Computes the true residual, preconditioned if the method works with that, and decides whether to go on.
  Request measure(bool preconditioned) {
    const int scratch = kFirstOwnVector;
    if (s.phase == kMeasure) return ask(kProduct, current(), scratch, kSubtract);
    if (s.phase == kSubtract) {
      add(preconditioned ? scratch : kR, kB, T{-1}, scratch);
      return preconditioned ? ask(kPreconditioner, scratch, kR, kJudge) : goTo(kJudge);
    }
    const double length = lengthOf<T>(n, (*this)[kR]);
    if (s.ending) {
      s.bestLength = length;
      return {kFinished};
    }
    history[s.steps] = length;
    const bool first = !std::exchange(s.started, true);
    if (first) s.bestLength = s.lastTrueLength = length;
    if (isSmall(length)) s.bestLength = INFINITY;
    keepIfBest(length);
    if (isSmall(length)) return {kFinished};
    if (!std::isfinite(length)) return stop(kBrokeDown);
    if (s.steps >= mostSteps) return stop(kTooManyIterations);
    // A claim that fails and has gained little means that rounding allows no more.
    if (!first && length >= (s.claimed ? 0.5 : 1) * s.lastTrueLength) return stop(kStagnated);
    s.lastTrueLength = length;
    return goTo(kBegin);
  }

 private:
  void keepIfBest(double length) {
    if (!(length <= s.bestLength)) return;
    s.bestLength = length;
    s.bestStep = s.steps;
    s.otherIsBest = s.otherIsCurrent;
  }
};

}  // namespace octavo::krylov
