// The little that the libraries need of the languages' runtimes. Those of Fortran and OpenMP are not linked.
#include <cstddef>
#include <cstdio>

#include "support/error.h"

extern "C" {

// Archives that were built for programs expect these variables to be in the same binary.
extern std::FILE *__real_stdout, *__real_stderr;
std::FILE* __wrap_stdout = __real_stdout;
std::FILE* __wrap_stderr = __real_stderr;

void _gfortran_concat_string(std::size_t length, char* joined, std::size_t firstLength, const char* first,
                             std::size_t secondLength, const char* second) {
  for (std::size_t k = 0; k < length; ++k)
    joined[k] = k < firstLength ? first[k] : k - firstLength < secondLength ? second[k - firstLength] : ' ';
}

void _gfortran_stop_string() { octavo::fail("NATIVE", "a Fortran library gave up"); }

// ARPACK's traces, which are turned off.
void _gfortran_st_write() {}
void _gfortran_st_write_done() {}
void _gfortran_transfer_array_write() {}
void _gfortran_transfer_character_write() {}
void _gfortran_transfer_complex_write() {}
void _gfortran_transfer_integer_write() {}
void _gfortran_transfer_real_write() {}

// CHOLMOD opens a parallel region for every supernode. Each would ignore setThreads, and cost a system call.
void GOMP_parallel(void (*region)(void*), void* data, unsigned, unsigned) { region(data); }
int omp_get_max_threads() { return 1; }
int omp_get_num_threads() { return 1; }
int omp_get_thread_num() { return 0; }
// SuiteSparse times its steps for statistics that nothing reads.
double omp_get_wtime() { return 0; }
}
