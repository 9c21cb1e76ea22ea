// The table of kernels that formulas can run, and those that only formulas need.
#include <vector>

#include "kernels/fusable.h"

namespace octavo {
namespace {

struct Entry {
  const char* section;
  const char* name;
  fusing::Variant variant;
};

std::vector<Entry>& table() {
  static auto* entries = new std::vector<Entry>;
  return *entries;
}

// The number of a kernel such as "maps.exp.float64".
double kernelNumber(const std::string& path) {
  for (size_t k = 0; k < table().size(); ++k) {
    const auto& [section, name, variant] = table()[k];
    if (path == std::string(section) + "." + name + "." + variant.dtype) return k;
  }
  fail("NATIVE", "formulas have no kernel " + path);
}

template <class From, class To>
void widen(Span<const From> x, Span<To> y) {
  broadcastCheap({}, y, [](From value) { return static_cast<To>(value); }, x);
}

template <class T>
void squaredMagnitudes(Span<const T> x, Span<RealOf<T>> y) {
  broadcastCheap({}, y, [](const T& value) { return squaredMagnitude(value); }, x);
}

[[maybe_unused]] const bool added =
    fusing::add("formulas", "squaredMagnitudes", {OCTAVO_FLOAT_FUSED(squaredMagnitudes)}) &&
    fusing::add("formulas", "toFloat32", {OCTAVO_FUSED(widen, "bool", uint8_t, float)}) &&
    fusing::add("formulas", "toFloat64",
                {OCTAVO_FUSED(widen, "bool", uint8_t, double), OCTAVO_FUSED(widen, "uint8", uint8_t, double),
                 OCTAVO_FUSED(widen, "int8", int8_t, double), OCTAVO_FUSED(widen, "uint16", uint16_t, double),
                 OCTAVO_FUSED(widen, "int16", int16_t, double), OCTAVO_FUSED(widen, "uint32", uint32_t, double),
                 OCTAVO_FUSED(widen, "int32", int32_t, double)});

OCTAVO_EXPORT(formulas, kernelNumber);

}  // namespace

const FusableKernel& fusableKernel(Index number) {
  require(number >= 0 && number < Index(table().size()), "a known kernel");
  return table()[number].variant.kernel;
}

bool fusing::add(const char* section, const char* name, std::initializer_list<Variant> variants) {
  for (const Variant& variant : variants) table().push_back({section, name, variant});
  return true;
}

}  // namespace octavo
