// Live capture. Reading never waits: the kernel's ring holds packets while JavaScript is busy, so no thread is needed.
#include <algorithm>
#include <cstring>
#include <memory>
#include <string>

#include "../arguments.h"
#include "libpcap.h"

namespace coral {
namespace {

constexpr int kNanoseconds = 1;

class PcapDevice : public Napi::ObjectWrap<PcapDevice> {
 public:
  // (name, snapLength, ringBytes, timeoutMs). A failure has libpcap's code as its `status`.
  explicit PcapDevice(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    Require(info.Env(), pcap_.usable, "libpcap is missing");
    name_ = info[0].As<Napi::String>();
    snap_ = CountArg(info[1]);
    char error[kPcapErrorBytes] = "";
    handle_.reset(pcap_.create(name_.c_str(), error));
    if (!handle_) throw Napi::Error::New(info.Env(), error);
    pcap_.set_snaplen(handle_.get(), snap_);
    // Linux's "any" cannot be promiscuous, and would always warn of it.
    pcap_.set_promisc(handle_.get(), name_ != "any");
    pcap_.set_buffer_size(handle_.get(), CountArg(info[2]));
    pcap_.set_timeout(handle_.get(), CountArg(info[3]));
    tick_ = pcap_.set_tstamp_precision(handle_.get(), kNanoseconds) == 0 ? 1 : 1000;
    const int status = pcap_.activate(handle_.get());
    Check(info.Env(), status);
    if (status > 0) info.This().As<Napi::Object>()["warning"] = Explain(status);
    if (pcap_.setnonblock(handle_.get(), 1, error) < 0) throw Napi::Error::New(info.Env(), error);
  }

  // (preferred): switches to that type if the device offers it, and returns the type in use.
  Napi::Value Datalink(const Napi::CallbackInfo& info) {
    if (info[0].IsNumber()) pcap_.set_datalink(Handle(info), CountArg(info[0]));
    return Napi::Number::New(info.Env(), pcap_.datalink(Handle(info)));
  }

  Napi::Value SetFilter(const Napi::CallbackInfo& info) {
    std::string expression = info[0].As<Napi::String>();
    char error[kPcapErrorBytes];
    uint32_t network, mask;
    if (pcap_.lookupnet(name_.c_str(), &network, &mask, error) < 0) mask = 0;
    BpfProgram program;
    Check(info.Env(), pcap_.compile(Handle(info), &program, expression.c_str(), 1, mask));
    int status = pcap_.setfilter(Handle(info), &program);
    pcap_.freecode(&program);
    Check(info.Env(), status);
    return info.Env().Undefined();
  }

  // (bytes, offset, captured, wire, seconds, nanos, capacity): returns how many packets were waiting and fit.
  Napi::Value Read(const Napi::CallbackInfo& info) {
    Pcap* handle = Handle(info);
    uint8_t* bytes = ArrayArg<uint8_t>(info[0], snap_);
    const size_t size = info[0].As<Napi::TypedArray>().ByteLength(), capacity = CountArg(info[6]);
    int32_t* offset = ArrayArg<int32_t>(info[1], capacity);
    int32_t* captured = ArrayArg<int32_t>(info[2], capacity);
    uint32_t* wire = ArrayArg<uint32_t>(info[3], capacity);
    uint32_t* seconds = ArrayArg<uint32_t>(info[4], capacity);
    int32_t* nanos = ArrayArg<int32_t>(info[5], capacity);
    size_t count = 0;
    for (size_t at = 0; failure_ == 0 && count < capacity && at + snap_ <= size; count++) {
      PcapHeader* header;
      const uint8_t* packet;
      int status = pcap_.next_ex(handle, &header, &packet);
      if (status < 0) failure_ = status;
      if (status <= 0) break;
      const size_t length = std::min<size_t>(header->captured, snap_);
      memcpy(bytes + at, packet, length);
      offset[count] = at;
      captured[count] = length;
      wire[count] = header->wire;
      seconds[count] = header->time.tv_sec;
      nanos[count] = header->time.tv_usec * tick_;
      at += length;
    }
    // The packets before a failure are handed over first.
    if (count == 0) Check(info.Env(), failure_);
    return Napi::Number::New(info.Env(), count);
  }

  // The packets lost since the last call.
  Napi::Value TakeDrops(const Napi::CallbackInfo& info) {
    // Some systems append fields.
    PcapStatistics statistics[2] = {};
    if (pcap_.stats(Handle(info), statistics) < 0) return Napi::Number::New(info.Env(), 0);
    const unsigned before = dropped_;
    dropped_ = statistics->dropped + statistics->dropped_by_interface;
    return Napi::Number::New(info.Env(), dropped_ - before);
  }

  Napi::Value Close(const Napi::CallbackInfo& info) {
    handle_.reset();
    return info.Env().Undefined();
  }

 private:
  Pcap* Handle(const Napi::CallbackInfo& info) {
    Require(info.Env(), handle_ != nullptr, "the device is closed");
    return handle_.get();
  }

  const char* Explain(int status) {
    const char* detail = pcap_.geterr(handle_.get());
    return *detail ? detail : pcap_.statustostr(status);
  }

  void Check(Napi::Env env, int status) {
    if (status >= 0) return;
    auto error = Napi::Error::New(env, Explain(status));
    error.Set("status", Napi::Number::New(env, status));
    throw error;
  }

  const Libpcap& pcap_ = Libpcap::Get();
  std::unique_ptr<Pcap, void (*)(Pcap*)> handle_{nullptr, pcap_.close};
  std::string name_;
  size_t snap_ = 0;
  int tick_ = 1, failure_ = 0;
  unsigned dropped_ = 0;
};

}  // namespace

void ExportPcapDevice(Napi::Env env, Napi::Object exports) {
  exports["PcapDevice"] = PcapDevice::DefineClass(env, "PcapDevice",
                                                  {
                                                      PcapDevice::InstanceMethod("datalink", &PcapDevice::Datalink),
                                                      PcapDevice::InstanceMethod("setFilter", &PcapDevice::SetFilter),
                                                      PcapDevice::InstanceMethod("read", &PcapDevice::Read),
                                                      PcapDevice::InstanceMethod("takeDrops", &PcapDevice::TakeDrops),
                                                      PcapDevice::InstanceMethod("close", &PcapDevice::Close),
                                                  });
}

}  // namespace coral
