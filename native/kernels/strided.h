#pragma once

#include "support/numbers.h"

namespace octavo {

// `rows` and `columns` are those of the source.
void copyTransposed(const void* from, void* to, Index elementBytes, Index rows, Index columns);

}  // namespace octavo
