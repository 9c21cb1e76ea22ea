// What stands in for the files that need an operating system. The module has one thread and a memory of its own.
#include <fftw3.h>

#include "linking/replace.h"
#include "support/parallel.h"
#include "support/stack.h"
#include "support/threads.h"
#include "support/tuning.h"

namespace octavo {

// The link gives the module's stack its size.
void withLargeStack(FunctionRef<void()> body) { body(); }

void allowTuning(bool, const std::string&, const std::string&) {}
void noteDemand(Index) {}

void setWantedThreads(int count) { require(count >= 1, "at least one thread"); }
int wantedThreads() { return 1; }
void addBusyWorkers(int) {}
BlasThreadsFor::BlasThreadsFor(bool isSmallJob) : isSmallJob_(isSmallJob) {}
BlasThreadsFor::~BlasThreadsFor() {}
Index blasSharers() { return 1; }
void shareBlasWork(Index count, Index, FunctionRef<void(Index, Index)> body) { body(0, count); }

bool linking::addReplacement(const char*, void*) { return false; }
void linking::bindPrivateLibraries() {}

}  // namespace octavo

#define OCTAVO_WITHOUT_THREADS(prefix)     \
  int prefix##init_threads() { return 1; } \
  void prefix##plan_with_nthreads(int) {}  \
  void prefix##threads_set_callback(void (*)(void* (*)(char*), char*, size_t, int, void*), void*) {}

extern "C" {
OCTAVO_WITHOUT_THREADS(fftw_)
OCTAVO_WITHOUT_THREADS(fftwf_)

// UMFPACK would show CHOLMOD's settings with this.
int cholmod_l_print_common(const char*, void*) { return 1; }

// SuperLU declares this with one result and defines it with another. It prints, as xerbla does.
int input_error(const char*, int*) { return 0; }

// Emscripten's own would leave the module unusable, and its exit would set the process's exit code.
[[noreturn]] void __wrap_abort() { octavo::fail("NATIVE", "a library gave up"); }
[[noreturn]] void __wrap_exit(int) { __wrap_abort(); }
[[noreturn]] void sig_die(const char*, int) { __wrap_abort(); }
}
