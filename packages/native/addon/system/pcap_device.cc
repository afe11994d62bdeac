// Live capture. Reading never waits. A lone socket needs no thread: its ring holds packets while JavaScript is busy.
#include "../arguments.h"
#include "fanout_group.h"
#include "fanout_reader.h"

namespace coral {
namespace {

template <typename Work>
void Reporting(Napi::Env env, Work work) {
  try {
    Allocating(env, work);
  } catch (const PcapFailure& failure) {
    auto error = Napi::Error::New(env, failure.message);
    error.Set("status", Napi::Number::New(env, failure.status));
    throw error;
  }
}

class PcapDevice : public Napi::ObjectWrap<PcapDevice> {
 public:
  // (name, snapLength, ringBytes, timeoutMs, sockets = 1). A failure has libpcap's code as its `status`.
  explicit PcapDevice(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    Require(info.Env(), Libpcap::Get().usable, "libpcap is missing");
    options_ = {info[0].As<Napi::String>(), CountArg(info[1]), CountArg(info[2]), static_cast<int>(CountArg(info[3]))};
    const size_t wanted = info[4].IsUndefined() ? 1 : CountArg(info[4]);
    Require(info.Env(), wanted >= 1 && wanted <= 255, "bad number of sockets");
    Reporting(info.Env(), [&] {
      SocketOptions shared = options_;
      shared.timeout_ms = FanoutReader::kBlockMs;
      if (wanted > 1) sockets_ = OpenFanoutGroup(shared, wanted);
      if (sockets_.empty()) sockets_.emplace_back(options_);
    });
    auto self = info.This().As<Napi::Object>();
    self["sockets"] = static_cast<double>(sockets_.size());
    if (!sockets_[0].warning().empty()) self["warning"] = sockets_[0].warning();
  }

  // (preferred): switches to that type if the device offers it, and returns the type in use.
  Napi::Value Datalink(const Napi::CallbackInfo& info) {
    for (PcapSocket& socket : IdleSockets(info)) {
      if (info[0].IsNumber()) socket.PreferDatalink(CountArg(info[0]));
    }
    return Napi::Number::New(info.Env(), sockets_[0].datalink());
  }

  // (expression). It is what starts a group.
  void SetFilter(const Napi::CallbackInfo& info) {
    const std::string expression = info[0].As<Napi::String>();
    Reporting(info.Env(), [&] {
      for (PcapSocket& socket : IdleSockets(info)) socket.SetFilter(expression);
      if (sockets_.size() > 1) fanout_ = std::make_unique<FanoutReader>(sockets_, options_.ring_bytes);
    });
  }

  // (bytes, offset, captured, wire, seconds, nanos, capacity, framed): returns how many packets were waiting and fit.
  Napi::Value Read(const Napi::CallbackInfo& info) {
    RequireRunning(info);
    const size_t capacity = CountArg(info[6]);
    PacketSink sink{ArrayArg<uint8_t>(info[0], options_.snap),
                    ArrayArg<int32_t>(info[1], capacity),
                    ArrayArg<int32_t>(info[2], capacity),
                    ArrayArg<uint32_t>(info[3], capacity),
                    ArrayArg<uint32_t>(info[4], capacity),
                    ArrayArg<int32_t>(info[5], capacity),
                    info[0].As<Napi::TypedArray>().ByteLength(),
                    capacity,
                    options_.snap,
                    info[7].ToBoolean()};
    Reporting(info.Env(), [&] {
      try {
        if (!failure_) Fill(sink);
      } catch (const PcapFailure& failure) {
        failure_ = failure;
      }
      // The packets before a failure are handed over first.
      if (failure_ && sink.count == 0) throw *failure_;
    });
    return Napi::Number::New(info.Env(), sink.count);
  }

  Napi::Value LagMs(const Napi::CallbackInfo& info) {
    return Napi::Number::New(info.Env(), fanout_ ? fanout_->lag_nanos() / 1000000 + 1 : 0);
  }

  // The packets lost since the last call.
  Napi::Value TakeDrops(const Napi::CallbackInfo& info) {
    RequireRunning(info);
    return Napi::Number::New(info.Env(), fanout_ ? fanout_->TakeDrops() : sockets_[0].TakeDrops(true));
  }

  void Close(const Napi::CallbackInfo&) {
    fanout_.reset();
    sockets_.clear();
  }

 private:
  void Fill(PacketSink& sink) {
    if (fanout_) return fanout_->Read(sink);
    const auto put = [&](const LiveRecord& record, const uint8_t* packet) { sink.Put(record, packet); };
    while (sink.has_room() && sockets_[0].ReadOne(put)) continue;
  }

  std::vector<PcapSocket>& IdleSockets(const Napi::CallbackInfo& info) {
    Require(info.Env(), !sockets_.empty(), "the device is closed");
    Require(info.Env(), !fanout_, "the sockets are being read");
    return sockets_;
  }

  void RequireRunning(const Napi::CallbackInfo& info) {
    Require(info.Env(), !sockets_.empty(), "the device is closed");
    Require(info.Env(), fanout_ || sockets_.size() == 1, "several sockets need a filter, if only an empty one");
  }

  SocketOptions options_;
  std::vector<PcapSocket> sockets_;
  // After the sockets, so that it ends before them.
  std::unique_ptr<FanoutReader> fanout_;
  std::optional<PcapFailure> failure_;
};

}  // namespace

void ExportPcapDevice(Napi::Env env, Napi::Object exports) {
  exports["PcapDevice"] = PcapDevice::DefineClass(env, "PcapDevice",
                                                  {
                                                      PcapDevice::InstanceMethod("datalink", &PcapDevice::Datalink),
                                                      PcapDevice::InstanceMethod("setFilter", &PcapDevice::SetFilter),
                                                      PcapDevice::InstanceMethod("read", &PcapDevice::Read),
                                                      PcapDevice::InstanceMethod("lagMs", &PcapDevice::LagMs),
                                                      PcapDevice::InstanceMethod("takeDrops", &PcapDevice::TakeDrops),
                                                      PcapDevice::InstanceMethod("close", &PcapDevice::Close),
                                                  });
}

}  // namespace coral
