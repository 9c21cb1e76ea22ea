// The loop that drives the iterative solvers, and estimates of extreme eigenvalues by the Lanczos process.
#include <cstring>

#include "sparse/krylov_methods.h"
#include "sparse/steps.h"

extern "C" void dsterf_(const int* n, double* diagonal, double* offDiagonal, int* info);

namespace octavo::krylov {
namespace {

// The order is shared with src/native/sparse-solvers.ts.
enum Method { kPcg, kBicg, kQmr, kBicgstab, kCgs, kGmres };

Index stateBytes() { return sizeof(State<Complex128>); }

template <class T>
Request advance(Iteration<T>& it, int method, Index restart, bool preconditioned) {
  if (it.s.phase < kBegin) return it.measure(method == kGmres);
  switch (method) {
    case kPcg:
      return conjugateGradients(it);
    case kBicg:
    case kQmr:
      return biconjugateGradients(it, method == kQmr);
    case kBicgstab:
      return stabilizedBiconjugateGradients(it, preconditioned);
    case kCgs:
      return conjugateGradientsSquared(it);
    default:
      return Gmres<T>(it, restart).advance();
  }
}

// Runs until it is finished, needs a map that it was not given or longer arrays, or has worked for a while.
// Convergence is a residual of `tolerance` times `rightLength`. A `halt` other than 0 ends the run with that flag.
template <class T>
Record iterate(int method, Index n, double tolerance, double rightLength, Index mostSteps, Index restart,
               Span<uint8_t> state, Span<T> vectors, Span<T> table, Span<double> history, int halt,
               std::optional<Chain<T>> product, std::optional<Chain<T>> preconditioner,
               std::optional<Chain<T>> adjointProduct, std::optional<Chain<T>> adjointPreconditioner) {
  require(state.size == stateBytes() && n > 0, "a solver's state");
  State<T> s;
  std::memcpy(&s, state.data, sizeof s);
  require(s.steps >= 0 && s.steps < history.size && s.inner >= 0, "a history as long as the run");
  s.rightLength = rightLength;
  Iteration<T> it{s, toInt32(n), vectors, table, history, tolerance, mostSteps};
  const std::optional<Chain<T>>* maps[] = {&product, &preconditioner, &adjointProduct, &adjointPreconditioner};
  const bool preconditioned = !preconditioner || preconditioner->cost() > 0;

  Request request = halt == 0 ? Request{} : s.ending ? Request{kFinished} : it.stop(halt);
  for (Index spent = 0; request.need == kNothing && spent < kOperationsPerCall; spent += 4 * n + 100) {
    request = advance(it, method, restart, preconditioned);
    if (request.need < kRoom && *maps[request.need]) {
      const Chain<T>& map = **maps[request.need];
      map.apply(it[request.from], it[request.to], n);
      spent += map.cost() + n * s.inner;
      request = {};
    }
  }
  std::memcpy(state.data, &s, sizeof s);

  Record report;
  report.setNumber("need", request.need).setNumber("from", request.from).setNumber("to", request.to);
  report.setNumber("steps", s.steps);
  if (request.need != kFinished) return report;
  report.setNumber("flag", s.flag).setNumber("solution", it.best()).setNumber("bestStep", s.bestStep);
  return report.setNumber("residual", s.bestLength).setNumber("residualVector", kR);
}

// Overwrites the diagonal of a symmetric tridiagonal matrix with its eigenvalues, in ascending order.
void tridiagonalEigenvalues(Span<double> diagonal, Span<const double> offDiagonal) {
  require(offDiagonal.size + 1 >= diagonal.size, "a tridiagonal matrix");
  const Scratch<double> below(offDiagonal);
  const int n = toInt32(diagonal.size);
  int status = !std::all_of(diagonal.begin(), diagonal.end(), isFinite<double>) ||
               !std::all_of(below.begin(), below.end(), isFinite<double>);
  if (status == 0) dsterf_(&n, diagonal.data, below.data(), &status);
  if (status != 0) std::fill(diagonal.begin(), diagonal.end(), NAN);
}

// The largest eigenvalue of a positive semidefinite map. Lost orthogonality only repeats the eigenvalues that the
// Lanczos process has found, so three vectors are enough. It stops when the estimate does, or after `mostSteps`.
template <class T>
double largestEigenvalue(Chain<T> map, Span<const T> start, Index mostSteps) {
  require(mostSteps <= 10000, "a bounded number of steps");
  const Index n = start.size;
  Scratch<T> previous(n, T{}), v(n), w(n);
  scaleInto<T>(n, v.data(), 1 / lengthOf(n, start.data), start.data);
  std::vector<double> diagonal, offDiagonal;
  double estimate = 0;
  for (Index step = 1, nextLook = 10;; ++step) {
    map.apply(v.data(), w.data(), n);
    if (step > 1) addScaled<T>(n, w.data(), w.data(), -offDiagonal.back(), previous.data());
    diagonal.push_back(std::real(dot<T>(n, v.data(), w.data())));
    addScaled<T>(n, w.data(), w.data(), -diagonal.back(), v.data());
    offDiagonal.push_back(lengthOf<T>(n, w.data()));
    const bool last = step >= mostSteps || !(offDiagonal.back() > DBL_EPSILON * diagonal[0]);
    if (last || step == nextLook) {
      std::vector<double> values = diagonal;
      tridiagonalEigenvalues({values.data(), step}, {offDiagonal.data(), step});
      const double gain = values.back() - std::exchange(estimate, values.back());
      if (last || !(gain > 16 * DBL_EPSILON * estimate)) return estimate;
      nextLook += 10 + step / 4;
    }
    std::swap(previous, v);
    scaleInto<T>(n, v.data(), 1 / offDiagonal.back(), w.data());
  }
}

OCTAVO_EXPORT(krylov, stateBytes);
OCTAVO_EXPORT(krylov, tridiagonalEigenvalues);
OCTAVO_EXPORT_TYPED(krylov, iterate, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(krylov, largestEigenvalue, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo::krylov
