#include "sparse/arpack_turn.h"

#include <dlfcn.h>

#include <algorithm>
#include <cstring>
#include <vector>

#ifdef __ELF__
#include <link.h>
#endif

namespace octavo {
namespace {

// The writable data of the shared library, a few kilobytes. Empty if ARPACK is not a library of its own.
Span<uint8_t> findStaticData() {
  Span<uint8_t> data;
#ifdef __ELF__
  static const auto routine = reinterpret_cast<uintptr_t>(dlsym(RTLD_DEFAULT, "dsaupd_"));
  const auto search = [](dl_phdr_info* library, size_t, void* result) {
    uintptr_t begin = 0, end = 0, readOnlyEnd = 0;
    bool holdsRoutine = false;
    for (const auto& segment : Span<const ElfW(Phdr)>{library->dlpi_phdr, library->dlpi_phnum}) {
      const uintptr_t first = library->dlpi_addr + segment.p_vaddr, last = first + segment.p_memsz;
      if (segment.p_type == PT_GNU_RELRO) readOnlyEnd = last;
      if (segment.p_type != PT_LOAD) continue;
      holdsRoutine |= routine >= first && routine < last;
      if (segment.p_flags & PF_W) begin = first, end = last;
    }
    if (!holdsRoutine || !std::strstr(library->dlpi_name, "libarpack")) return 0;
    begin = std::clamp(readOnlyEnd, begin, end);
    *static_cast<Span<uint8_t>*>(result) = {reinterpret_cast<uint8_t*>(begin), static_cast<Index>(end - begin)};
    return 1;
  };
  dl_iterate_phdr(search, &data);
#endif
  return data;
}

struct Library {
  Span<uint8_t> data = findStaticData();
  // Every run starts from this, so its random vectors do not depend on earlier runs.
  std::vector<uint8_t> initial{data.begin(), data.end()};
  std::mutex mutex;
  uint64_t runs = 0;
};

// Never destroyed, since a worker may still be in a run as the process ends.
Library& library() {
  static Library* instance = new Library;
  return *instance;
}

}  // namespace

// The run's number, and then the static data.
Index ArpackTurn::savedBytes() { return sizeof(uint64_t) + library().data.size; }

ArpackTurn::ArpackTurn(Span<uint8_t> saved) : lock_(library().mutex), saved_(saved) {
  require(saved.size == savedBytes(), "room for ARPACK's static data");
  Library& arpack = library();
  uint64_t run = 0;
  std::memcpy(&run, saved.data, sizeof run);
  std::copy_n(run == 0 ? arpack.initial.data() : saved.data + sizeof run, arpack.data.size, arpack.data.data);
  if (run == 0) {
    run = ++arpack.runs;
    std::memcpy(saved.data, &run, sizeof run);
  } else if (arpack.data.size == 0 && run != arpack.runs) {
    fail("NATIVE", "this build of ARPACK cannot solve two eigenproblems at once");
  }
}

ArpackTurn::~ArpackTurn() { std::copy(library().data.begin(), library().data.end(), saved_.data + sizeof(uint64_t)); }

}  // namespace octavo
