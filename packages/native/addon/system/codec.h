// A decompressor of the system's, found at run time so that building needs no headers.
#pragma once
#include <dlfcn.h>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>

namespace coral {

struct Span {
  uint8_t* bytes;
  uint32_t length;

  void Skip(size_t count) { bytes += count, length -= count; }
};

// Why a codec stopped. With none of these set, it has taken all of its input.
struct Stop {
  // The library's error code.
  int status = 0;
  // At the end of a stream.
  bool finished = false;
  // For lack of room in the output.
  bool full = false;
};

class Codec {
 public:
  virtual ~Codec() = default;
  // Moves both spans past what it has read and written.
  virtual Stop Decode(Span& input, Span& output) = 0;
};

// Each gives null where its library is missing.
std::unique_ptr<Codec> NewIsalCodec();
std::unique_ptr<Codec> NewZstdCodec();
std::unique_ptr<Codec> NewBzip2Codec();

inline void* OpenLibrary(std::initializer_list<const char*> names) {
  for (const char* name : names) {
    if (void* library = dlopen(name, RTLD_NOW)) return library;
  }
  return nullptr;
}

template <typename Function>
bool FindFunction(void* library, const char* name, Function& function) {
  function = library ? reinterpret_cast<Function>(dlsym(library, name)) : nullptr;
  return function != nullptr;
}

}  // namespace coral
