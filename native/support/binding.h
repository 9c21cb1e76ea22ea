// Exports plain C++ functions to JavaScript, reading and checking their arguments by type.
//
//   Parameter             JavaScript arguments
//   double, float         a number
//   Index                 a whole number, zero or more
//   int                   a 32-bit integer
//   bool                  a boolean
//   char, std::string     a string
//   std::complex<T>       re, im
//   Span<T>               a typed array of T; of its parts, if T is complex
//   MatrixView<T>         a typed array, rows, columns
//   Lanes<T>              a typed array, stride, length, blocks
//   std::vector<Span<B>>  a list of typed arrays of any kinds, where B is std::byte or const std::byte
//   std::optional<P>      null, or the arguments of P
//
// Make T const where the function only reads: WebAssembly copies each array in, and the others out again. For the same
// reason a function may not keep an array's address after it returns.
//
// A function returns void, a number, a bool, a std::string or a Record. Specialise Parameter to add a type.
// A test checks the declarations in src/native/ against these signatures.
#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "support/function_ref.h"
#include "support/views.h"

struct napi_env__;
struct napi_value__;

namespace octavo {

using JsValue = napi_value__*;

enum class Storage { kInt8, kUint8, kInt16, kUint16, kInt32, kUint32, kFloat32, kFloat64 };

template <class T>
constexpr Storage storageOf() {
  using Part = RealOf<T>;
  if constexpr (std::is_same_v<Part, double>)
    return Storage::kFloat64;
  else if constexpr (std::is_same_v<Part, float>)
    return Storage::kFloat32;
  else if constexpr (sizeof(Part) == 1)
    return std::is_signed_v<Part> ? Storage::kInt8 : Storage::kUint8;
  else if constexpr (sizeof(Part) == 2)
    return std::is_signed_v<Part> ? Storage::kInt16 : Storage::kUint16;
  else {
    static_assert(std::is_integral_v<Part> && sizeof(Part) == 4, "no typed array holds this type");
    return std::is_signed_v<Part> ? Storage::kInt32 : Storage::kUint32;
  }
}

template <class T>
inline constexpr int partsPerElement = isComplex<std::remove_const_t<T>> ? 2 : 1;

// The arguments of one call, read from left to right.
class Arguments {
 public:
  Arguments(napi_env__* env, const JsValue* values, size_t count) : env_(env), next_(values), end_(values + count) {}

  double number();
  Index size();
  int integer();
  bool boolean();
  std::string text();
  // A typed array's memory and its length in elements of `parts` numbers each.
  std::pair<void*, Index> array(Storage storage, int parts, bool isWritten);
  // Calls visit(memory, bytes) for each typed array of a list.
  void eachArray(bool isWritten, FunctionRef<void(void*, Index)> visit);
  // Consumes the next argument only if it is null or undefined.
  bool skipNull();

 private:
  JsValue take();

  napi_env__* env_;
  const JsValue* next_;
  const JsValue* end_;
};

// A type that is made of others. `from` takes those, which are read in turn, and checks that they fit together.
template <class T>
struct Parameter;

template <class R>
struct Parameter<std::complex<R>> {
  static std::complex<R> from(R re, R im) { return {re, im}; }
};

template <class T>
struct Parameter<MatrixView<T>> {
  static MatrixView<T> from(Span<T> elements, Index rows, Index columns) {
    require(checkedProduct(rows, columns) == elements.size, "a matrix's data to match its shape");
    return {elements.data, rows, columns};
  }
};

template <class T>
struct Parameter<Lanes<T>> {
  static Lanes<T> from(Span<T> elements, Index stride, Index length, Index blocks) {
    const Index size = checkedProduct(checkedProduct(stride, blocks), length);
    require(size == elements.size, "an array's data to match its shape");
    return {elements.data, stride, length, blocks};
  }
};

// A plain object to return: several values, or arrays whose size only native code knows.
// Use it only on the thread that JavaScript called.
class Record {
 public:
  Record();

  Record& setNumber(const char* name, double value);
  Record& setText(const char* name, const std::string& value);
  Record& setRecord(const char* name, const Record& value);

  // Adds a typed array that V8 owns, and returns its memory for the caller to fill.
  template <class T>
  Span<T> addArray(const char* name, Index size) {
    const Index parts = checkedProduct(size, partsPerElement<T>);
    return {static_cast<T*>(addStorage(name, storageOf<T>(), parts, sizeof(RealOf<T>))), size};
  }

  JsValue value() const { return object_; }

 private:
  void* addStorage(const char* name, Storage storage, Index length, Index partBytes);

  JsValue object_;
};

namespace binding {

using Thunk = JsValue (*)(Arguments&);

JsValue fromNumber(double value);
JsValue fromBoolean(bool value);
JsValue fromText(const std::string& value);

// How a parameter is read, and its arguments as the members of a TypeScript tuple.
template <class T>
struct Reader;

template <class Result, class... Parameters>
Result callWith(Result (*function)(Parameters...), [[maybe_unused]] Arguments& from) {
  // Braces guarantee left-to-right evaluation.
  return std::apply(function, std::tuple<std::decay_t<Parameters>...>{Reader<std::decay_t<Parameters>>::read(from)...});
}

using Describer = std::string (*)();

std::string joined(std::initializer_list<Describer> parts);
const char* typedArrayName(Storage storage);

template <class Result, class... Parameters>
std::string parametersOf(Result (*)(Parameters...)) {
  return joined({&Reader<std::decay_t<Parameters>>::describe...});
}

template <class T>
struct Reader {
  static constexpr bool kIsText = std::is_same_v<T, char> || std::is_same_v<T, std::string>;

  static T read(Arguments& from) {
    if constexpr (std::is_same_v<T, bool>)
      return from.boolean();
    else if constexpr (std::is_same_v<T, Index>)
      return from.size();
    else if constexpr (std::is_same_v<T, int>)
      return from.integer();
    else if constexpr (std::is_same_v<T, char>)
      return from.text()[0];
    else if constexpr (std::is_same_v<T, std::string>)
      return from.text();
    else if constexpr (std::is_floating_point_v<T>)
      return static_cast<T>(from.number());
    else
      return callWith(&Parameter<T>::from, from);
  }

  static std::string describe() {
    if constexpr (kIsText || std::is_arithmetic_v<T>)
      return kIsText ? "string" : std::is_same_v<T, bool> ? "boolean" : "number";
    else
      return parametersOf(&Parameter<T>::from);
  }
};

template <class T>
struct Reader<Span<T>> {
  static Span<T> read(Arguments& from) {
    const auto [data, size] = from.array(storageOf<T>(), partsPerElement<T>, !std::is_const_v<T>);
    return {static_cast<T*>(data), size};
  }

  static std::string describe() { return typedArrayName(storageOf<T>()); }
};

template <class Byte>
struct Reader<std::vector<Span<Byte>>> {
  static std::vector<Span<Byte>> read(Arguments& from) {
    std::vector<Span<Byte>> arrays;
    arrays.reserve(8);
    from.eachArray(!std::is_const_v<Byte>,
                   [&](void* data, Index bytes) { arrays.push_back({static_cast<Byte*>(data), bytes}); });
    return arrays;
  }

  static std::string describe() { return "ArrayBufferView[]"; }
};

template <class T>
struct Reader<std::optional<T>> {
  static std::optional<T> read(Arguments& from) {
    if (from.skipNull()) return std::nullopt;
    return Reader<T>::read(from);
  }

  static std::string describe() { return "...([null] | [" + Reader<T>::describe() + "])"; }
};

template <class Result, class... Parameters>
Result resultOf(Result (*)(Parameters...));

template <auto function>
JsValue thunk(Arguments& from) {
  using Result = decltype(resultOf(function));
  if constexpr (std::is_void_v<Result>)
    return callWith(function, from), nullptr;
  else if constexpr (std::is_same_v<Result, bool>)
    return fromBoolean(callWith(function, from));
  else if constexpr (std::is_same_v<Result, std::string>)
    return fromText(callWith(function, from));
  else if constexpr (std::is_same_v<Result, Record>)
    return callWith(function, from).value();
  else
    return fromNumber(static_cast<double>(callWith(function, from)));
}

template <class Function>
std::string describeParameters() {
  return parametersOf(Function{});
}

template <class Result>
std::string describeResult() {
  if constexpr (std::is_void_v<Result> || std::is_same_v<Result, Record>)
    return std::is_void_v<Result> ? "void" : "object";
  else
    return Reader<Result>::describe();
}

struct Variant {
  const char* dtype;
  Thunk thunk;
  Describer parameters;
  Describer result;
};

template <auto function>
constexpr Variant variant(const char* dtype) {
  return {dtype, &thunk<function>, &describeParameters<decltype(function)>,
          &describeResult<decltype(resultOf(function))>};
}

// Adds `section.name`, or `section.name[dtype]` for each variant that has a dtype, to the addon's exports.
bool add(const char* section, const char* name, std::initializer_list<Variant> variants);

}  // namespace binding
}  // namespace octavo

#define OCTAVO_VARIANT(function, dtype, ...) ::octavo::binding::variant<&function<__VA_ARGS__>>(dtype)
#define OCTAVO_REAL(f) OCTAVO_VARIANT(f, "float64", double), OCTAVO_VARIANT(f, "float32", float)
#define OCTAVO_COMPLEX(f) \
  OCTAVO_VARIANT(f, "complex128", ::octavo::Complex128), OCTAVO_VARIANT(f, "complex64", ::octavo::Complex64)
#define OCTAVO_DOUBLE(f) OCTAVO_VARIANT(f, "float64", double), OCTAVO_VARIANT(f, "complex128", ::octavo::Complex128)
#define OCTAVO_FLOAT(f) OCTAVO_REAL(f), OCTAVO_COMPLEX(f)
#define OCTAVO_ANY(f)                                                                                                \
  OCTAVO_FLOAT(f), OCTAVO_VARIANT(f, "bool", uint8_t), OCTAVO_VARIANT(f, "uint8", uint8_t),                          \
      OCTAVO_VARIANT(f, "int8", int8_t), OCTAVO_VARIANT(f, "uint16", uint16_t), OCTAVO_VARIANT(f, "int16", int16_t), \
      OCTAVO_VARIANT(f, "uint32", uint32_t), OCTAVO_VARIANT(f, "int32", int32_t)

// Exports a function as `section.function(...)`.
#define OCTAVO_EXPORT(section, function)                   \
  [[maybe_unused]] static const bool exported_##function = \
      ::octavo::binding::add(#section, #function, {::octavo::binding::variant<&function>(nullptr)})

// Exports a template as `section.function[dtype](...)`. `types` is OCTAVO_REAL, _COMPLEX, _DOUBLE, _FLOAT or _ANY.
#define OCTAVO_EXPORT_TYPED(section, function, types)      \
  [[maybe_unused]] static const bool exported_##function = \
      ::octavo::binding::add(#section, #function, {types(function)})
