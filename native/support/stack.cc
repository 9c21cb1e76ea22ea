#include "support/stack.h"

#include <pthread.h>

#include <exception>

#include "support/memory.h"

namespace octavo {
namespace {

constexpr uintptr_t kEnoughStack = 6 << 20;
constexpr size_t kSpareThreadStack = 32 << 20;

uintptr_t lowestStackAddress() {
#ifdef __APPLE__
  return reinterpret_cast<uintptr_t>(pthread_get_stackaddr_np(pthread_self())) -
         pthread_get_stacksize_np(pthread_self());
#else
  pthread_attr_t attributes;
  void* lowest = nullptr;
  size_t size = 0;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return 0;
  pthread_attr_getstack(&attributes, &lowest, &size);
  pthread_attr_destroy(&attributes);
  return reinterpret_cast<uintptr_t>(lowest);
#endif
}

struct Errand {
  FunctionRef<void()> body;
  Index callerByteLimit;
  std::exception_ptr error;
};

void* runErrand(void* argument) {
  auto& errand = *static_cast<Errand*>(argument);
  byteLimit() = errand.callerByteLimit;
  try {
    errand.body();
  } catch (...) {
    errand.error = std::current_exception();
  }
  return nullptr;
}

}  // namespace

void withLargeStack(FunctionRef<void()> body) {
  thread_local const uintptr_t lowest = lowestStackAddress();
  if (reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) - lowest >= kEnoughStack) return body();

  Errand errand{body, byteLimit(), nullptr};
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kSpareThreadStack);
  pthread_t thread;
  const int status = pthread_create(&thread, &attributes, runErrand, &errand);
  pthread_attr_destroy(&attributes);
  if (status != 0) fail("LIMIT", "could not start a thread with a large enough stack");
  pthread_join(thread, nullptr);
  if (errand.error) std::rethrow_exception(errand.error);
}

}  // namespace octavo
