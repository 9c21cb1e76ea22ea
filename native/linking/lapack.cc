// The two routines that LAPACK means its users to replace.
#include <cstddef>
#include <cstring>
#include <initializer_list>

namespace {

constexpr int kBlockSizeQuery = 1;

// A panel of the reductions to tridiagonal and bidiagonal form is built from products with vectors, whose cost grows
// with its width. Half of LAPACK's 32 saves 3% to 10% of their time.
constexpr int kReductionPanel = 16;

}  // namespace

extern "C" {

// The original prints, and may end the process. Without it a routine returns a negative `info` for a bad argument.
void __wrap_xerbla_(const char*, const int*, std::size_t) {}

using Tuner = int(const int* query, const char* routine, const char* options, const int* n1, const int* n2,
                  const int* n3, const int* n4, std::size_t routineLength, std::size_t optionsLength);
Tuner __real_ilaenv_;

int __wrap_ilaenv_(const int* query, const char* routine, const char* options, const int* n1, const int* n2,
                   const int* n3, const int* n4, std::size_t routineLength, std::size_t optionsLength) {
  if (*query == kBlockSizeQuery && routineLength == 6) {
    for (const char* reduction : {"SYTRD", "HETRD", "GEBRD"})
      if (std::memcmp(routine + 1, reduction, 5) == 0) return kReductionPanel;
  }
  return __real_ilaenv_(query, routine, options, n1, n2, n3, n4, routineLength, optionsLength);
}
}
