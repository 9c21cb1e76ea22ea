// How the binding reaches the memory of typed arrays. A native addon uses it where it lies (arrays.cc). WebAssembly
// works on copies, and writes back those that a function may change (wasm/arrays.cc).
#pragma once

#include <node_api.h>

#include <optional>

#include "support/numbers.h"

namespace octavo::binding {

struct TypedArray {
  napi_typedarray_type type;
  size_t length;
  void* data;
};

// Nothing, if the value is not a typed array.
std::optional<TypedArray> borrowArray(napi_env env, napi_value value, bool isWritten);

// Makes a typed array, and returns its memory for the caller to fill. That may be null if it is empty.
void* createArray(napi_env env, napi_typedarray_type type, Index length, Index bytes, napi_value* array);

// Ends a call: the memory that the other two gave is no longer used.
void returnArrays();

}  // namespace octavo::binding
