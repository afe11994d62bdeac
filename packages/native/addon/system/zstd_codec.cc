// zstd frames through libzstd.
#include <algorithm>
#include <cstring>
#include <new>

#include "codec.h"

namespace coral {
namespace {

// ZSTD_inBuffer and ZSTD_outBuffer.
struct Buffer {
  uint8_t* bytes;
  size_t size, position;
};

constexpr size_t kBlockBytes = 128 << 10, kBlockHeader = 3;
// Older versions hold back the start of a stored block that is cut short, which the twin delivers.
constexpr unsigned kLeastVersion = 10405;

struct Libzstd {
  unsigned (*version)();
  void* (*create)();
  size_t (*destroy)(void*);
  // Returns 0 at the end of a frame, minus an error code, or how many bytes it would like next.
  size_t (*decompress)(void*, Buffer* output, Buffer* input);
  bool usable;

  Libzstd() {
    void* library = OpenLibrary({"libzstd.so.1", "libzstd.1.dylib"});
    usable = FindFunction(library, "ZSTD_versionNumber", version) && version() >= kLeastVersion &&
             FindFunction(library, "ZSTD_createDCtx", create) && FindFunction(library, "ZSTD_freeDCtx", destroy) &&
             FindFunction(library, "ZSTD_decompressStream", decompress);
  }
};

const Libzstd& Library() {
  static const Libzstd libzstd;
  return libzstd;
}

bool BeginsFrame(const Span& input) {
  uint32_t magic = 0;
  if (input.length >= sizeof magic) std::memcpy(&magic, input.bytes, sizeof magic);
  const bool is_skippable = magic >> 4 == 0x184d2a5;
  return magic == 0xfd2fb528 || is_skippable;
}

class ZstdCodec : public Codec {
 public:
  ZstdCodec() : context_(Library().create()) {
    if (!context_) throw std::bad_alloc();
  }
  ~ZstdCodec() override { Library().destroy(context_); }

  // A call that fails loses its output, so each is given one block, without the next one's header, and room for it.
  Stop Decode(Span& input, Span& output) override {
    Stop stop;
    while (input.length > 0 && !stop.finished) {
      stop.full = output.length < kBlockBytes;
      if (stop.full) break;
      const size_t asked = wanted_ > kBlockHeader ? wanted_ - kBlockHeader : wanted_;
      Buffer from{input.bytes, std::min<size_t>(asked, input.length), 0}, to{output.bytes, output.length, 0};
      const auto result = static_cast<ptrdiff_t>(Library().decompress(context_, &to, &from));
      if (result < 0) {
        stop.status = static_cast<int>(result);
        break;
      }
      input.Skip(from.position);
      output.Skip(to.position);
      wanted_ = std::max<size_t>(result, 1);
      stop.finished = result == 0 && !BeginsFrame(input);
    }
    return stop;
  }

 private:
  void* const context_;
  size_t wanted_ = 1;
};

}  // namespace

std::unique_ptr<Codec> NewZstdCodec() { return Library().usable ? std::make_unique<ZstdCodec>() : nullptr; }

}  // namespace coral
