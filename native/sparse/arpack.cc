// ARPACK's implicitly restarted Lanczos and Arnoldi methods. A run lives in arrays that JavaScript owns.
#include <string_view>

#include "sparse/arpack_turn.h"
#include "sparse/steps.h"
#include "support/stack.h"

// The Fortran routines, whose signatures are the same in every release, unlike those of the C header.
extern "C" {
using Real = double;
using Complex = octavo::Complex128;
#define OCTAVO_ARPACK_RUN(T)                                                                                          \
  const char *bmat, const int *n, const char *which, const int *nev, const Real *tol, T *resid, const int *ncv, T *v, \
      const int *ldv, int *iparam, int *ipntr, T *workd, T *workl, const int *lworkl
void dsaupd_(int* ido, OCTAVO_ARPACK_RUN(Real), int* info, size_t, size_t);
void dnaupd_(int* ido, OCTAVO_ARPACK_RUN(Real), int* info, size_t, size_t);
void znaupd_(int* ido, OCTAVO_ARPACK_RUN(Complex), Real* rwork, int* info, size_t, size_t);
void dseupd_(const int* rvec, const char* howmny, int* select, Real* d, Real* z, const int* ldz, const Real* sigma,
             OCTAVO_ARPACK_RUN(Real), int* info, size_t, size_t, size_t);
void dneupd_(const int* rvec, const char* howmny, int* select, Real* dr, Real* di, Real* z, const int* ldz,
             const Real* sigmar, const Real* sigmai, Real* workev, OCTAVO_ARPACK_RUN(Real), int* info, size_t, size_t,
             size_t);
void zneupd_(const int* rvec, const char* howmny, int* select, Complex* d, Complex* z, const int* ldz,
             const Complex* sigma, Complex* workev, OCTAVO_ARPACK_RUN(Complex), Real* rwork, int* info, size_t, size_t,
             size_t);
}

namespace octavo {
namespace {

enum Request { kApplyFirst = -1, kApply = 1, kWeigh = 2, kDone = 99 };

struct Problem {
  bool symmetric;
  bool generalized;
  int mode;
  std::string which;
  int n, nev, ncv, maxIterations;
  double tolerance;

  int privateLength() const { return toInt32(checkedProduct(ncv, symmetric ? Index{ncv} + 8 : 3 * Index{ncv} + 6)); }
  // The residual, three working vectors, the basis, ARPACK's private array, and a real one for complex runs.
  Index workLength() const { return Index{toInt32(3 * Index{n})} + n + Index{n} * ncv + privateLength() + ncv; }
};

struct Progress {
  int request, status;
  int parameters[11];
  int pointers[14];
  // A hash of the rest, of the problem and of the saved data, all of which ARPACK uses as addresses without a check.
  uint32_t seal;
};

Progress& progressIn(Span<int> integers) {
  require(integers.size * sizeof(int) == sizeof(Progress), "a run's progress");
  return *reinterpret_cast<Progress*>(integers.data);
}

size_t hashOf(const void* data, size_t bytes) {
  return std::hash<std::string_view>()({static_cast<const char*>(data), bytes});
}

}  // namespace

template <>
struct Parameter<Problem> {
  static Problem from(bool symmetric, bool generalized, int mode, std::string which, int n, int nev, int ncv,
                      int maxIterations, double tolerance) {
    const Problem problem{symmetric, generalized, mode, which, n, nev, ncv, maxIterations, tolerance};
    require(problem.nev > 0 && problem.ncv > problem.nev && problem.n >= problem.ncv, "0 < nev < ncv <= n");
    require(problem.which.size() == 2 && problem.tolerance > 0, "a part of the spectrum and a tolerance");
    return problem;
  }
};

namespace {

template <class T>
class Run {
 public:
  Run(const Problem& problem, Span<int> progress, Span<uint8_t> saved, Span<T> work)
      : p_(problem), progress_(progressIn(progress)), saved_(saved), work_(work) {
    require(work.size == p_.workLength(), "a run's work array");
    require(!isComplex<T> || !p_.symmetric, "a real symmetric problem");
    if (request() == 0)
      std::fill(saved.begin(), saved.end(), 0);
    else
      require(progress_.seal == seal(), "a run as its last call left it");
  }

  Run(const Run&) = delete;
  ~Run() { progress_.seal = seal(); }

  // Takes the operator's answer, if one was due, and goes on to the next request.
  void advance() {
    if (progress_.request == 0) {
      // The first n numbers of the work array are the starting vector.
      progress_ = {0, 1, {1, 0, p_.maxIterations, 1, 0, 0, p_.mode}, {}, 0};
    } else if (!std::all_of(vector(1), vector(1) + p_.n, [](const T& x) { return std::norm(x) <= 1e300; })) {
      // LAPACK may never return from NaN or Inf.
      fail("ARGUMENT", "the operator gave NaN, Inf or values too large to square");
    }
    // ARPACK would force each starting vector into the operator's range, and so never see the null space.
    const bool keepsStart = p_.mode <= 2 && p_.which != "LM";
    for (step(); keepsStart && request() == kApplyFirst; step()) std::copy_n(vector(0), p_.n, vector(1));
  }

  int request() const { return progress_.request; }

  // Vector 0 is the operator's input, and 1 its output.
  T* vector(int which) const {
    const Index offset = progress_.pointers[which] - 1;
    require(offset >= 0 && offset <= 2 * Index{p_.n}, "a vector within the work array");
    return work_.data + p_.n + offset;
  }

  Record report() const {
    Record result;
    result.setNumber("request", request()).setNumber("status", progress_.status);
    result.setNumber("iterations", progress_.parameters[2]);
    if (request() == kDone) return result.setNumber("converged", converged());
    return result.setNumber("input", vector(0) - work_.data).setNumber("output", vector(1) - work_.data);
  }

  // A real unsymmetric run gives a conjugate pair's vectors as their real part and then their imaginary part.
  Record extract(bool wantVectors, Complex128 shift) {
    require(request() == kDone, "a finished run");
    const int room = p_.ncv + 1, rvec = wantVectors;
    const Scratch<int> select(p_.ncv, 0);
    const Scratch<T> values(room, T{}), extra(3 * Index{p_.ncv}), vectors(wantVectors ? Index{p_.n} * room : p_.n);
    const Scratch<double> imaginary(room, 0);
    const double re = shift.real(), im = shift.imag();
    int status = 0;
    withLargeStack([&] {
      const ArpackTurn turn(saved_);
      const auto first = std::tuple(&rvec, "A", select.data(), values.data());
      const auto then = [&](auto... more) { return std::tuple_cat(first, std::tuple(more...)); };
      if constexpr (isComplex<T>)
        call(zneupd_, then(vectors.data(), &p_.n, &shift, extra.data()), realWork(), &status, 1, 1, 2);
      else if (p_.symmetric)
        call(dseupd_, then(vectors.data(), &p_.n, &re), &status, 1, 1, 2);
      else
        call(dneupd_, then(imaginary.data(), vectors.data(), &p_.n, &re, &im, extra.data()), &status, 1, 1, 2);
    });
    if (status != 0) fail("CONVERGENCE", "ARPACK could not extract the eigenvalues: code " + std::to_string(status));
    Record result;
    const Span<Complex128> eigenvalues = result.addArray<Complex128>("values", converged());
    for (Index k = 0; k < eigenvalues.size; ++k) eigenvalues[k] = values[k] + Complex128(0, imaginary[k]);
    const Index length = wantVectors ? p_.n * eigenvalues.size : 0;
    std::copy_n(vectors.data(), length, result.addArray<T>("vectors", length).data);
    std::copy_n(p_.symmetric ? vectors.data() : basis(), length, result.addArray<T>("basis", length).data);
    return result;
  }

 private:
  void step() {
    const ArpackTurn turn(saved_);
    if constexpr (isComplex<T>)
      call(znaupd_, std::tuple(&progress_.request), realWork(), &progress_.status, 1, 2);
    else
      call(p_.symmetric ? dsaupd_ : dnaupd_, std::tuple(&progress_.request), &progress_.status, 1, 2);
  }

  uint32_t seal() const {
    const int problem[] = {p_.symmetric, p_.generalized, p_.mode, p_.n, p_.nev, p_.ncv};
    return hashOf(problem, sizeof problem) ^ hashOf(&progress_, offsetof(Progress, seal)) ^
           hashOf(saved_.data, saved_.size);
  }

  Index converged() const { return std::clamp(progress_.parameters[4], 0, p_.ncv); }
  T* basis() const { return work_.data + 4 * Index{p_.n}; }
  double* realWork() const { return reinterpret_cast<double*>(work_.end() - p_.ncv); }

  // Calls a routine with the arguments that describe the run between its own leading and trailing ones.
  template <class Routine, class Leading, class... Trailing>
  void call(Routine routine, Leading leading, Trailing... trailing) {
    const int privateLength = p_.privateLength();
    const std::tuple run(p_.generalized ? "G" : "I", &p_.n, p_.which.c_str(), &p_.nev, &p_.tolerance, work_.data,
                         &p_.ncv, basis(), &p_.n, &progress_.parameters[0], &progress_.pointers[0], work_.data + p_.n,
                         basis() + Index{p_.n} * p_.ncv, &privateLength, trailing...);
    std::apply(routine, std::tuple_cat(leading, run));
  }

  Problem p_;
  Progress& progress_;
  Span<uint8_t> saved_;
  Span<T> work_;
};

Record lengths(Problem problem) {
  Record result;
  result.setNumber("progress", sizeof(Progress) / sizeof(int)).setNumber("saved", ArpackTurn::savedBytes());
  return result.setNumber("work", problem.workLength());
}

// Goes on to the next request. Given the operator of a standard problem, it answers many requests itself first.
template <class T>
Record advance(Problem problem, Span<int> progress, Span<uint8_t> saved, Span<T> work, std::optional<Chain<T>> op,
               double scale) {
  require(!op || !problem.generalized, "a standard problem for a native operator");
  Run<T> run(problem, progress, saved, work);
  withLargeStack([&] {
    for (Index spent = 0; spent < kOperationsPerCall; spent += op->cost() + Index{problem.n} * problem.ncv) {
      run.advance();
      if (!op || run.request() == kDone) return;
      op->apply(run.vector(0), run.vector(1), problem.n);
      for (T& x : Span<T>{run.vector(1), problem.n}) x *= scale;
    }
  });
  return run.report();
}

template <class T>
Record extract(Problem problem, Span<int> progress, Span<uint8_t> saved, Span<T> work, bool wantVectors,
               Complex128 shift) {
  return Run<T>(problem, progress, saved, work).extract(wantVectors, shift);
}

OCTAVO_EXPORT(arpack, lengths);
OCTAVO_EXPORT_TYPED(arpack, advance, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(arpack, extract, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo
