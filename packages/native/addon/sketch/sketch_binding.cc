// Runs an estimator on the pool. src/sketch/sketch-core.ts states the contract.
#include <atomic>

#include "aggregates.h"
#include "../arguments.h"
#include "parcels.h"
#include "samplers.h"

namespace coral {
namespace {

// A number in a range, which NaN is not.
double Field(const Napi::Value& object, const char* name, double least, double most) {
  const double value = object.As<Napi::Object>().Get(name).As<Napi::Number>();
  Require(object.Env(), value >= least && value <= most, name);
  return value;
}

bool Flag(const Napi::Value& object, const char* name) { return object.As<Napi::Object>().Get(name).ToBoolean(); }

std::vector<Napi::Value> List(const Napi::Value& object, const char* name) {
  const Napi::Value value = object.As<Napi::Object>().Get(name);
  Require(object.Env(), value.IsArray(), name);
  std::vector<Napi::Value> items;
  for (uint32_t n = 0; n < value.As<Napi::Array>().Length(); n++) items.push_back(value.As<Napi::Array>().Get(n));
  return items;
}

constexpr size_t kMaxKeyBytes = 8 * KeyedRows::kMaxKeyWords;

size_t KeyBytesArg(const Napi::Value& value) {
  const size_t bytes = CountArg(value);
  Require(value.Env(), bytes % 8 == 0 && bytes >= 8 && bytes <= kMaxKeyBytes, "bad key width");
  return bytes;
}

std::unique_ptr<Sketch> MakeSamplers(const Napi::Object& plan, uint32_t seed) {
  std::vector<SamplerOptions> all;
  for (const auto& sampler : List(plan, "samplers")) {
    const size_t entries = Field(sampler, "entries", 1, 0x1p30);
    const size_t capacity = Field(sampler, "capacity", entries + 1, 0x1p31);
    all.push_back({Flag(sampler, "byFlow"), entries, capacity, Field(sampler, "rate", 0x1p-60, 1)});
  }
  return std::make_unique<Samplers>(std::move(all), seed);
}

std::unique_ptr<Sketch> MakeAggregates(const Napi::Object& plan, uint32_t seed) {
  Aggregates::Options options{};
  options.seed = seed;
  for (const auto& table : List(plan, "tables")) {
    const size_t key_bytes = KeyBytesArg(table.As<Napi::Object>().Get("keyBytes"));
    auto& pieces = options.tables[key_bytes].emplace_back();
    for (const auto& piece : List(table, "pieces")) {
      const size_t from = Field(piece, "from", 0, key_bytes + 11), to = Field(piece, "to", 0, kMaxKeyBytes - 1);
      pieces.push_back({from, to, static_cast<size_t>(Field(piece, "length", 1, 8 - to % 8))});
    }
  }
  const Napi::Value sampling = plan.Get("sampling"), counting = plan.Get("counting");
  const double most = std::floor(Field(sampling, "maxEntries", 1, HUGE_VAL));
  options.sampling = {Field(sampling, "packetRate", 0, 1), Field(sampling, "flowRate", 0, 1), most,
                      Field(sampling, "room", 0, std::isinf(most) ? most : std::nextafter(most, 0)),
                      Flag(sampling, "adaptive")};
  if (Flag(counting, "bloom")) {
    const Napi::Value bloom = counting.As<Napi::Object>().Get("bloom");
    options.bloom_bits = Field(bloom, "bits", 8, 0x1p31);
    options.corrected = Flag(bloom, "corrected");
  } else {
    const Napi::Value shape = counting.As<Napi::Object>().Get("bitmap");
    const uint32_t components = Field(shape, "components", 1, 32), bits = Field(shape, "bits", 2, 0x1p24);
    const uint32_t total_bits = Field(shape, "totalBits", components * bits, 0x1p24);
    const uint32_t list_length = Field(counting, "listLength", 0, 64);
    options.shape = BitmapShape{components, bits, total_bits, list_length, Field(shape, "leastChance", 0, 1)};
  }
  return std::make_unique<Aggregates>(std::move(options));
}

template <typename T, typename From>
Napi::TypedArrayOf<T> ArrayOf(Napi::Env env, const std::vector<From>& values) {
  auto array = Napi::TypedArrayOf<T>::New(env, values.size() * sizeof(From) / sizeof(T));
  if (!values.empty()) std::memcpy(array.Data(), values.data(), array.ByteLength());
  return array;
}

class SketchBinding : public Napi::ObjectWrap<SketchBinding> {
 public:
  explicit SketchBinding(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    const auto plan = info[0].As<Napi::Object>();
    try {
      sketch_ = (plan.Has("samplers") ? MakeSamplers : MakeAggregates)(plan, CountArg(plan.Get("seed")));
    } catch (const std::bad_alloc&) {
      throw OutOfMemory(info.Env());
    }
  }

  // add(group, keyBytes, samples, count)
  void Add(const Napi::CallbackInfo& info) {
    const uint32_t head[] = {uint32_t(CountArg(info[0])), uint32_t(KeyBytesArg(info[1])), uint32_t(CountArg(info[3]))};
    const size_t bytes = size_t{head[2]} * (head[1] + 12);
    const int32_t* samples = ArrayArg<int32_t>(info[2], bytes / 4);
    Guard(info, [&] { parcels_.Add(head, sizeof head, samples, bytes); });
  }

  // report(group, keyBytes, table)
  Napi::Value Report(const Napi::CallbackInfo& info) {
    const Napi::Env env = info.Env();
    SketchReport report;
    parcels_.Settle();
    Guard(info, [&] { report = sketch_->Report(CountArg(info[0]), KeyBytesArg(info[1]), CountArg(info[2])); });
    auto out = Napi::Object::New(env);
    out["keys"] = ArrayOf<uint8_t>(env, report.keys);
    out["packets"] = ArrayOf<double>(env, report.packets);
    out["bytes"] = ArrayOf<double>(env, report.bytes);
    out["flows"] = ArrayOf<double>(env, report.flows);
    out["entries"] = report.entries;
    out["peak"] = report.peak;
    out["memory"] = report.memory;
    out["packetRate"] = report.packet_rate;
    out["flowRate"] = report.flow_rate;
    out["allFlows"] = report.all_flows;
    return out;
  }

  void Clear(const Napi::CallbackInfo& info) {
    parcels_.Settle();
    Guard(info, [&] { sketch_->Clear(); });
  }

 private:
  // Once memory has run out, a table may be half made, and is not used again.
  template <typename Work>
  void Guard(const Napi::CallbackInfo& info, Work work) {
    try {
      if (!out_of_memory_) return work();
    } catch (const std::bad_alloc&) {
      out_of_memory_ = true;
    }
    throw OutOfMemory(info.Env());
  }

  void Consume(const uint8_t* bytes, size_t size) {
    try {
      std::vector<Samples> batches;
      for (const uint8_t* at = bytes; at < bytes + size;) {
        const Samples samples{Load<uint32_t>(at), Load<uint32_t>(at + 4), Load<uint32_t>(at + 8), at + 12};
        batches.push_back(samples);
        at = samples.data + samples.count * samples.stride();
      }
      if (!out_of_memory_) sketch_->Add(batches);
    } catch (const std::bad_alloc&) {
      out_of_memory_ = true;
    }
  }

  std::unique_ptr<Sketch> sketch_;
  std::atomic<bool> out_of_memory_{false};
  // Last, so that it is the first to go: it waits for the pool.
  Parcels parcels_{[this](const uint8_t* bytes, size_t size) { Consume(bytes, size); }};
};

}  // namespace

void ExportSketch(Napi::Env env, Napi::Object exports) {
  using Binding = SketchBinding;
  exports["SketchCore"] = Binding::DefineClass(
      env, "SketchCore",
      {Binding::InstanceMethod<&Binding::Add>("add"), Binding::InstanceMethod<&Binding::Report>("report"),
       Binding::InstanceMethod<&Binding::Clear>("clear")});
}

}  // namespace coral
