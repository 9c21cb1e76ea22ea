#pragma once

#include "support/memory.h"

namespace octavo {

// As allocateAligned, whatever the user's limit on one array.
void* allocateWithoutLimit(Index bytes);

}  // namespace octavo
