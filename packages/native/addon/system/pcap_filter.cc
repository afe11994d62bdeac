// A tcpdump expression, compiled by libpcap and run over a batch.
#include <cstring>
#include <string>

#include "../arguments.h"
#include "libpcap.h"

namespace coral {
namespace {

class PcapFilter : public Napi::ObjectWrap<PcapFilter> {
 public:
  // (expression, fileHeader). Given a file's header, libpcap compiles just as it does for tcpdump -r.
  explicit PcapFilter(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    constexpr size_t kHeaderBytes = 24;
    const auto& pcap = Libpcap::Get();
    Require(info.Env(), pcap.usable, "libpcap is missing");
    std::string expression = info[0].As<Napi::String>();
    FILE* file = fmemopen(ArrayArg<uint8_t>(info[1], kHeaderBytes), kHeaderBytes, "r");
    if (!file) throw OutOfMemory(info.Env());
    char error[kPcapErrorBytes] = "";
    Pcap* handle = pcap.fopen_offline(file, error);
    if (!handle) {
      fclose(file);
      throw Napi::Error::New(info.Env(), error);
    }
    bool failed = pcap.compile(handle, &program_, expression.c_str(), 1, 0) < 0;
    std::string message = failed ? pcap.geterr(handle) : "";
    pcap.close(handle);
    if (failed) throw Napi::Error::New(info.Env(), message);
  }

  ~PcapFilter() override {
    if (program_.instructions) Libpcap::Get().freecode(&program_);
  }

  // (bytes, offset, captured, wire, count, choices, choice, keep)
  Napi::Value Run(const Napi::CallbackInfo& info) {
    const uint8_t* bytes = ArrayArg<uint8_t>(info[0], 0);
    const uint64_t size = info[0].As<Napi::TypedArray>().ByteLength();
    const size_t count = CountArg(info[4]), choice = CountArg(info[6]);
    const int32_t* offset = ArrayArg<int32_t>(info[1], count);
    const int32_t* captured = ArrayArg<int32_t>(info[2], count);
    const uint32_t* wire = ArrayArg<uint32_t>(info[3], count);
    const uint32_t* choices = ArrayArg<uint32_t>(info[5], count);
    uint8_t* keep = ArrayArg<uint8_t>(info[7], count);
    const auto matches = Libpcap::Get().offline_filter;
    PcapHeader header = {};
    for (size_t i = 0; i < count; i++) {
      if (choices[i] != choice || !keep[i]) continue;
      const uint64_t at = static_cast<uint32_t>(offset[i]);
      header.captured = captured[i];
      header.wire = wire[i];
      if (at + header.captured > size) throw Napi::RangeError::New(info.Env(), "a packet lies outside its bytes");
      keep[i] = matches(&program_, &header, bytes + at) != 0;
    }
    return info.Env().Undefined();
  }

  Napi::Value Instructions(const Napi::CallbackInfo& info) {
    constexpr size_t kInstructionBytes = 8;
    auto copy = Napi::Uint8Array::New(info.Env(), kInstructionBytes * program_.length);
    memcpy(copy.Data(), program_.instructions, copy.ByteLength());
    return copy;
  }

 private:
  BpfProgram program_;
};

Napi::Value Version(const Napi::CallbackInfo& info) {
  const auto& pcap = Libpcap::Get();
  return pcap.usable ? Napi::String::New(info.Env(), pcap.lib_version()) : info.Env().Undefined();
}

}  // namespace

void ExportPcapFilter(Napi::Env env, Napi::Object exports) {
  exports["libpcapVersion"] = Napi::Function::New(env, Version);
  exports["PcapFilter"] =
      PcapFilter::DefineClass(env, "PcapFilter",
                              {PcapFilter::InstanceMethod("run", &PcapFilter::Run),
                               PcapFilter::InstanceMethod("instructions", &PcapFilter::Instructions)});
}

}  // namespace coral
