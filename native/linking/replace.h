// Replaces functions that the libraries call, for this addon alone.
//
// The build passes --wrap to the linker for each function named __wrap_NAME in native/. Calls of NAME from the addon
// and its static libraries then reach that function, and __real_NAME is the original.
#pragma once

namespace octavo::linking {

bool addReplacement(const char* name, void* function);

// Points the private shared libraries at each other, at the addon's BLAS and at the replacements, whatever else the
// process has loaded. It must run before any of them is called.
void bindPrivateLibraries();

}  // namespace octavo::linking

// Makes the private shared libraries call __wrap_NAME too.
#define OCTAVO_REPLACE_IN_SHARED(name)                 \
  [[maybe_unused]] static const bool replaced_##name = \
      ::octavo::linking::addReplacement(#name, reinterpret_cast<void*>(&__wrap_##name))
