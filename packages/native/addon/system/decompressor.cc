// Runs a codec on a thread of its own, which need not wait for the event loop. src/system/decompressor.ts states the
// contract.
#include <algorithm>
#include <atomic>
#include <deque>
#include <memory>
#include <string>

#include "../arguments.h"
#include "../worker.h"
#include "codec.h"

namespace coral {
namespace {

struct Outcome {
  size_t consumed = 0, produced = 0;
  Stop stop;
};

// What the decoding thread owns: the codec and the input that it has not yet taken.
class Stream {
 public:
  explicit Stream(std::unique_ptr<Codec> codec) : codec_(std::move(codec)) {}

  void ForgetInput() {
    inputs_.clear();
    stopped_ = false;
  }

  Outcome Decode(Span input, Span output) {
    Outcome outcome;
    if (stopped_) return outcome;
    inputs_.push_back(input);
    const size_t room = output.length;
    for (bool goes_on = true; goes_on;) {
      Span& first = inputs_.front();
      const size_t given = first.length;
      outcome.stop = codec_->Decode(first, output);
      outcome.consumed += given - first.length;
      const bool took_all = first.length == 0;
      if (took_all) inputs_.pop_front();
      stopped_ = outcome.stop.finished || outcome.stop.status != 0;
      goes_on = took_all && !inputs_.empty() && !stopped_ && !outcome.stop.full;
    }
    outcome.produced = room - output.length;
    return outcome;
  }

 private:
  const std::unique_ptr<Codec> codec_;
  std::deque<Span> inputs_;
  bool stopped_ = false;
};

std::unique_ptr<Codec> NewCodec(const Napi::Value& format) try {
  const std::string name = format.As<Napi::String>();
  if (name == "gzip") return NewIsalCodec();
  if (name == "zstd") return NewZstdCodec();
  return name == "bzip2" ? NewBzip2Codec() : nullptr;
} catch (const std::bad_alloc&) {
  throw OutOfMemory(format.Env());
}

class Decompressor : public Napi::ObjectWrap<Decompressor> {
 public:
  explicit Decompressor(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    auto codec = NewCodec(info[0]);
    Require(info.Env(), codec != nullptr, "the library for this format is not installed");
    stream_ = std::make_unique<Stream>(std::move(codec));
  }

  Napi::Value Inflate(const Napi::CallbackInfo& info) {
    const bool follows = info[2].ToBoolean();
    Require(info.Env(), !closed_, "the inflater is closed");
    Require(info.Env(), follows || calls_.empty(), "the inflater is busy");
    const Span input = SpanOf(info[0]), output = SpanOf(info[1]);
    if (!follows) {
      stream_->ForgetInput();
      held_inputs_.clear();
    }
    if (input.length > 0) held_inputs_.push_back({Napi::Persistent(info[0].As<Napi::Object>()), input.length});
    Call& call = calls_.emplace_back(info[1], ++calls_made_);
    const napi_threadsafe_function bell = NewBell(call.number);
    const auto job = [this, input, output, &call, bell] {
      if (!closed_) call.outcome = stream_->Decode(input, output);
      napi_release_threadsafe_function(bell, napi_tsfn_release);
    };
    try {
      call.ticket = worker_->Post(job);
    } catch (const std::system_error&) {
      // No thread could be started.
      job();
    }
    return call.result.Promise();
  }

  void Close(const Napi::CallbackInfo&) {
    closed_ = true;
    FreeIfClosed();
  }

 private:
  struct Call {
    Call(const Napi::Value& array, uint64_t number)
        : result(array.Env()), output(Napi::Persistent(array.As<Napi::Object>())), number(number) {}
    Napi::Promise::Deferred result;
    Napi::ObjectReference output;
    uint64_t number, ticket = 0;
    Outcome outcome;
  };

  struct HeldInput {
    Napi::ObjectReference array;
    size_t left;
  };

  static Span SpanOf(const Napi::Value& value) {
    uint8_t* bytes = ArrayArg<uint8_t>(value, 0);
    return {bytes, static_cast<uint32_t>(value.As<Napi::TypedArray>().ElementLength())};
  }

  // Once released, it settles a call on the event loop, and until then it keeps the loop and this object alive. Waiting
  // in libuv's pool instead would let only four decompressors be heard at a time.
  napi_threadsafe_function NewBell(uint64_t number) {
    const napi_threadsafe_function bell =
        Napi::ThreadSafeFunction::New(Env(), Napi::Function(), "inflate", 0, 1, [this, number](Napi::Env) {
          SettleUpTo(number);
          Unref();
        });
    Ref();
    return bell;
  }

  void SettleUpTo(uint64_t number) {
    for (; !calls_.empty() && calls_.front().number <= number; calls_.pop_front()) {
      // This takes time only when Node ends a worker thread, and is about to free the bell.
      worker_->Await(calls_.front().ticket);
      Settle(calls_.front());
    }
    FreeIfClosed();
  }

  void Settle(const Call& call) {
    const Outcome& outcome = call.outcome;
    for (size_t consumed = outcome.consumed; consumed > 0;) {
      const size_t taken = std::min(consumed, held_inputs_.front().left);
      consumed -= taken;
      if ((held_inputs_.front().left -= taken) == 0) held_inputs_.pop_front();
    }
    auto result = Napi::Object::New(Env());
    const auto field = [](const char* name, Napi::Value value) {
      return Napi::PropertyDescriptor::Value(name, value, napi_default_jsproperty);
    };
    const napi_property_descriptor fields[] = {
        field("consumed", Napi::Number::New(Env(), outcome.consumed)),
        field("produced", Napi::Number::New(Env(), outcome.produced)),
        field("status", Napi::Number::New(Env(), outcome.stop.status)),
        field("finished", Napi::Boolean::New(Env(), outcome.stop.finished)),
        field("isFull", Napi::Boolean::New(Env(), outcome.stop.full)),
    };
    // This fails only once JavaScript has stopped running, when not even an exception can be made.
    if (napi_define_properties(Env(), result, std::size(fields), fields) == napi_ok) call.result.Resolve(result);
  }

  void FreeIfClosed() {
    if (!closed_ || !calls_.empty()) return;
    worker_.reset();
    stream_.reset();
    held_inputs_.clear();
  }

  std::unique_ptr<Stream> stream_;
  std::deque<Call> calls_;
  std::deque<HeldInput> held_inputs_;
  uint64_t calls_made_ = 0;
  std::atomic<bool> closed_ = false;
  // Last, so that it ends before what it works on.
  std::unique_ptr<Worker> worker_ = std::make_unique<Worker>();
};

}  // namespace

void ExportDecompressor(Napi::Env env, Napi::Object exports) {
  exports["hasCodec"] = Napi::Function::New(
      env, [](const Napi::CallbackInfo& info) { return Napi::Boolean::New(info.Env(), NewCodec(info[0]) != nullptr); });
  exports["Decompressor"] = Decompressor::DefineClass(env, "Decompressor",
                                                      {Decompressor::InstanceMethod<&Decompressor::Inflate>("inflate"),
                                                       Decompressor::InstanceMethod<&Decompressor::Close>("close")});
}

}  // namespace coral
