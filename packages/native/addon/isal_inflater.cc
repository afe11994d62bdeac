// gzip members through the system's ISA-L, found at run time so that building needs no headers.
#include <dlfcn.h>

#include <memory>
#include <vector>

#include "arguments.h"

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

class Job : public Napi::AsyncWorker {
 public:
  Job(const Napi::CallbackInfo& info, std::shared_ptr<State> state, std::shared_ptr<bool> busy)
      : AsyncWorker(info.Env()), state_(std::move(state)), busy_(std::move(busy)), deferred_(info.Env()) {
    state_->next_in = ArrayArg<uint8_t>(info[0], 0);
    state_->next_out = ArrayArg<uint8_t>(info[1], 0);
    state_->avail_in = input_ = info[0].As<Napi::TypedArray>().ElementLength();
    state_->avail_out = output_ = info[1].As<Napi::TypedArray>().ElementLength();
    for (size_t n : {0, 1}) held_.push_back(Napi::Persistent(info[n].As<Napi::Object>()));
    *busy_ = true;
  }

  Napi::Promise promise() const { return deferred_.Promise(); }

  void Execute() override {
    // Members that follow one another are taken in one job, since bgzip writes thousands of them.
    while (true) {
      status_ = Library().inflate(state_.get());
      finished_ = status_ == 0 && state_->block_state == kBlockFinished;
      if (!finished_) return;
      const uint8_t* in = state_->next_in;
      uint8_t* out = state_->next_out;
      const uint32_t in_left = state_->avail_in, out_left = state_->avail_out;
      Library().Start(state_.get());
      state_->next_in = in, state_->avail_in = in_left;
      state_->next_out = out, state_->avail_out = out_left;
      // Only a header that is certainly whole, and has no text of unknown length, is left to ISA-L.
      if (in_left < 12 || in[0] != 31 || in[1] != 139 || (in[3] & ~kExtraField) || out_left == 0) return;
      if (in_left < 12u + (in[3] ? in[10] | in[11] << 8 : 0)) return;
    }
  }

  void OnOK() override {
    *busy_ = false;
    auto result = Napi::Object::New(Env());
    result["consumed"] = input_ - state_->avail_in;
    result["produced"] = output_ - state_->avail_out;
    result["finished"] = finished_;
    result["status"] = status_;
    deferred_.Resolve(result);
  }

 private:
  std::shared_ptr<State> state_;
  std::shared_ptr<bool> busy_;
  Napi::Promise::Deferred deferred_;
  std::vector<Napi::ObjectReference> held_;
  uint32_t input_, output_;
  int status_ = 0;
  bool finished_ = false;
};

class IsalInflater : public Napi::ObjectWrap<IsalInflater> {
 public:
  explicit IsalInflater(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    Require(info.Env(), Library().usable, "ISA-L is not installed");
    Library().Start(state_.get());
  }

  Napi::Value Inflate(const Napi::CallbackInfo& info) {
    Require(info.Env(), !*busy_, "the inflater is busy");
    auto* job = new Job(info, state_, busy_);
    job->Queue();
    return job->promise();
  }

 private:
  std::shared_ptr<State> state_ = std::make_shared<State>();
  std::shared_ptr<bool> busy_ = std::make_shared<bool>(false);
};

}  // namespace

void ExportIsalInflater(Napi::Env env, Napi::Object exports) {
  exports["hasIsal"] = Napi::Function::New(
      env, [](const Napi::CallbackInfo& info) { return Napi::Boolean::New(info.Env(), Library().usable); });
  exports["IsalInflater"] =
      IsalInflater::DefineClass(env, "IsalInflater", {IsalInflater::InstanceMethod<&IsalInflater::Inflate>("inflate")});
}

}  // namespace coral
