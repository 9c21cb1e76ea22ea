// What SuperLU's CMake would write: 32-bit indices, and no METIS.
#pragma once

typedef int int_t;
