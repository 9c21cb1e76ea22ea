#pragma once

#include "sparse/csc.h"

namespace octavo {

// The size of the largest set of entries of which no two share a row or a column.
Index structuralRank(const Pattern& a);

}  // namespace octavo
