#include <SuiteSparse_config.h>

#include "support/binding.h"
// It defines macros with common names, so it comes last.
#include <slu_ddefs.h>

namespace octavo {
namespace {

std::string dotted(int major, int minor, int patch) {
  return std::to_string(major) + "." + std::to_string(minor) + "." + std::to_string(patch);
}

// ARPACK does not tell its version.
Record sparseLibraries() {
  int version[3];
  SuiteSparse_version(version);
  Record libraries;
  libraries.setText("suitesparse", dotted(version[0], version[1], version[2]));
  return libraries.setText("superlu", dotted(SUPERLU_MAJOR_VERSION, SUPERLU_MINOR_VERSION, SUPERLU_PATCH_VERSION));
}

OCTAVO_EXPORT(runtime, sparseLibraries);

}  // namespace
}  // namespace octavo
