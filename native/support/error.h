// Errors that reach JavaScript as an OctavoError.
#pragma once

#include <stdexcept>
#include <string>

namespace octavo {

struct Error : std::runtime_error {
  Error(const char* code, const std::string& detail) : std::runtime_error(detail), code(code) {}

  // What follows ERR_OCTAVO_, such as "SINGULAR".
  const char* code;
};

[[noreturn]] void fail(const char* code, const std::string& detail);
[[noreturn]] void failRequirement(const char* what);

// Checks what the TypeScript layer should have ensured: `what` names the condition that must hold.
inline void require(bool condition, const char* what) {
  if (__builtin_expect(!condition, 0)) failRequirement(what);
}

}  // namespace octavo
