#include "support/binding.h"

#include <algorithm>
#include <new>
#include <vector>

#include "support/arrays.h"
#include "support/module.h"

namespace octavo {
namespace {

constexpr size_t kMostArguments = 32;
constexpr double kLargestExactInteger = 9007199254740991.0;
constexpr napi_typedarray_type kArrayTypes[] = {napi_int8_array,    napi_uint8_array,  napi_int16_array,
                                                napi_uint16_array,  napi_int32_array,  napi_uint32_array,
                                                napi_float32_array, napi_float64_array};
constexpr Index kPartBytes[] = {1, 1, 2, 2, 4, 4, 4, 8};

thread_local napi_env currentEnv = nullptr;

struct Export {
  const char* section;
  const char* name;
  binding::Variant variant;
};

std::vector<Export>& registry() {
  static auto* exports = new std::vector<Export>;
  return *exports;
}

// Node-API fails while a worker is being terminated, so this ignores every status rather than abort.
void throwToJavaScript(napi_env env, const char* code, const char* detail) {
  void* makeError = nullptr;
  napi_value function = nullptr, error = nullptr, arguments[2] = {};
  napi_get_instance_data(env, &makeError);
  napi_get_reference_value(env, static_cast<napi_ref>(makeError), &function);
  napi_create_string_utf8(env, code, NAPI_AUTO_LENGTH, &arguments[0]);
  napi_create_string_utf8(env, detail, NAPI_AUTO_LENGTH, &arguments[1]);
  if (napi_call_function(env, function, function, 2, arguments, &error) == napi_ok) napi_throw(env, error);
}

void check(napi_status status) { require(status == napi_ok, "a running JavaScript engine"); }

struct Loan {
  ~Loan() { binding::returnArrays(); }
};

napi_value dispatch(napi_env env, napi_callback_info info) {
  napi_value values[kMostArguments];
  size_t count = kMostArguments;
  void* thunk = nullptr;
  try {
    check(napi_get_cb_info(env, info, &count, values, nullptr, &thunk));
    currentEnv = env;
    const Loan ofArrays;
    Arguments arguments(env, values, kMostArguments);
    return reinterpret_cast<binding::Thunk>(thunk)(arguments);
  } catch (const Error& error) {
    throwToJavaScript(env, error.code, error.what());
  } catch (const std::bad_alloc&) {
    throwToJavaScript(env, "LIMIT", "out of memory");
  } catch (const std::length_error&) {
    throwToJavaScript(env, "LIMIT", "out of memory");
  } catch (const std::exception& error) {
    throwToJavaScript(env, "NATIVE", error.what());
  }
  return nullptr;
}

Napi::Object childOf(Napi::Object parent, const char* name) {
  if (!parent.HasOwnProperty(name)) parent.Set(name, Napi::Object::New(parent.Env()));
  return parent.Get(name).As<Napi::Object>();
}

}  // namespace

JsValue Arguments::take() {
  require(next_ != end_, "fewer arguments");
  return *next_++;
}

double Arguments::number() {
  double value = 0;
  require(napi_get_value_double(env_, take(), &value) == napi_ok, "a number");
  return value;
}

Index Arguments::size() {
  const double value = number();
  require(value >= 0 && value == std::floor(value), "a whole number, zero or more");
  if (value > kLargestExactInteger) fail("LIMIT", "a size is too large");
  return static_cast<Index>(value);
}

int Arguments::integer() {
  const double value = number();
  require(value >= INT_MIN && value <= INT_MAX && value == std::floor(value), "a 32-bit integer");
  return static_cast<int>(value);
}

bool Arguments::boolean() {
  bool value = false;
  require(napi_get_value_bool(env_, take(), &value) == napi_ok, "a boolean");
  return value;
}

std::string Arguments::text() {
  const JsValue value = take();
  size_t length = 0;
  require(napi_get_value_string_utf8(env_, value, nullptr, 0, &length) == napi_ok, "a string");
  std::string text(length, '\0');
  check(napi_get_value_string_utf8(env_, value, text.data(), length + 1, nullptr));
  return text;
}

std::pair<void*, Index> Arguments::array(Storage storage, int parts, bool isWritten) {
  const auto array = binding::borrowArray(env_, take(), isWritten);
  require(array && array->type == kArrayTypes[static_cast<int>(storage)], "a typed array of the right type");
  require(array->length % parts == 0, "whole complex elements");
  // An empty array may have no address, and C++ allows nothing to be done with a null one, not even copying no bytes.
  static Complex128 nothing;
  return {array->data ? array->data : &nothing, static_cast<Index>(array->length / parts)};
}

void Arguments::eachArray(bool isWritten, FunctionRef<void(void*, Index)> visit) {
  const JsValue list = take();
  uint32_t count = 0;
  require(napi_get_array_length(env_, list, &count) == napi_ok, "a list of typed arrays");
  for (uint32_t k = 0; k < count; ++k) {
    napi_value item = nullptr;
    check(napi_get_element(env_, list, k, &item));
    const auto array = binding::borrowArray(env_, item, isWritten);
    require(array.has_value(), "a list of typed arrays");
    const auto* const known = std::find(std::begin(kArrayTypes), std::end(kArrayTypes), array->type);
    require(known != std::end(kArrayTypes), "a list of typed arrays");
    visit(array->data, array->length * kPartBytes[known - kArrayTypes]);
  }
}

bool Arguments::skipNull() {
  napi_valuetype type{};
  check(napi_typeof(env_, take(), &type));
  if (type == napi_null || type == napi_undefined) return true;
  --next_;
  return false;
}

Record::Record() { check(napi_create_object(currentEnv, &object_)); }

Record& Record::setNumber(const char* name, double value) {
  check(napi_set_named_property(currentEnv, object_, name, binding::fromNumber(value)));
  return *this;
}

Record& Record::setText(const char* name, const std::string& value) {
  check(napi_set_named_property(currentEnv, object_, name, binding::fromText(value)));
  return *this;
}

Record& Record::setRecord(const char* name, const Record& value) {
  check(napi_set_named_property(currentEnv, object_, name, value.object_));
  return *this;
}

void* Record::addStorage(const char* name, Storage storage, Index length, Index partBytes) {
  const Index bytes = checkedProduct(length, partBytes);
  napi_value array = nullptr;
  void* const data = binding::createArray(currentEnv, kArrayTypes[static_cast<int>(storage)], length, bytes, &array);
  check(napi_set_named_property(currentEnv, object_, name, array));
  return data;
}

namespace binding {

JsValue fromNumber(double value) {
  napi_value result = nullptr;
  check(napi_create_double(currentEnv, value, &result));
  return result;
}

JsValue fromBoolean(bool value) {
  napi_value result = nullptr;
  check(napi_get_boolean(currentEnv, value, &result));
  return result;
}

JsValue fromText(const std::string& value) {
  napi_value result = nullptr;
  check(napi_create_string_utf8(currentEnv, value.data(), value.size(), &result));
  return result;
}

std::string joined(std::initializer_list<Describer> parts) {
  std::string text;
  for (const Describer part : parts) text += (text.empty() ? "" : ", ") + part();
  return text;
}

const char* typedArrayName(Storage storage) {
  constexpr const char* kNames[] = {"Int8Array",  "Uint8Array",  "Int16Array",   "Uint16Array",
                                    "Int32Array", "Uint32Array", "Float32Array", "Float64Array"};
  return kNames[static_cast<int>(storage)];
}

std::string signatures() {
  std::string lines;
  for (const auto& [section, name, variant] : registry()) {
    lines += std::string(section) + "." + name + (variant.dtype ? std::string(".") + variant.dtype : "");
    lines += "\t[" + variant.parameters() + "]\t" + variant.result() + "\n";
  }
  return lines;
}

bool add(const char* section, const char* name, std::initializer_list<Variant> variants) {
  for (const Variant& variant : variants) registry().push_back({section, name, variant});
  return true;
}

Napi::Object exportSections(Napi::Function makeError) {
  const Napi::Env env = makeError.Env();
  napi_ref reference = nullptr;
  NAPI_THROW_IF_FAILED(env, napi_create_reference(env, makeError, 1, &reference), {});
  const auto release = [](napi_env owner, void* held, void*) {
    napi_delete_reference(owner, static_cast<napi_ref>(held));
  };
  NAPI_THROW_IF_FAILED(env, napi_set_instance_data(env, reference, release, nullptr), {});

  const Napi::Object sections = Napi::Object::New(env);
  for (const auto& [section, name, variant] : registry()) {
    napi_value function = nullptr;
    void* thunk = reinterpret_cast<void*>(variant.thunk);
    NAPI_THROW_IF_FAILED(env, napi_create_function(env, name, NAPI_AUTO_LENGTH, dispatch, thunk, &function), {});
    const Napi::Object owner = childOf(sections, section);
    if (variant.dtype)
      childOf(owner, name).Set(variant.dtype, function);
    else
      owner.Set(name, function);
  }
  return sections;
}

}  // namespace binding
}  // namespace octavo
