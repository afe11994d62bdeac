// Asks for huge pages under a large typed array. src/system/large-array.ts says why.
#include <sys/mman.h>

#include "../arguments.h"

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

void ExportHugePages(Napi::Env env, Napi::Object exports) {
  exports["adviseHugePages"] = Napi::Function::New<AdviseHugePages>(env);
}

}  // namespace coral
