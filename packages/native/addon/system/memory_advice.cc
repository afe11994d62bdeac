// Advice on the memory of large typed arrays. src/system/large-array.ts says why.
#include <sys/mman.h>

#include "../arguments.h"
#include "../pool.h"

namespace coral {

static void AdviseHugePages(const Napi::CallbackInfo& info) {
  Require(info.Env(), info[0].IsArrayBuffer(), "expected an ArrayBuffer");
#ifdef MADV_HUGEPAGE
  constexpr uintptr_t kHuge = 2 << 20;
  auto buffer = info[0].As<Napi::ArrayBuffer>();
  const auto start = reinterpret_cast<uintptr_t>(buffer.Data());
  const uintptr_t from = (start + kHuge - 1) & ~(kHuge - 1), to = (start + buffer.ByteLength()) & ~(kHuge - 1);
  if (from < to) madvise(reinterpret_cast<void*>(from), to - from, MADV_HUGEPAGE);
#endif
}

// The advice changes no byte, so it is harmless even if the array is freed before it is given.
static void PreparePages(const Napi::CallbackInfo& info) {
  Require(info.Env(), info[0].IsTypedArray(), "expected a typed array");
#ifdef __linux__
  constexpr int kPopulateWrite = 23;
  constexpr uintptr_t kPage = 64 << 10;
  const auto bytes = info[0].As<Napi::Uint8Array>();
  const auto start = reinterpret_cast<uintptr_t>(bytes.Data());
  const uintptr_t from = (start + kPage - 1) & ~(kPage - 1), to = (start + bytes.ByteLength()) & ~(kPage - 1);
  if (from >= to || Pool::Here()->threads() == 1) return;
  Allocating(info.Env(), [&] {
    Pool::Here()->Post(Pool::kReading, [=] { madvise(reinterpret_cast<void*>(from), to - from, kPopulateWrite); });
  });
#endif
}

// prefetch(words, places, count, stride, lines). A prefetch never faults, so a place needs no check.
static void Prefetch(const Napi::CallbackInfo& info) {
  const size_t count = CountArg(info[2]), stride = CountArg(info[3]), lines = CountArg(info[4]);
  const auto start = reinterpret_cast<uintptr_t>(ArrayArg<int32_t>(info[0], 0));
  const int32_t* places = ArrayArg<int32_t>(info[1], count);
  for (size_t n = 0; n < count; n++) {
    const uintptr_t at = start + 4 * stride * places[n];
    for (size_t line = 0; line < lines; line++) __builtin_prefetch(reinterpret_cast<void*>(at + 64 * line));
  }
}

void ExportMemoryAdvice(Napi::Env env, Napi::Object exports) {
  exports["adviseHugePages"] = Napi::Function::New<AdviseHugePages>(env);
  exports["preparePages"] = Napi::Function::New<PreparePages>(env);
  exports["prefetch"] = Napi::Function::New<Prefetch>(env);
}

}  // namespace coral
