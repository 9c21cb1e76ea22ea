// The library call behind a row of workloads.mjs, on buffers and plans made beforehand.
// Usage: bare ROW SECONDS. Prints the least seconds that a call took, and the norm of its result.
// LAPACK destroys its input, which is restored outside the timed part.
#include <cblas.h>
#include <fftw3.h>
#include <lapack.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <functional>
#include <map>
#include <numeric>
#include <string>
#include <vector>

namespace {

using Doubles = std::vector<double>;
using Step = std::function<void()>;

double budget;
int info;

Doubles noise(int count, int seed) {
  Doubles x(count);
  for (int k = 0; k < count; ++k) {
    const double t = std::sin((k + 1) * 12.9898 + seed * 78.233) * 43758.5453;
    x[k] = t - std::floor(t) - 0.5;
  }
  return x;
}

Doubles definite(int n) {
  const Doubles r = noise(n * n, 1);
  Doubles a(n * n);
  for (int j = 0; j < n; ++j)
    for (int i = 0; i < n; ++i) a[i + j * n] = r[i + j * n] + r[j + i * n] + (i == j ? n : 0);
  return a;
}

void time(const Step& restore, const Step& call) {
  double least = INFINITY, spent = 0;
  for (int calls = 0; calls < 2 || spent < budget; ++calls) {
    restore();
    const auto start = std::chrono::steady_clock::now();
    call();
    const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    least = std::min(least, seconds);
    spent += seconds;
  }
  std::printf("%g ", least);
}

void printNorm(const double* x, int count) {
  std::printf("%.12g\n", std::sqrt(std::inner_product(x, x + count, x, 0.0)));
}

// Times call(a, work, workSize) on a fresh copy of `source`, with ample workspace. Returns what it leaves in a.
Doubles timeLapack(const Doubles& source, const std::function<void(double*, double*, const int*)>& call) {
  Doubles a = source, work(5 * source.size());
  const int size = work.size();
  time([&] { a = source; }, [&] { call(a.data(), work.data(), &size); });
  return a;
}

void printUpperNorm(Doubles a, int n) {
  for (int j = 0; j < n; ++j) std::fill(a.begin() + j * n + j + 1, a.begin() + (j + 1) * n, 0);
  printNorm(a.data(), n * n);
}

void product(int n) {
  const Doubles a = noise(n * n, 1), b = noise(n * n, 2);
  Doubles c(n * n);
  const auto no = CblasNoTrans;
  time([] {}, [&] { cblas_dgemm(CblasColMajor, no, no, n, n, n, 1, a.data(), n, b.data(), n, 0, c.data(), n); });
  printNorm(c.data(), n * n);
}

void solve(int n) {
  const Doubles b = noise(n, 3);
  Doubles x = b;
  std::vector<int> pivots(n);
  const int one = 1;
  timeLapack(noise(n * n, 1), [&](double* a, double*, const int*) {
    x = b;
    LAPACK_dgesv(&n, &one, a, &n, pivots.data(), x.data(), &n, &info);
  });
  printNorm(x.data(), n);
}

void invert(int n) {
  std::vector<int> pivots(n);
  const Doubles inverse = timeLapack(noise(n * n, 1), [&](double* a, double* work, const int* size) {
    LAPACK_dgetrf(&n, &n, a, &n, pivots.data(), &info);
    LAPACK_dgetri(&n, a, &n, pivots.data(), work, size, &info);
  });
  printNorm(inverse.data(), n * n);
}

void cholesky(int n) {
  printUpperNorm(timeLapack(definite(n), [&](double* a, double*, const int*) { LAPACK_dpotrf("U", &n, a, &n, &info); }),
                 n);
}

void qr(int n) {
  Doubles tau(n), r(n * n);
  timeLapack(noise(n * n, 1), [&](double* a, double* work, const int* size) {
    LAPACK_dgeqrf(&n, &n, a, &n, tau.data(), work, size, &info);
    std::copy_n(a, n * n, r.data());
    LAPACK_dorgqr(&n, &n, &n, a, &n, tau.data(), work, size, &info);
  });
  printUpperNorm(r, n);
}

void symmetricEigen(int n) {
  Doubles values(n);
  std::vector<int> indices(5 * n + 3);
  const int count = indices.size();
  const Doubles vectors = timeLapack(definite(n), [&](double* a, double* work, const int* size) {
    LAPACK_dsyevd("V", "L", &n, a, &n, values.data(), work, size, indices.data(), &count, &info);
  });
  printNorm(vectors.data(), n * n);
}

void generalEigen(int n) {
  Doubles parts(2 * n);
  timeLapack(noise(n * n, 1), [&](double* a, double* work, const int* size) {
    LAPACK_dgeev("N", "N", &n, a, &n, &parts[0], &parts[n], nullptr, &n, nullptr, &n, work, size, &info);
  });
  printNorm(parts.data(), 2 * n);
}

void svd(int n) {
  Doubles s(n), u(n * n), vt(n * n);
  std::vector<int> indices(8 * n);
  timeLapack(noise(n * n, 1), [&](double* a, double* work, const int* size) {
    LAPACK_dgesdd("A", &n, &n, a, &n, s.data(), u.data(), &n, vt.data(), &n, work, size, indices.data(), &info);
  });
  printNorm(s.data(), n);
}

// A complex transform of each column, or of both dimensions. The plan is estimated, as Octavo's are by default.
void fourier(int rows, int columns, bool bothDimensions) {
  const int count = rows * columns;
  fftw_complex *x = fftw_alloc_complex(count), *y = fftw_alloc_complex(count);
  const Doubles re = noise(count, 1), im = noise(count, 2);
  for (int k = 0; k < count; ++k) x[k][0] = re[k], x[k][1] = im[k];
  fftw_init_threads();
  fftw_plan_with_nthreads(count < 1 << 15 ? 1 : openblas_get_num_threads());
  const fftw_plan plan = bothDimensions ? fftw_plan_dft_2d(columns, rows, x, y, FFTW_FORWARD, FFTW_ESTIMATE)
                                        : fftw_plan_many_dft(1, &rows, columns, x, nullptr, 1, rows, y, nullptr, 1,
                                                             rows, FFTW_FORWARD, FFTW_ESTIMATE);
  time([] {}, [&] { fftw_execute(plan); });
  printNorm(y[0], 2 * count);
}

const std::map<std::string, Step> kRows = {
    {"mtimes 1500", [] { product(1500); }},
    {"mldivide 1500", [] { solve(1500); }},
    {"inv 1000", [] { invert(1000); }},
    {"chol 1500", [] { cholesky(1500); }},
    {"qr 1000", [] { qr(1000); }},
    {"eig symmetric 800, vectors", [] { symmetricEigen(800); }},
    {"eig general 400", [] { generalEigen(400); }},
    {"svd 600, vectors", [] { svd(600); }},
    {"fft complex 1024", [] { fourier(1024, 1, false); }},
    {"fft complex 65536", [] { fourier(65536, 1, false); }},
    {"fft prime 100003", [] { fourier(100003, 1, false); }},
    {"fft 1024x1024 by column", [] { fourier(1024, 1024, false); }},
    {"fft2 1024x1024", [] { fourier(1024, 1024, true); }},
};

}  // namespace

// With no arguments, lists the rows.
int main(int count, char** arguments) {
  if (count < 3) {
    for (const auto& row : kRows) std::puts(row.first.c_str());
    return 0;
  }
  budget = std::stod(arguments[2]);
  kRows.at(arguments[1])();
  return info;
}
