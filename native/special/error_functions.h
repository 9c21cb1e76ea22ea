#pragma once

#include "support/numbers.h"

namespace octavo::special {

// erfc of a run of real numbers, vectorised. y may not be x.
void erfcOfRun(Index count, double* y, const double* x);

}  // namespace octavo::special
