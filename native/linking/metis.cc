// METIS reports a failure to itself through signal handlers, and seeds the C library's random numbers. Both belong to
// the process, so each thread gives it stand-ins of its own.
#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <utility>

#include "linking/replace.h"
#include "support/error.h"

namespace {

using Handler = void (*)(int);

thread_local Handler handlers[NSIG];

// The same sequence as rand's.
struct Generator {
  Generator() { initstate_r(1, table, sizeof table, &state); }

  alignas(int32_t) char table[128];
  random_data state{};
};

thread_local Generator generator;

}  // namespace

extern "C" {

Handler __wrap_signal(int number, Handler handler) { return std::exchange(handlers[number], handler); }

Handler __wrap___sysv_signal(int number, Handler handler) { return __wrap_signal(number, handler); }

int __wrap_raise(int number) {
  if (handlers[number] == SIG_DFL) octavo::fail("NATIVE", "a library gave up with signal " + std::to_string(number));
  if (handlers[number] != SIG_IGN) handlers[number](number);
  return 0;
}

void __wrap_srand(unsigned seed) { srandom_r(seed, &generator.state); }

int __wrap_rand() {
  int32_t value = 0;
  random_r(&generator.state, &value);
  return value;
}
}

OCTAVO_REPLACE_IN_SHARED(signal);
OCTAVO_REPLACE_IN_SHARED(__sysv_signal);
OCTAVO_REPLACE_IN_SHARED(raise);
OCTAVO_REPLACE_IN_SHARED(srand);
OCTAVO_REPLACE_IN_SHARED(rand);
