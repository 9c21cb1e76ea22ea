// Typed arrays lie outside the module's memory, so each call works on copies. arrays.js is the other half of this.
#include "support/arrays.h"

#include <vector>

#include "wasm/memory.h"

extern "C" {
// Returns false if the value is not a typed array of numbers. `facts` are its type, its length and its bytes.
bool octavo_describe_array(napi_value value, double facts[3]);
// The copy that this call has already made of the same memory, or null.
void* octavo_find_copy(napi_value value, bool isWritten);
void octavo_copy_in(napi_value value, int type, void* copy, bool isWritten);
// Null if JavaScript has no room for it.
napi_value octavo_create_array(napi_typedarray_type type, double length, void* copy);
void octavo_copy_out();
}

namespace octavo::binding {
namespace {

std::vector<void*> copies;

// The arrays are already in JavaScript, so the user's limit on one array does not apply to their copies.
void* allocateCopy(double bytes) {
  copies.push_back(nullptr);
  return copies.back() = allocateWithoutLimit(bytes);
}

}  // namespace

std::optional<TypedArray> borrowArray(napi_env, napi_value value, bool isWritten) {
  double facts[3];
  if (!octavo_describe_array(value, facts)) return std::nullopt;
  const auto [type, length, bytes] = facts;
  void* copy = octavo_find_copy(value, isWritten);
  if (!copy) {
    copy = allocateCopy(bytes);
    octavo_copy_in(value, type, copy, isWritten);
  }
  return TypedArray{static_cast<napi_typedarray_type>(type), static_cast<size_t>(length), copy};
}

void* createArray(napi_env, napi_typedarray_type type, Index length, Index bytes, napi_value* array) {
  requireWithinLimit(bytes);
  void* const copy = allocateCopy(bytes);
  // As V8 does for a native addon.
  std::fill_n(static_cast<char*>(copy), bytes, 0);
  *array = octavo_create_array(type, length, copy);
  if (!*array) throw std::bad_alloc();
  return copy;
}

void returnArrays() {
  octavo_copy_out();
  for (void* copy : copies) std::free(copy);
  copies.clear();
}

}  // namespace octavo::binding
