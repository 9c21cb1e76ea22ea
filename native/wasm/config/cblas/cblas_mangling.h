// How CBLAS spells the names of Fortran routines.
#pragma once

#define F77_GLOBAL(lower, upper) lower##_
