// BLAS and LAPACK report a bad argument by calling xerbla, whose own versions print and may end the process.
// The addon comes before its libraries in the loader's search, so they all call this one, and then return with a
// negative `info` for their caller to check.
#include <cstddef>

extern "C" [[gnu::visibility("default")]] void xerbla_(const char*, const int*, std::size_t) {}
