#include "support/error.h"

namespace octavo {

void fail(const char* code, const std::string& detail) { throw Error(code, detail); }

void failRequirement(const char* what) { fail("NATIVE", std::string("a native call requires ") + what); }

}  // namespace octavo
