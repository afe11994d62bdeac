// src/system/threads.ts decides how many threads there are.
#include "../arguments.h"
#include "../pool.h"

namespace coral {
namespace {

void SetThreads(const Napi::CallbackInfo& info) {
  const size_t threads = CountArg(info[0]);
  Require(info.Env(), threads >= 1 && threads <= 255, "bad number of threads");
  Pool::Here()->SetThreads(threads);
}

Napi::Value SerialSeconds(const Napi::CallbackInfo& info) { return Napi::Number::New(info.Env(), Pool::SerialSeconds()); }

}  // namespace

void ExportThreads(Napi::Env env, Napi::Object exports) {
  exports["setThreads"] = Napi::Function::New<SetThreads>(env);
  // Only the benchmark asks.
  exports["serialSeconds"] = Napi::Function::New<SerialSeconds>(env);
}

}  // namespace coral
