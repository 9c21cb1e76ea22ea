// How the user's number of threads is shared out between our pool and OpenBLAS.
#pragma once

#include "support/function_ref.h"
#include "support/views.h"

namespace octavo {

void setWantedThreads(int count);
int wantedThreads();

// Workers that compute at the same time divide the threads among them. A loop that is under way keeps its own.
void addBusyWorkers(int change);

// OpenBLAS starts its threads for jobs so small that they then take up to three times as long. These are the least
// matrices, in bytes, that repay them: for a product with a vector, for LU, Cholesky and QR, and for the reductions
// behind eigenvalues and singular values, which are long chains of such products.
enum class BlasJob : Index { kVectorProduct = 1 << 20, kFactorization = 5 << 18, kReduction = 5 << 19 };

// While it lives, keeps OpenBLAS to one thread if the job is small.
class BlasThreadsFor {
 public:
  explicit BlasThreadsFor(bool isSmallJob);
  template <class Matrix>
  BlasThreadsFor(BlasJob job, const Matrix& a)
      : BlasThreadsFor(a.rows * a.columns * Index{sizeof *a.data} < static_cast<Index>(job)) {}
  BlasThreadsFor(const BlasThreadsFor&) = delete;
  ~BlasThreadsFor();

 private:
  const bool isSmallJob_;
};

// Runs body(begin, end) on one piece of [0, count) for each thread of our pool, with OpenBLAS kept to one thread.
// A piece has at least `least` items. They are few and large, since each product packs its operands anew.
void shareBlasWork(Index count, Index least, FunctionRef<void(Index, Index)> body);

// The most pieces that it makes.
Index blasSharers();

}  // namespace octavo
