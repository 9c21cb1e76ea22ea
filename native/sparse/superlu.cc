// Sparse LU factorization by SuperLU.
#include <cstring>
#include <mutex>
#include <unordered_set>

#include "linking/replace.h"
#include "sparse/builder.h"
#include "sparse/matching.h"
#include "support/stack.h"
// These define macros with common names, so they come last.
#include <slu_ddefs.h>
#include <slu_zdefs.h>

namespace octavo {
namespace {

// Owns all that SuperLU allocates on this thread while it lives, so that a failure leaks nothing.
struct Arena {
  Arena() { current = this; }
  Arena(const Arena&) = delete;
  ~Arena() {
    current = nullptr;
    for (void* block : blocks) std::free(block);
  }

  static thread_local Arena* current;
  std::unordered_set<void*> blocks;
};

thread_local Arena* Arena::current = nullptr;

}  // namespace
}  // namespace octavo

// These take the place of SuperLU's own, which print and end the process when memory runs out.
extern "C" {

void __wrap_superlu_abort_and_exit(const char* message) {
  octavo::fail("NATIVE", "SuperLU failed: " + std::string(message, std::strcspn(message, "\n")));
}

void* __wrap_superlu_malloc(size_t bytes) {
  // A 32-bit length that has overflowed arrives as a negative one.
  if (static_cast<octavo::Index>(bytes) < 0)
    octavo::fail("LIMIT", "the sparse factors are past SuperLU's 32-bit limit");
  void* block = octavo::allocateAligned(bytes);
  if (octavo::Arena::current) octavo::Arena::current->blocks.insert(block);
  return block;
}

void __wrap_superlu_free(void* block) {
  if (octavo::Arena::current) octavo::Arena::current->blocks.erase(block);
  std::free(block);
}
}

OCTAVO_REPLACE_IN_SHARED(superlu_abort_and_exit);
OCTAVO_REPLACE_IN_SHARED(superlu_malloc);
OCTAVO_REPLACE_IN_SHARED(superlu_free);

namespace octavo {
namespace {

static_assert(sizeof(int_t) == sizeof(int), "SuperLU must be built with 32-bit indices");

template <class T>
double oneNorm(const Csc<T>& a) {
  double largest = 0;
  for (Index j = 0; j < a.columns; ++j) {
    double sum = 0;
    for (Index k = a.starts[j]; k < a.starts[j + 1]; ++k) sum += std::abs(a.values[k]);
    largest = std::max(largest, sum);
  }
  return largest;
}

template <class T>
struct Factors {
  explicit Factors(Index n) : rowPlaces(n), columnPlaces(n) {}

  // A supernode holds its columns of L, and above their diagonal a part of U.
  void copyFrom(const SCformat& nodes, const NCformat& rest) {
    for (Index j = 0; j < rowPlaces.size(); ++j) {
      for (Index k = rest.colptr[j]; k < rest.colptr[j + 1]; ++k) {
        upper.add(rest.rowind[k], static_cast<const T*>(rest.nzval)[k]);
      }
      const int first = nodes.sup_to_col[nodes.col_to_sup[j]];
      const T* value = static_cast<const T*>(nodes.nzval) + nodes.nzval_colptr[j];
      lower.add(j, T{1});
      for (Index k = nodes.rowind_colptr[first]; k < nodes.rowind_colptr[first + 1]; ++k) {
        (nodes.rowind[k] > j ? lower : upper).add(nodes.rowind[k], *value++);
      }
      lower.endColumn();
      upper.endColumn();
    }
  }

  Scratch<int> rowPlaces, columnPlaces;
  ColumnWriter<T> lower, upper;
  double rcond = 0;
  bool singular = false;
};

template <class T>
void factorize(const Csc<T>& a, bool minimumDegree, Factors<T>& factors) {
  const Arena arena;
  const int n = a.rows;
  NCformat store{static_cast<int_t>(a.count), const_cast<T*>(a.values), const_cast<int*>(a.indices),
                 const_cast<int*>(a.starts)};
  SuperMatrix matrix{SLU_NC, isComplex<T> ? SLU_Z : SLU_D, SLU_GE, n, n, &store}, permuted, lower, upper;
  superlu_options_t options;
  set_default_options(&options);
  options.ColPerm = minimumDegree ? MMD_AT_PLUS_A : COLAMD;
  options.SymmetricMode = minimumDegree ? YES : NO;
  {
    // The minimum degree code has static variables in some releases.
    static std::mutex mutex;
    const std::lock_guard lock(mutex);
    get_perm_c(options.ColPerm, &matrix, factors.columnPlaces.data());
  }
  const Scratch<int> tree(n);
  sp_preorder(&options, &matrix, factors.columnPlaces.data(), tree.data(), &permuted);
  SuperLUStat_t statistics;
  StatInit(&statistics);
  GlobalLU_t memory;
  int_t status = 0;
  (isComplex<T> ? zgstrf : dgstrf)(&options, &permuted, sp_ienv(2), sp_ienv(1), tree.data(), nullptr, 0,
                                   factors.columnPlaces.data(), factors.rowPlaces.data(), &lower, &upper, &memory,
                                   &statistics, &status);
  require(status >= 0, "arguments that SuperLU accepts");
  if (status > n) fail("LIMIT", "the sparse factors do not fit in memory");
  factors.singular = status > 0;
  if (!factors.singular) {
    char norm[] = "1";
    int ignored = 0;
    (isComplex<T> ? zgscon : dgscon)(norm, &lower, &upper, oneNorm(a), &factors.rcond, &statistics, &ignored);
    factors.copyFrom(*static_cast<SCformat*>(lower.Store), *static_cast<NCformat*>(upper.Store));
  }
  Destroy_SuperNode_Matrix(&lower);
  Destroy_CompCol_Matrix(&upper);
  Destroy_CompCol_Permuted(&permuted);
  StatFree(&statistics);
}

// lower * upper = A(rowOrder, columnOrder), with `rcond`. A singular matrix gives an empty record.
template <class T>
Record superLuFactor(Csc<T> a, bool minimumDegree) {
  require(a.rows == a.columns && a.rows > 0, "a square matrix that is not empty");
  require(std::all_of(a.values, a.values + a.count, isFinite<T>), "finite values");
  // In 32 bits, SuperLU counts its first guess at the entries of the factors, and the bytes of its panels.
  const Index fillRatio = sp_ienv(6), panelWidth = sp_ienv(1);
  toInt32(fillRatio * a.count);
  toInt32(a.rows * std::max((panelWidth + 1) * sizeof(T), (2 * panelWidth + 7) * sizeof(int)));
  Record result;
  // It also reads out of bounds when a column has no candidate for a pivot.
  if (structuralRank(a) < a.rows) return result;
  Factors<T> factors(a.rows);
  withLargeStack([&] { factorize(a, minimumDegree, factors); });
  if (factors.singular) return result;
  const Span<int> rowOrder = result.addArray<int>("rowOrder", a.rows);
  const Span<int> columnOrder = result.addArray<int>("columnOrder", a.rows);
  for (Index k = 0; k < a.rows; ++k) rowOrder[factors.rowPlaces[k]] = columnOrder[factors.columnPlaces[k]] = k;
  result.setRecord("lower", tidyRecord(factors.lower.view(a.rows)));
  return result.setRecord("upper", tidyRecord(factors.upper.view(a.rows))).setNumber("rcond", factors.rcond);
}

OCTAVO_EXPORT_TYPED(sparseFactors, superLuFactor, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo
