#include <napi.h>

namespace coral {
void ExportCounterTable(Napi::Env env, Napi::Object exports);
void ExportLaneWindow(Napi::Env env, Napi::Object exports);
void ExportThreads(Napi::Env env, Napi::Object exports);
void ExportSketch(Napi::Env env, Napi::Object exports);
void ExportKeyIndex(Napi::Env env, Napi::Object exports);
void ExportFormatRows(Napi::Env env, Napi::Object exports);
void ExportFormatColumns(Napi::Env env, Napi::Object exports);
void ExportSha1Each(Napi::Env env, Napi::Object exports);
void ExportScanRows(Napi::Env env, Napi::Object exports);
void ExportPackRows(Napi::Env env, Napi::Object exports);
void ExportRowSums(Napi::Env env, Napi::Object exports);
void ExportMemoryAdvice(Napi::Env env, Napi::Object exports);
void ExportPrefixCipher(Napi::Env env, Napi::Object exports);
void ExportDecompressor(Napi::Env env, Napi::Object exports);
void ExportPcapFilter(Napi::Env env, Napi::Object exports);
void ExportPcapDevice(Napi::Env env, Napi::Object exports);
void ExportUdpReceiver(Napi::Env env, Napi::Object exports);
void ExportZstdCompressor(Napi::Env env, Napi::Object exports);
void ExportSecondSignal(Napi::Env env, Napi::Object exports);
}  // namespace coral

static Napi::Object Init(Napi::Env env, Napi::Object exports) {
  coral::ExportCounterTable(env, exports);
  coral::ExportLaneWindow(env, exports);
  coral::ExportThreads(env, exports);
  coral::ExportSketch(env, exports);
  coral::ExportKeyIndex(env, exports);
  coral::ExportFormatRows(env, exports);
  coral::ExportFormatColumns(env, exports);
  coral::ExportSha1Each(env, exports);
  coral::ExportScanRows(env, exports);
  coral::ExportPackRows(env, exports);
  coral::ExportRowSums(env, exports);
  coral::ExportMemoryAdvice(env, exports);
  coral::ExportPrefixCipher(env, exports);
  coral::ExportDecompressor(env, exports);
  coral::ExportPcapFilter(env, exports);
  coral::ExportPcapDevice(env, exports);
  coral::ExportUdpReceiver(env, exports);
  coral::ExportZstdCompressor(env, exports);
  coral::ExportSecondSignal(env, exports);
  return exports;
}

NODE_API_MODULE(coral, Init)
