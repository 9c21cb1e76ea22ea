#include "formula/machine.h"

#include <cstring>
#include <functional>

#include "support/binding.h"
#include "support/tuning.h"

namespace octavo::formula {
namespace {

constexpr Index kMostTemporaries = 1 << 12;

bool overlap(ConstBytes a, ConstBytes b) { return std::less()(a.begin(), b.end()) && std::less()(b.begin(), a.end()); }

}  // namespace

Machine::Machine(Span<const int32_t> code, Span<const double> numbers, const std::vector<ConstBytes>& inputs,
                 const std::vector<Bytes>& outputs, bool holdsBack)
    : code_(code), numbers_(numbers), inputs_(inputs), outputs_(outputs) {
  slots_.resize(outputs.size() + wordUpTo(kMostTemporaries));
  for (size_t k = 0; k < outputs.size(); ++k) {
    const auto isUnder = [&](ConstBytes input) { return overlap(input, outputs[k]); };
    if (!holdsBack && std::none_of(inputs.begin(), inputs.end(), isUnder)) slots_[k].bytes = outputs[k];
  }
}

Index Machine::length() {
  const double value = numbers_[wordUpTo(numbers_.size - 1)];
  require(value >= 1 && value < 0x1p53, "positive lengths");
  return static_cast<Index>(value);
}

const void* Machine::operand(Index count, Index elementBytes) {
  const Index number = word(), inputs = inputs_.size();
  require(number >= -numbers_.size && number < inputs + Index(slots_.size()), "a known array");
  ConstBytes bytes;
  if (number < 0)
    bytes = {reinterpret_cast<const std::byte*>(&numbers_[-1 - number]), sizeof(double)};
  else
    bytes = number < inputs ? inputs_[number] : ConstBytes(slots_[number - inputs].bytes);
  require(bytes.size == checkedProduct(count, elementBytes), "data that matches its shape");
  return bytes.data;
}

Machine::Slot& Machine::writable() {
  const Index place = word() - Index(inputs_.size());
  require(place >= 0 && place < Index(slots_.size()), "an array that may be written");
  return slots_[place];
}

void* Machine::result(Index count, Index elementBytes) {
  Slot& slot = writable();
  const Index size = checkedProduct(count, elementBytes);
  if (!slot.bytes.data && size <= kArenaBytes - arenaUsed_) {
    slot.bytes = {arena_ + arenaUsed_, size};
    arenaUsed_ += ceilDivide(size, 16) * 16;
  } else if (!slot.bytes.data) {
    noteDemand(size);
    slot.owned = Scratch<std::byte>(size);
    slot.bytes = slot.owned.span();
  }
  require(slot.bytes.size == size, "a result that matches its shape");
  return slot.bytes.data;
}

void Machine::release() { writable() = {}; }

void Machine::finish() {
  for (size_t k = 0; k < outputs_.size(); ++k) {
    const Bytes made = slots_[k].bytes;
    require(made.data && made.size == outputs_[k].size, "a value for each output");
    if (made.data != outputs_[k].data) std::memmove(outputs_[k].data, made.data, made.size);
  }
}

namespace {

bool runRelease(Machine& machine) { return machine.release(), true; }

// Returns false as soon as an instruction does.
bool run(Span<const int32_t> code, Span<const double> numbers, const std::vector<ConstBytes>& inputs,
         const std::vector<Bytes>& outputs, bool holdsBack) {
  constexpr bool (*kInstructions[])(Machine&) = {runPass, runProduct, runSolve, runTranspose, runRelease};
  Machine machine(code, numbers, inputs, outputs, holdsBack);
  while (!machine.isAtEnd()) {
    if (!kInstructions[machine.wordUpTo(std::size(kInstructions) - 1)](machine)) return false;
  }
  machine.finish();
  return true;
}

OCTAVO_EXPORT(formulas, run);

}  // namespace
}  // namespace octavo::formula
