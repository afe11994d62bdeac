// zstd frames with checksums, from the system's libzstd, made on one of libuv's threads.
#include <memory>
#include <new>
#include <vector>

#include "../arguments.h"
#include "codec.h"

namespace coral {
namespace {

struct Libzstd {
  size_t (*bound)(size_t);
  void* (*create)();
  size_t (*free)(void* context);
  size_t (*set)(void* context, int parameter, int value);
  size_t (*compress)(void* context, void* output, size_t room, const void* input, size_t length);
  bool usable;

  Libzstd() {
    void* library = OpenLibrary({"libzstd.so.1", "libzstd.1.dylib"});
    usable = FindFunction(library, "ZSTD_compressBound", bound) && FindFunction(library, "ZSTD_createCCtx", create) &&
             FindFunction(library, "ZSTD_freeCCtx", free) && FindFunction(library, "ZSTD_CCtx_setParameter", set) &&
             FindFunction(library, "ZSTD_compress2", compress);
  }
};

// ZSTD_c_compressionLevel and ZSTD_c_checksumFlag.
constexpr int kLevel = 100, kChecksum = 201;

const Libzstd& Library() {
  static const Libzstd libzstd;
  return libzstd;
}

class Compression : public Napi::AsyncWorker {
 public:
  Compression(Napi::Array inputs, int level) : AsyncWorker(inputs.Env()), level_(level), done_(inputs.Env()) {
    for (uint32_t n = 0; n < inputs.Length(); n++) {
      const Napi::Value input = inputs[n];
      const uint8_t* bytes = ArrayArg<uint8_t>(input, 0);
      jobs_.push_back({Napi::Persistent(input.As<Napi::Object>()), bytes, input.As<Napi::Uint8Array>().ByteLength()});
    }
  }

  Napi::Promise Promise() const { return done_.Promise(); }

 private:
  struct Job {
    Napi::ObjectReference keeps_input;
    const uint8_t* input;
    size_t input_length;
    std::unique_ptr<uint8_t[]> frame = nullptr;
    size_t frame_length = 0;
  };

  void Execute() override {
    const std::unique_ptr<void, size_t (*)(void*)> context(Library().create(), Library().free);
    if (!context) return SetError("out of memory");
    Library().set(context.get(), kLevel, level_);
    Library().set(context.get(), kChecksum, 1);
    for (Job& job : jobs_) {
      const size_t room = Library().bound(job.input_length);
      job.frame.reset(new (std::nothrow) uint8_t[room]);
      if (!job.frame) return SetError("out of memory");
      job.frame_length = Library().compress(context.get(), job.frame.get(), room, job.input, job.input_length);
      // An error code is a very large length. With this much room, only memory can be lacking.
      if (job.frame_length > room) return SetError("out of memory");
    }
  }

  void OnOK() override {
    auto frames = Napi::Array::New(Env(), jobs_.size());
    for (uint32_t n = 0; n < jobs_.size(); n++) {
      frames[n] = Napi::Buffer<uint8_t>::Copy(Env(), jobs_[n].frame.get(), jobs_[n].frame_length);
    }
    done_.Resolve(frames);
  }

  void OnError(const Napi::Error&) override { done_.Reject(OutOfMemory(Env()).Value()); }

  const int level_;
  Napi::Promise::Deferred done_;
  std::vector<Job> jobs_;
};

Napi::Value HasZstdCompressor(const Napi::CallbackInfo& info) {
  return Napi::Boolean::New(info.Env(), Library().usable);
}

Napi::Value CompressZstd(const Napi::CallbackInfo& info) {
  Require(info.Env(), Library().usable, "libzstd is missing");
  Require(info.Env(), info[0].IsArray(), "expected an array");
  // It deletes itself when it is done.
  auto* compression = new Compression(info[0].As<Napi::Array>(), info[1].As<Napi::Number>().Int32Value());
  compression->Queue();
  return compression->Promise();
}

}  // namespace

void ExportZstdCompressor(Napi::Env env, Napi::Object exports) {
  exports["hasZstdCompressor"] = Napi::Function::New(env, HasZstdCompressor);
  exports["compressZstd"] = Napi::Function::New(env, CompressZstd);
}

}  // namespace coral
