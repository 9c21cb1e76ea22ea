// Some libraries come only as shared objects, and the addon has its own copies of those in lib/. It exports nothing for
// the loader to link them to, so it fills in their tables of addresses itself.
#include <dlfcn.h>
#include <link.h>
#include <sys/mman.h>
#include <unistd.h>

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "linking/replace.h"
#include "support/views.h"

// The build lists the BLAS routines that they call.
#define OCTAVO_IMPORT(name) extern "C" void name();
#include <octavo_imports.h>
#undef OCTAVO_IMPORT

namespace octavo::linking {
namespace {

#if defined(__x86_64__)
constexpr unsigned kCallSlot = R_X86_64_JUMP_SLOT, kAddressSlot = R_X86_64_GLOB_DAT;
#elif defined(__aarch64__)
constexpr unsigned kCallSlot = R_AARCH64_JUMP_SLOT, kAddressSlot = R_AARCH64_GLOB_DAT;
#endif

std::map<std::string_view, void*>& replacements() {
#define OCTAVO_IMPORT(name) {#name, reinterpret_cast<void*>(&name)},
  static auto* byName = new std::map<std::string_view, void*>{
#include <octavo_imports.h>
  };
  return *byName;
}

struct Segment {
  uintptr_t begin = 0;
  uintptr_t end = 0;
};

class LoadedObject {
 public:
  explicit LoadedObject(const dl_phdr_info& info)
      : path_(info.dlpi_name), base_(info.dlpi_addr), headers_{info.dlpi_phdr, info.dlpi_phnum} {}

  const std::string& path() const { return path_; }

  bool holds(const void* pointer) const {
    const auto address = reinterpret_cast<uintptr_t>(pointer);
    for (const auto& header : headers_) {
      if (header.p_type == PT_LOAD && address - (base_ + header.p_vaddr) < header.p_memsz) return true;
    }
    return false;
  }

  // Gives each imported symbol the address that `find` returns for its name, unless that is null.
  template <class Find>
  void rebind(Find find) const {
    const auto* symbols = reinterpret_cast<const ElfW(Sym)*>(entry(DT_SYMTAB));
    const auto* names = reinterpret_cast<const char*>(entry(DT_STRTAB));
    for (const auto& [table, bytes] : {std::pair(DT_JMPREL, DT_PLTRELSZ), std::pair(DT_RELA, DT_RELASZ)}) {
      const Index count = entry(bytes) / sizeof(ElfW(Rela));
      for (const auto& slot : Span<const ElfW(Rela)>{reinterpret_cast<const ElfW(Rela)*>(entry(table)), count}) {
        if (ELF64_R_TYPE(slot.r_info) != kCallSlot && ELF64_R_TYPE(slot.r_info) != kAddressSlot) continue;
        if (void* target = find(names + symbols[ELF64_R_SYM(slot.r_info)].st_name)) store(slot.r_offset, target);
      }
    }
  }

 private:
  Segment segment(unsigned type) const {
    for (const auto& header : headers_) {
      if (header.p_type == type) return {base_ + header.p_vaddr, base_ + header.p_vaddr + header.p_memsz};
    }
    return {};
  }

  // The loader has already turned the addresses among these into absolute ones.
  uintptr_t entry(int tag) const {
    for (auto* next = reinterpret_cast<const ElfW(Dyn)*>(segment(PT_DYNAMIC).begin); next->d_tag != DT_NULL; ++next) {
      if (next->d_tag == tag) return next->d_un.d_val;
    }
    return 0;
  }

  void store(uintptr_t offset, void* target) const {
    void*& slot = *reinterpret_cast<void**>(base_ + offset);
    if (slot == target) return;
    const uintptr_t pageBytes = sysconf(_SC_PAGESIZE), page = (base_ + offset) / pageBytes * pageBytes;
    // The loader protects the whole pages of this segment once it has filled them in.
    const Segment fixed = segment(PT_GNU_RELRO);
    const bool isProtected = page + pageBytes > fixed.begin && page + pageBytes <= fixed.end;
    const auto protect = [&](int access) { return mprotect(reinterpret_cast<void*>(page), pageBytes, access) == 0; };
    require(!isProtected || protect(PROT_READ | PROT_WRITE), "leave to link its libraries");
    slot = target;
    if (isProtected) protect(PROT_READ);
  }

  std::string path_;
  uintptr_t base_;
  Span<const ElfW(Phdr)> headers_;
};

std::vector<LoadedObject> loadedObjects() {
  std::vector<LoadedObject> objects;
  const auto add = [](dl_phdr_info* info, size_t, void* list) {
    static_cast<std::vector<LoadedObject>*>(list)->emplace_back(*info);
    return 0;
  };
  dl_iterate_phdr(add, &objects);
  return objects;
}

}  // namespace

bool addReplacement(const char* name, void* function) { return replacements().emplace(name, function).second; }

void bindPrivateLibraries() {
  const std::vector<LoadedObject> objects = loadedObjects();
  const LoadedObject* addon = nullptr;
  for (const auto& object : objects) {
    if (object.holds(reinterpret_cast<void*>(&loadedObjects))) addon = &object;
  }
  void* const handle = addon ? dlopen(addon->path().c_str(), RTLD_LAZY | RTLD_NOLOAD) : nullptr;
  require(handle != nullptr, "the addon's own place in memory");

  const std::string folder = addon->path().substr(0, addon->path().rfind('/')) + "/lib/";
  std::vector<const LoadedObject*> libraries;
  for (const auto& object : objects) {
    if (object.path().rfind(folder, 0) == 0) libraries.push_back(&object);
  }
  // A search from the addon's handle leaves out what the rest of the process has made global.
  const auto inPrivateLibrary = [&](const char* name) -> void* {
    void* const found = dlsym(handle, name);
    for (const auto* library : libraries) {
      if (library->holds(found)) return found;
    }
    return nullptr;
  };
  addon->rebind(inPrivateLibrary);
  for (const auto* library : libraries) {
    library->rebind([&](const char* name) {
      const auto replacement = replacements().find(name);
      return replacement != replacements().end() ? replacement->second : inPrivateLibrary(name);
    });
  }
  // Names that were not found would otherwise show in the next caller's dlerror.
  dlerror();
}

}  // namespace octavo::linking
