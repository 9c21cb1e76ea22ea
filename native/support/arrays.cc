#include "support/arrays.h"

#include "support/memory.h"
#include "support/tuning.h"

namespace octavo::binding {

std::optional<TypedArray> borrowArray(napi_env env, napi_value value, bool) {
  TypedArray array{};
  if (napi_get_typedarray_info(env, value, &array.type, &array.length, &array.data, nullptr, nullptr) != napi_ok)
    return std::nullopt;
  return array;
}

void* createArray(napi_env env, napi_typedarray_type type, Index length, Index bytes, napi_value* array) {
  requireAvailable(bytes);
  noteDemand(bytes);
  void* data = nullptr;
  napi_value buffer = nullptr;
  require(napi_create_arraybuffer(env, bytes, &data, &buffer) == napi_ok &&
              napi_create_typedarray(env, type, length, buffer, 0, array) == napi_ok,
          "a running JavaScript engine");
  adviseHugePages(data, bytes);
  return data;
}

void returnArrays() {}

}  // namespace octavo::binding
