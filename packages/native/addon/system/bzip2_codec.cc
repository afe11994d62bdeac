// One bzip2 stream through libbz2.
#include <new>

#include "codec.h"

namespace coral {
namespace {

// bz_stream.
struct State {
  uint8_t* next_in;
  unsigned avail_in, total_in[2];
  uint8_t* next_out;
  unsigned avail_out, total_out[2];
  void *state, *allocate, *free, *opaque;
};
constexpr int kStreamEnd = 4;

struct Libbz2 {
  int (*start)(State*, int verbosity, int small);
  int (*decompress)(State*);
  int (*end)(State*);
  bool usable;

  Libbz2() {
    void* library = OpenLibrary({"libbz2.so.1", "libbz2.so.1.0", "libbz2.dylib"});
    usable = FindFunction(library, "BZ2_bzDecompressInit", start) &&
             FindFunction(library, "BZ2_bzDecompress", decompress) && FindFunction(library, "BZ2_bzDecompressEnd", end);
  }
};

const Libbz2& Library() {
  static const Libbz2 libbz2;
  return libbz2;
}

class Bzip2Codec : public Codec {
 public:
  Bzip2Codec() {
    if (Library().start(&state_, 0, 0) != 0) throw std::bad_alloc();
  }
  ~Bzip2Codec() override { Library().end(&state_); }

  Stop Decode(Span& input, Span& output) override {
    state_.next_in = input.bytes, state_.avail_in = input.length;
    state_.next_out = output.bytes, state_.avail_out = output.length;
    const int result = Library().decompress(&state_);
    input.Skip(input.length - state_.avail_in);
    output.Skip(output.length - state_.avail_out);
    return {result < 0 ? result : 0, result == kStreamEnd, output.length == 0};
  }

 private:
  State state_ = {};
};

}  // namespace

std::unique_ptr<Codec> NewBzip2Codec() { return Library().usable ? std::make_unique<Bzip2Codec>() : nullptr; }

}  // namespace coral
