#include "sparse/arpack_turn.h"

#include <algorithm>
#include <vector>

// The bounds of ARPACK's static data, a few kilobytes, from linking/arpack.ld.
extern "C" uint8_t octavo_arpack_begin[], octavo_arpack_end[];

namespace octavo {
namespace {

struct Library {
  Span<uint8_t> data{octavo_arpack_begin, &octavo_arpack_end[0] - &octavo_arpack_begin[0]};
  // Every run starts from this, so its random vectors do not depend on earlier runs.
  std::vector<uint8_t> initial{data.begin(), data.end()};
  std::mutex mutex;
};

// Never destroyed, since a worker may still be in a run as the process ends.
Library& library() {
  static Library* instance = new Library;
  return *instance;
}

}  // namespace

// Whether the run has begun, and then the static data.
Index ArpackTurn::savedBytes() { return 1 + library().data.size; }

ArpackTurn::ArpackTurn(Span<uint8_t> saved) : lock_(library().mutex), saved_(saved) {
  require(saved.size == savedBytes(), "room for ARPACK's static data");
  const Library& arpack = library();
  std::copy_n(saved[0] ? saved.data + 1 : arpack.initial.data(), arpack.data.size, arpack.data.data);
  saved[0] = 1;
}

ArpackTurn::~ArpackTurn() { std::copy(library().data.begin(), library().data.end(), saved_.data + 1); }

}  // namespace octavo
