#pragma once

#include "support/function_ref.h"

namespace octavo {

// Runs `body` with megabytes of stack to spare, on another thread if the caller's stack is short.
// OpenBLAS's threaded drivers keep large tables on the stack and overflow that of a small worker.
void withLargeStack(FunctionRef<void()> body);

}  // namespace octavo
