// The part of the binding that the addon's entry point needs.
#pragma once

#include <napi.h>

namespace octavo::binding {

// Builds the object of all exported sections. `makeError(code, detail)` creates the errors that they throw.
Napi::Object exportSections(Napi::Function makeError);

// A line for each function: its path, parameters and result as TypeScript types, with tabs between them.
std::string signatures();

}  // namespace octavo::binding
