// The iterative methods, after Barrett et al., Templates for the Solution of Linear Systems (1994).
// Each runs from one request for a linear map to the next.
#pragma once

#include "sparse/iteration.h"

namespace octavo::krylov {

// The table gets r' * inv(M) * r and the step length at each step, which determine the Lanczos matrix.
template <class T>
Request conjugateGradients(Iteration<T>& it) {
  enum { z = kFirstOwnVector, p, q, kVectors };
  enum { kPrecondition = kFirstOwnPhase, kTurn, kStep };
  State<T>& s = it.s;
  if (!it.hasRoom(kVectors, 2 * s.steps + 2)) return {kRoom, kVectors, 2 * s.steps + 2};
  // A Hermitian form is real, up to rounding that a poor condition magnifies.
  const auto isPositive = [](T x) { return std::real(x) > 0 && std::abs(std::imag(x)) <= 1e-4 * std::real(x); };
  switch (s.phase) {
    case kBegin:
      it.clear(p);
      s.rho = 1;
      [[fallthrough]];
    case kPrecondition:
      return it.ask(kPreconditioner, kR, z, kTurn);
    case kTurn: {
      const T rho = it.dot(kR, z);
      if (!isPositive(rho)) return it.stop(kBrokeDown);
      it.add(p, z, rho / std::exchange(s.rho, rho), p);
      return it.ask(kProduct, p, q, kStep);
    }
    default: {
      const T curvature = it.dot(p, q);
      if (!isPositive(curvature)) return it.stop(kBrokeDown);
      it.table[2 * s.steps] = s.rho;
      const T alpha = it.table[2 * s.steps + 1] = s.rho / curvature;
      return it.step(alpha, p, q, kPrecondition);
    }
  }
}

// With `smoothed` it is QMR, whose iterates are averages of those of BiCG, weighted by their residuals' inverse
// squared lengths (Zhou and Walker, 1994).
template <class T>
Request biconjugateGradients(Iteration<T>& it, bool smoothed) {
  enum { z = kFirstOwnVector, p, q, shadowR, shadowZ, shadowP, roughR, ahead, aheadImage, kVectors };
  enum { kPrecondition = kFirstOwnPhase, kPreconditionShadow, kTurn, kMultiplyShadow, kStep };
  State<T>& s = it.s;
  if (!it.hasRoom(kVectors, 0)) return {kRoom, kVectors};
  const int r = smoothed ? int{roughR} : kR;
  switch (s.phase) {
    case kBegin:
      for (const int vector : {shadowR, roughR}) it.copy(vector, kR);
      for (const int vector : {p, shadowP, ahead, aheadImage}) it.clear(vector);
      s.rho = 1;
      s.tau = std::real(it.dot(kR, kR));
      [[fallthrough]];
    case kPrecondition:
      return it.ask(kPreconditioner, r, z, kPreconditionShadow);
    case kPreconditionShadow:
      return it.ask(kAdjointPreconditioner, shadowR, shadowZ, kTurn);
    case kTurn: {
      const T rho = it.dot(shadowR, z);
      const T beta = rho / std::exchange(s.rho, rho);
      if (rho == T{} || !isFinite(beta)) return it.stop(kBrokeDown);
      it.add(p, z, beta, p);
      it.add(shadowP, shadowZ, conjugate(beta), shadowP);
      return it.ask(kProduct, p, q, kMultiplyShadow);
    }
    case kMultiplyShadow:
      return it.ask(kAdjointProduct, shadowP, shadowZ, kStep);
    default: {
      const T alpha = s.rho / it.dot(shadowP, q);
      it.add(shadowR, shadowR, -conjugate(alpha), shadowZ);
      if (!smoothed) return it.step(alpha, p, q, kPrecondition);
      it.add(r, r, -alpha, q);
      it.add(ahead, ahead, alpha, p);
      it.add(aheadImage, aheadImage, alpha, q);
      const double rough = std::real(it.dot(r, r));
      const double kept = rough / (s.tau + rough);
      const Request next = it.step(T{s.tau / (s.tau + rough)}, ahead, aheadImage, kPrecondition);
      s.tau *= kept;
      for (const int vector : {ahead, aheadImage}) it.scale(vector, kept, vector);
      return next;
    }
  }
}

// Van der Vorst's method. Each iteration is two steps.
template <class T>
Request stabilizedBiconjugateGradients(Iteration<T>& it, bool preconditioned) {
  enum { z = kFirstOwnVector, p, v, t, shadowR, kVectors };
  enum { kTurn = kFirstOwnPhase, kMultiply, kStep, kPreconditionAgain, kMultiplyAgain, kStabilize };
  State<T>& s = it.s;
  if (!it.hasRoom(kVectors, 0)) return {kRoom, kVectors};
  const int direction = preconditioned ? z : p, correction = preconditioned ? int{z} : kR;
  switch (s.phase) {
    case kBegin:
      it.copy(shadowR, kR);
      for (const int vector : {p, v}) it.clear(vector);
      s.rho = s.alpha = s.omega = 1;
      [[fallthrough]];
    case kTurn: {
      const T rho = it.dot(shadowR, kR);
      const T beta = rho / std::exchange(s.rho, rho) * (s.alpha / s.omega);
      if (rho == T{} || !isFinite(beta)) return it.stop(kBrokeDown);
      forEachBlock(it.n, [&](Block block) {
        block.add<T>(it[p], it[p], -s.omega, it[v]);
        block.add<T>(it[p], it[kR], beta, it[p]);
      });
      return preconditioned ? it.ask(kPreconditioner, p, z, kMultiply) : it.goTo(kMultiply);
    }
    case kMultiply:
      return it.ask(kProduct, direction, v, kStep);
    case kStep:
      s.alpha = s.rho / it.dot(shadowR, v);
      return it.step(s.alpha, direction, v, preconditioned ? kPreconditionAgain : kMultiplyAgain);
    case kPreconditionAgain:
      return it.ask(kPreconditioner, kR, z, kMultiplyAgain);
    case kMultiplyAgain:
      return it.ask(kProduct, correction, t, kStabilize);
    default: {
      const auto [along, size] = sumOverBlocks(
          it.n, [&](Block block) { return std::array{block.dot<T>(it[t], it[kR]), block.dot<T>(it[t], it[t])}; });
      s.omega = along / size;
      return it.step(s.omega, correction, t, kTurn);
    }
  }
}

// Sonneveld's method.
template <class T>
Request conjugateGradientsSquared(Iteration<T>& it) {
  enum { z = kFirstOwnVector, p, q, u, v, shadowR, kVectors };
  enum { kTurn = kFirstOwnPhase, kMultiply, kCombine, kMultiplyAgain, kStep };
  State<T>& s = it.s;
  if (!it.hasRoom(kVectors, 0)) return {kRoom, kVectors};
  switch (s.phase) {
    case kBegin:
      it.copy(shadowR, kR);
      for (const int vector : {p, q}) it.clear(vector);
      s.rho = 1;
      [[fallthrough]];
    case kTurn: {
      const T rho = it.dot(shadowR, kR);
      const T beta = rho / std::exchange(s.rho, rho);
      if (rho == T{} || !isFinite(beta)) return it.stop(kBrokeDown);
      it.add(u, kR, beta, q);
      it.add(p, q, beta, p);
      it.add(p, u, beta, p);
      return it.ask(kPreconditioner, p, z, kMultiply);
    }
    case kMultiply:
      return it.ask(kProduct, z, v, kCombine);
    case kCombine:
      s.alpha = s.rho / it.dot(shadowR, v);
      if (!isFinite(s.alpha)) return it.stop(kBrokeDown);
      it.add(q, u, -s.alpha, v);
      it.add(u, u, T{1}, q);
      return it.ask(kPreconditioner, u, z, kMultiplyAgain);
    case kMultiplyAgain:
      return it.ask(kProduct, z, v, kStep);
    default:
      return it.step(s.alpha, z, v, kTurn);
  }
}

// Saad and Schultz's method, with modified Gram-Schmidt and the preconditioner on the left.
template <class T>
class Gmres {
 public:
  Gmres(Iteration<T>& it, Index restart) : it_(it), s(it.s), restart_(restart) {}

  Request advance() {
    enum { kMultiply = kFirstOwnPhase, kPrecondition, kExtend };
    if (s.phase == kBegin) s.inner = 0;
    const int j = s.inner;
    if (!it_.hasRoom(kBasis + j + 2, offset(j + 2))) return {kRoom, kBasis + j + 2, offset(j + 2)};
    switch (s.phase) {
      case kBegin:
        right(0) = it_.history[s.steps];
        it_.scale(kBasis, 1 / it_.history[s.steps], kR);
        [[fallthrough]];
      case kMultiply:
        return it_.ask(kProduct, kBasis + j, kImage, kPrecondition);
      case kPrecondition:
        return it_.ask(kPreconditioner, kImage, kBasis + j + 1, kExtend);
      default: {
        const double beyond = orthogonalize(j);
        const bool grew = rotate(j, beyond);
        if (grew) it_.history[++s.steps] = std::abs(right(++s.inner));
        s.claimed = it_.isSmall(it_.history[s.steps]);
        if (grew && !s.claimed && s.inner < restart_ && s.steps < it_.mostSteps) {
          it_.scale(kBasis + j + 1, 1 / beyond, kBasis + j + 1);
          return it_.goTo(kMultiply);
        }
        update(s.inner);
        return it_.goTo(kMeasure);
      }
    }
  }

 private:
  enum { kImage = kFirstOwnVector, kBasis };

  // For each j the table holds a rotation, an element of the right-hand side, and column j of the triangle.
  static Index offset(Index j) { return j * (j + 7) / 2; }
  T& cosine(Index j) const { return it_.table[offset(j)]; }
  T& sine(Index j) const { return it_.table[offset(j) + 1]; }
  T& right(Index j) const { return it_.table[offset(j) + 2]; }
  T* column(Index j) const { return it_.table.data + offset(j) + 3; }

  // Returns the length of what is left of the new vector.
  double orthogonalize(int j) const {
    T* w = it_[kBasis + j + 1];
    T next = it_.dot(kBasis, kBasis + j + 1);
    for (int i = 0; i <= j; ++i) {
      const T h = column(j)[i] = next;
      const T *v = it_[kBasis + i], *following = it_[kBasis + i + 1];
      next = sumOverBlocks(it_.n, [=](Block block) {
        block.add(w, w, -h, v);
        return std::array{block.dot<T>(following, w)};
      })[0];
    }
    return std::sqrt(std::real(next));
  }

  // Makes column j triangular. Returns false if it adds nothing, as when the matrix is singular.
  bool rotate(int j, double below) const {
    T* h = column(j);
    double size = below;
    for (int i = 0; i <= j; ++i) size = std::max(size, std::abs(h[i]));
    for (int i = 0; i < j; ++i) {
      const T upper = conjugate(cosine(i)) * h[i] + sine(i) * h[i + 1];
      h[i + 1] = cosine(i) * h[i + 1] - sine(i) * h[i];
      h[i] = upper;
    }
    const double length = std::hypot(std::abs(h[j]), below);
    if (!(length > DBL_EPSILON * size)) return false;
    cosine(j) = h[j] / length;
    sine(j) = below / length;
    h[j] = length;
    right(j + 1) = -sine(j) * right(j);
    right(j) *= conjugate(cosine(j));
    return true;
  }

  // Moves the iterate to the best point in the span of the first `count` vectors.
  void update(int count) {
    if (count == 0) return;
    for (int j = count - 1; j >= 0; --j) {
      right(j) /= column(j)[j];
      for (int i = 0; i < j; ++i) right(i) -= column(j)[i] * right(j);
    }
    const T* previous = it_[it_.current()];
    T* x = it_.nextIterate();
    forEachBlock(it_.n, [&](Block block) {
      for (int j = 0; j < count; ++j) block.add<T>(x, j == 0 ? previous : x, right(j), it_[kBasis + j]);
    });
  }

  Iteration<T>& it_;
  State<T>& s;
  Index restart_;
};

}  // namespace octavo::krylov
