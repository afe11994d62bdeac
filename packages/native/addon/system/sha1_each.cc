// SHA-1 of many short messages, by the OpenSSL that is inside Node. src/system/sha1-each.ts states the contract.
#include <dlfcn.h>

#include "../arguments.h"
#include "../pool.h"

namespace coral {
namespace {

struct Sha1 {
  template <typename Function>
  static Function* Find(const char* name) {
    return reinterpret_cast<Function*>(dlsym(RTLD_DEFAULT, name));
  }

  int (*init)(void*) = Find<int(void*)>("SHA1_Init");
  int (*update)(void*, const void*, size_t) = Find<int(void*, const void*, size_t)>("SHA1_Update");
  int (*finish)(uint8_t*, void*) = Find<int(uint8_t*, void*)>("SHA1_Final");
};

// sha1Each(messages, stride, lengths, out, outStride) returns false where Node does not export these functions.
Napi::Value Sha1Each(const Napi::CallbackInfo& info) {
  static const Sha1 sha1;
  constexpr size_t kDigest = 20, kStep = 512;
  if (!sha1.init || !sha1.update || !sha1.finish) return Napi::Boolean::New(info.Env(), false);
  const uint8_t* lengths = ArrayArg<uint8_t>(info[2], 0);
  const size_t count = info[2].As<Napi::TypedArray>().ElementLength(), stride = CountArg(info[1]), out_stride = CountArg(info[4]);
  Require(info.Env(), out_stride >= kDigest, "no room for a digest");
  const uint8_t* messages = ArrayArg<uint8_t>(info[0], count * stride);
  uint8_t* out = ArrayArg<uint8_t>(info[3], count == 0 ? 0 : (count - 1) * out_stride + kDigest);
  Pool::Here()->Share((count + kStep - 1) / kStep, [&](size_t step) {
    // OpenSSL's SHA_CTX takes 96 bytes.
    alignas(16) uint8_t context[256];
    for (size_t n = step * kStep; n < std::min(count, (step + 1) * kStep); n++) {
      sha1.init(context);
      sha1.update(context, messages + n * stride, std::min<size_t>(lengths[n], stride));
      sha1.finish(out + n * out_stride, context);
    }
  });
  return Napi::Boolean::New(info.Env(), true);
}

}  // namespace

void ExportSha1Each(Napi::Env env, Napi::Object exports) { exports["sha1Each"] = Napi::Function::New<Sha1Each>(env); }

}  // namespace coral
