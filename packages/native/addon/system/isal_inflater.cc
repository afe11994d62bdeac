// gzip members through the system's ISA-L, found at run time so that building needs no headers.
#include <dlfcn.h>

#include <algorithm>
#include <atomic>
#include <deque>
#include <memory>

#include "../arguments.h"
#include "../worker.h"

namespace coral {
namespace {

// The fields of ISA-L 2's `struct inflate_state` that a caller uses, on 64-bit systems.
struct State {
  uint8_t* next_out;
  uint32_t avail_out, total_out;
  const uint8_t* next_in;
  uint64_t read_in;
  uint32_t avail_in;
  uint8_t tables[21124];
  int32_t block_state;
  uint32_t dict_length, bfinal, crc_flag;
  uint8_t rest[128 << 10];
};
static_assert(offsetof(State, block_state) == 21160 || sizeof(void*) != 8);
constexpr int32_t kBlockFinished = 5;
constexpr int kInvalidBlock = -1;
constexpr uint32_t kGzip = 1;
constexpr uint8_t kExtraField = 4;

struct Isal {
  void (*init)(State*) = nullptr;
  int (*inflate)(State*) = nullptr;
  bool usable = false;

  Isal() {
    void* library = dlopen("libisal.so.2", RTLD_NOW);
    if (!library) library = dlopen("libisal.2.dylib", RTLD_NOW);
    if (!library || sizeof(void*) != 8) return;
    init = reinterpret_cast<decltype(init)>(dlsym(library, "isal_inflate_init"));
    inflate = reinterpret_cast<decltype(inflate)>(dlsym(library, "isal_inflate"));
    usable = init && inflate && LayoutHolds();
  }

  void Start(State* state) const {
    init(state);
    state->crc_flag = kGzip;
  }

  // A build of ISA-L with other table sizes lays its state out differently, and fails this.
  bool LayoutHolds() const {
    const uint8_t letter_a[] = {31, 139, 8, 0, 0, 0, 0, 0, 0, 3, 75, 4, 0, 67, 190, 183, 232, 1, 0, 0, 0};
    uint8_t out[8] = {};
    auto state = std::make_unique<State>();
    Start(state.get());
    state->next_in = letter_a, state->avail_in = sizeof letter_a;
    state->next_out = out, state->avail_out = sizeof out;
    return inflate(state.get()) == 0 && state->block_state == kBlockFinished && out[0] == 'a' && state->avail_in == 0;
  }
};

const Isal& Library() {
  static const Isal isal;
  return isal;
}

struct Span {
  uint8_t* bytes;
  uint32_t length;
};

struct Outcome {
  size_t consumed = 0, produced = 0;
  int status = 0;
  bool finished = false;
};

// What the inflating thread owns: ISA-L's state and the input that it has not yet taken.
class Stream {
 public:
  Stream() { Library().Start(&state_); }

  void ForgetInput() {
    inputs_.clear();
    stopped_ = false;
  }

  Outcome Inflate(Span input, Span output) {
    Outcome outcome;
    if (stopped_) return outcome;
    inputs_.push_back(input);
    state_.next_out = output.bytes, state_.avail_out = output.length;
    do {
      Span& first = inputs_.front();
      state_.next_in = first.bytes, state_.avail_in = first.length;
      InflateMembers(outcome);
      const uint32_t taken = first.length - state_.avail_in;
      outcome.consumed += taken;
      first = {first.bytes + taken, state_.avail_in};
      if (first.length == 0) inputs_.pop_front();
      stopped_ = outcome.finished || outcome.status != 0;
    } while (!stopped_ && !inputs_.empty() && state_.avail_in == 0 && state_.avail_out > 0);
    outcome.produced = output.length - state_.avail_out;
    return outcome;
  }

 private:
  // Members that follow one another are taken at once, since bgzip writes thousands of them.
  void InflateMembers(Outcome& outcome) {
    while (true) {
      const uint32_t given = state_.avail_in;
      outcome.status = Library().inflate(&state_);
      // On damaged data ISA-L may count past the end of its input, so that what is left wraps around.
      if (state_.avail_in > given) {
        state_.avail_in = 0;
        if (outcome.status == 0) outcome.status = kInvalidBlock;
      }
      outcome.finished = outcome.status == 0 && state_.block_state == kBlockFinished;
      if (!outcome.finished) return;
      const uint8_t* in = state_.next_in;
      uint8_t* out = state_.next_out;
      const uint32_t in_left = state_.avail_in, out_left = state_.avail_out;
      Library().Start(&state_);
      state_.next_in = in, state_.avail_in = in_left;
      state_.next_out = out, state_.avail_out = out_left;
      // Only a header that is certainly whole, and has no text of unknown length, is left to ISA-L.
      if (in_left < 12 || in[0] != 31 || in[1] != 139 || (in[3] & ~kExtraField) || out_left == 0) return;
      if (in_left < 12u + (in[3] ? in[10] | in[11] << 8 : 0)) return;
    }
  }

  State state_ = {};
  std::deque<Span> inputs_;
  bool stopped_ = false;
};

// src/system/isal.ts states the contract. Calls run on a thread of their own, which need not wait for the event loop.
class IsalInflater : public Napi::ObjectWrap<IsalInflater> {
 public:
  explicit IsalInflater(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    Require(info.Env(), Library().usable, "ISA-L is not installed");
    stream_ = std::make_unique<Stream>();
  }

  Napi::Value Inflate(const Napi::CallbackInfo& info) {
    const bool follows = info[2].ToBoolean();
    Require(info.Env(), follows || calls_.empty(), "the inflater is busy");
    const Span input = SpanOf(info[0]), output = SpanOf(info[1]);
    if (!follows) {
      stream_->ForgetInput();
      held_inputs_.clear();
    }
    if (input.length > 0) held_inputs_.push_back({Napi::Persistent(info[0].As<Napi::Object>()), input.length});
    Call& call = calls_.emplace_back(info[1]);
    call.ticket = worker_.Post([this, input, output, &call] {
      call.outcome = stream_->Inflate(input, output);
      call.done = true;
    });
    if (calls_.size() == 1) (new Waiter(*this))->Queue();
    return call.result.Promise();
  }

 private:
  struct Call {
    explicit Call(const Napi::Value& array) : result(array.Env()), output(Napi::Persistent(array.As<Napi::Object>())) {}
    Napi::Promise::Deferred result;
    Napi::ObjectReference output;
    uint64_t ticket = 0;
    Outcome outcome;
    std::atomic<bool> done = false;
  };

  // Wakes the event loop when the oldest call is done, and keeps the inflater alive until then.
  class Waiter : public Napi::AsyncWorker {
   public:
    explicit Waiter(IsalInflater& owner)
        : AsyncWorker(owner.Env()),
          owner_(owner),
          held_(Napi::Persistent(owner.Value())),
          ticket_(owner.calls_.front().ticket) {}

    void Execute() override { owner_.worker_.Await(ticket_); }

    void OnOK() override {
      auto& calls = owner_.calls_;
      for (; !calls.empty() && calls.front().done; calls.pop_front()) owner_.Settle(calls.front());
      if (!calls.empty()) (new Waiter(owner_))->Queue();
    }

   private:
    IsalInflater& owner_;
    Napi::ObjectReference held_;
    const uint64_t ticket_;
  };

  struct HeldInput {
    Napi::ObjectReference array;
    size_t left;
  };

  static Span SpanOf(const Napi::Value& value) {
    uint8_t* bytes = ArrayArg<uint8_t>(value, 0);
    return {bytes, static_cast<uint32_t>(value.As<Napi::TypedArray>().ElementLength())};
  }

  void Settle(const Call& call) {
    const Outcome& outcome = call.outcome;
    for (size_t consumed = outcome.consumed; consumed > 0;) {
      const size_t taken = std::min(consumed, held_inputs_.front().left);
      consumed -= taken;
      if ((held_inputs_.front().left -= taken) == 0) held_inputs_.pop_front();
    }
    auto result = Napi::Object::New(Env());
    result["consumed"] = outcome.consumed;
    result["produced"] = outcome.produced;
    result["finished"] = outcome.finished;
    result["status"] = outcome.status;
    call.result.Resolve(result);
  }

  std::unique_ptr<Stream> stream_;
  std::deque<Call> calls_;
  std::deque<HeldInput> held_inputs_;
  // Last, so that it ends before what it works on.
  Worker worker_;
};

}  // namespace

void ExportIsalInflater(Napi::Env env, Napi::Object exports) {
  exports["hasIsal"] = Napi::Function::New(
      env, [](const Napi::CallbackInfo& info) { return Napi::Boolean::New(info.Env(), Library().usable); });
  exports["IsalInflater"] =
      IsalInflater::DefineClass(env, "IsalInflater", {IsalInflater::InstanceMethod<&IsalInflater::Inflate>("inflate")});
}

}  // namespace coral
