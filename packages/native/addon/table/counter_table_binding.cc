// Runs a CounterTable on the worker thread.
#include <atomic>

#include "../arguments.h"
#include "../parcels.h"
#include "counter_table.h"

namespace coral {

class CounterTableBinding : public Napi::ObjectWrap<CounterTableBinding> {
 public:
  explicit CounterTableBinding(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    const size_t key_bytes = CountArg(info[0]);
    Require(info.Env(), key_bytes % 8 == 0 && key_bytes / 8 - 1 < KeyedRows::kMaxKeyWords, "bad key width");
    const uint32_t* plan = ArrayArg<uint32_t>(info[4], 0);
    Measures measures(plan, info[4].As<Napi::TypedArray>().ElementLength() / 5);
    Require(info.Env(), measures.sample_bytes() == 4 * CountArg(info[5]) && CountArg(info[5]) <= 64, "bad plan");
    table_ = std::make_unique<CounterTable>(key_bytes / 8, info[1].As<Napi::Number>(), info[2].As<Napi::Number>(),
                                            info[3].ToBoolean(), std::move(measures));
  }

  void Add(const Napi::CallbackInfo& info) {
    const size_t bytes = CountArg(info[1]) * Table(info).sample_bytes();
    const auto* samples = reinterpret_cast<uint8_t*>(ArrayArg<uint32_t>(info[0], bytes / 4));
    if (out_of_memory_) throw OutOfMemory(info.Env());
    try {
      parcels_.Add(nullptr, 0, samples, bytes);
    } catch (const std::bad_alloc&) {
      throw OutOfMemory(info.Env());
    }
  }

  // endPeriod(seconds, nanos, expireAll, active, periodCounts, allocate): see CounterCore in src/table/counter-core.ts.
  Napi::Value EndPeriod(const Napi::CallbackInfo& info) {
    CounterTable& table = Settled(info);
    const CounterTable::Request request{NowArg(info), info[2].ToBoolean(),
                                        static_cast<CounterTable::Active>(CountArg(info[3]) % 3), info[4].ToBoolean()};
    const auto& groups = table.Survey(request);
    auto survey = Napi::Float64Array::New(info.Env(), groups.size() * 9);
    size_t rows = 0, at = 0;
    for (const auto& group : groups) {
      const uint64_t first = group.packets ? group.first : 0, billion = 1000000000;
      const uint64_t figures[] = {group.expired,         group.shown,     group.alive,     group.packets,
                                  group.bytes,           first / billion, first % billion, group.latest / billion,
                                  group.latest % billion};
      for (uint64_t figure : figures) survey[at++] = figure;
      rows += group.expired + group.shown;
    }

    // The callback runs JavaScript, which must not change the table between the survey and the drain.
    auto held = std::move(table_);
    try {
      auto out = info[5].As<Napi::Function>().Call({Napi::Number::New(info.Env(), rows)}).As<Napi::Object>();
      const Napi::Value keys = out["keys"], packets = out["packets"], bytes = out["bytes"], times = out["times"];
      table.Drain(request, ColumnsArg(keys, packets, bytes, times, out["columns"], rows, table));
    } catch (...) {
      table_ = std::move(held);
      throw;
    }
    table_ = std::move(held);
    return survey;
  }

  // copy(seconds, nanos, periodCounts, from, count, keys, packets, bytes, times, idle, columns)
  void Copy(const Napi::CallbackInfo& info) {
    CounterTable& table = Settled(info);
    const size_t from = CountArg(info[3]), count = CountArg(info[4]);
    Require(info.Env(), from + count <= table.rows().size(), "no such rows");
    table.Copy(from, count, {NowArg(info), false, CounterTable::kNone, info[2].ToBoolean()},
               ColumnsArg(info[5], info[6], info[7], info[8], info[10], count, table),
               ArrayArg<double>(info[9], count));
  }

  void Retain(const Napi::CallbackInfo& info) {
    CounterTable& table = Settled(info);
    table.Retain(ArrayArg<uint8_t>(info[0], table.rows().size()));
  }

  Napi::Value Statistics(const Napi::CallbackInfo& info) {
    const KeyedRows& rows = Settled(info).rows();
    auto statistics = Napi::Object::New(info.Env());
    statistics["rows"] = static_cast<double>(rows.size());
    statistics["slots"] = static_cast<double>(rows.slots());
    statistics["lost"] = static_cast<double>(lost_);
    return statistics;
  }

  void Close(const Napi::CallbackInfo&) {
    parcels_.Close();
    table_.reset();
  }

 private:
  static uint64_t NowArg(const Napi::CallbackInfo& info) {
    return CountArg(info[0]) * uint64_t{1000000000} + CountArg(info[1]);
  }

  static CounterTable::Columns ColumnsArg(Napi::Value keys, Napi::Value packets, Napi::Value bytes, Napi::Value times,
                                          Napi::Value columns, size_t rows, const CounterTable& table) {
    std::vector<double*> measures;
    for (uint32_t n = 0; n < table.measure_count(); n++) {
      measures.push_back(ArrayArg<double>(columns.As<Napi::Object>().Get(n).As<Napi::Object>().Get("values"), rows));
    }
    return {ArrayArg<uint8_t>(keys, rows * table.key_bytes()), ArrayArg<double>(packets, rows),
            ArrayArg<double>(bytes, rows), ArrayArg<uint32_t>(times, rows * 4), std::move(measures)};
  }

  CounterTable& Table(const Napi::CallbackInfo& info) {
    Require(info.Env(), table_ != nullptr, "the table is closed");
    return *table_;
  }

  CounterTable& Settled(const Napi::CallbackInfo& info) {
    CounterTable& table = Table(info);
    parcels_.Settle();
    return table;
  }

  void Count(const uint8_t* samples, size_t size) {
    const size_t count = size / table_->sample_bytes();
    try {
      table_->Add(samples, count);
    } catch (const std::bad_alloc&) {
      lost_ += count;
      out_of_memory_ = true;
    }
  }

  std::unique_ptr<CounterTable> table_;
  uint64_t lost_ = 0;
  std::atomic<bool> out_of_memory_{false};
  // Last, so that it is the first to go: it waits for the worker.
  Parcels parcels_{[this](const uint8_t* samples, size_t size) { Count(samples, size); }};
};

void ExportCounterTable(Napi::Env env, Napi::Object exports) {
  using Binding = CounterTableBinding;
  exports["CounterCore"] = Binding::DefineClass(
      env, "CounterCore",
      {Binding::InstanceMethod<&Binding::Add>("add"), Binding::InstanceMethod<&Binding::EndPeriod>("endPeriod"),
       Binding::InstanceMethod<&Binding::Copy>("copy"), Binding::InstanceMethod<&Binding::Retain>("retain"),
       Binding::InstanceMethod<&Binding::Statistics>("statistics"), Binding::InstanceMethod<&Binding::Close>("close")});
}

}  // namespace coral
