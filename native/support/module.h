// The part of the binding that the addon's entry point needs.
#pragma once

#include <napi.h>

namespace octavo::binding {

// Builds the object of all exported sections. `makeError(code, detail)` creates the errors that they throw.
Napi::Object exportSections(Napi::Function makeError);

}  // namespace octavo::binding
