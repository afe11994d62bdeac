// `CounterCore` of src/table/counter-core.ts.
#include "counter_table_binding.h"

namespace coral {

constexpr napi_type_tag kCounterTag = {0x636f72616c2d636f, 0x756e7465722d7462};

class CounterTableBinding : public Napi::ObjectWrap<CounterTableBinding> {
 public:
  explicit CounterTableBinding(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    const size_t key_bytes = CountArg(info[0]);
    Require(info.Env(), key_bytes % 8 == 0 && key_bytes / 8 - 1 < KeyedRows::kMaxKeyWords, "bad key width");
    const uint32_t* plan = ArrayArg<uint32_t>(info[4], 0);
    Measures measures(plan, info[4].As<Napi::TypedArray>().ElementLength() / 5);
    Require(info.Env(), measures.sample_bytes() == 4 * CountArg(info[5]) && CountArg(info[5]) <= 64, "bad plan");
    const double gap = info[1].As<Napi::Number>(), factor = info[2].As<Napi::Number>();
    const CounterRules rules{key_bytes / 8, gap, factor, info[3].ToBoolean() && gap >= 0, std::move(measures), {}};
    Allocating(info.Env(), [&] { table_ = std::make_unique<CounterTable>(rules, Pool::Here()->threads()); });
    info.This().As<Napi::Object>().TypeTag(&kCounterTag);
  }

  void Add(const Napi::CallbackInfo& info) {
    CounterTable& table = Table(info.Env());
    const size_t count = CountArg(info[1]) * (table.rules().paired ? 2 : 1);
    const uint32_t* samples = ArrayArg<uint32_t>(info[0], count * table.rules().sample_bytes() / 4);
    Allocating(info.Env(), [&] { table.counting().Add(reinterpret_cast<const uint8_t*>(samples), count); });
  }

  // endPeriod(seconds, nanos, expireAll, active, periodCounts, allocate): see CounterCore in src/table/counter-core.ts.
  Napi::Value EndPeriod(const Napi::CallbackInfo& info) {
    CounterTable& table = Settled(info);
    const CounterTable::Request request{NowArg(info), info[2].ToBoolean(),
                                        static_cast<CounterShard::Active>(CountArg(info[3]) % 3), info[4].ToBoolean()};
    std::vector<CounterTable::Group> groups;
    Allocating(info.Env(), [&] { groups = table.Survey(request); });
    auto survey = Napi::Float64Array::New(info.Env(), groups.size() * 9);
    size_t rows = 0, at = 0;
    for (const auto& [totals, fates] : groups) {
      const auto [expired, shown, hidden] = fates;
      const uint64_t first = totals.packets ? totals.first : 0, latest = totals.latest, billion = 1000000000;
      const uint64_t figures[] = {expired,         shown,           shown + hidden,   totals.packets,  totals.bytes,
                                  first / billion, first % billion, latest / billion, latest % billion};
      for (uint64_t figure : figures) survey[at++] = figure;
      rows += expired + shown;
    }

    // The callback runs JavaScript, which must not change the table between the survey and the drain.
    auto held = std::move(table_);
    try {
      auto out = info[5].As<Napi::Function>().Call({Napi::Number::New(info.Env(), rows)}).As<Napi::Object>();
      const Napi::Value keys = out["keys"], packets = out["packets"], bytes = out["bytes"], times = out["times"];
      table.Drain(request, ColumnsArg(keys, packets, bytes, out["flows"], times, out["columns"], rows, table));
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
    Require(info.Env(), from + count <= table.size(), "no such rows");
    // A row's idle time is written over its number of flows.
    table.Copy(from, count, {NowArg(info), false, CounterShard::kNone, info[2].ToBoolean()},
               ColumnsArg(info[5], info[6], info[7], info[9], info[8], info[10], count, table),
               ArrayArg<double>(info[9], count));
  }

  void Retain(const Napi::CallbackInfo& info) {
    CounterTable& table = Settled(info);
    table.Retain(ArrayArg<uint8_t>(info[0], table.size()));
  }

  Napi::Value Statistics(const Napi::CallbackInfo& info) {
    CounterTable& table = Settled(info);
    auto statistics = Napi::Object::New(info.Env());
    statistics["rows"] = static_cast<double>(table.size());
    statistics["slots"] = static_cast<double>(table.slots());
    statistics["lost"] = static_cast<double>(table.counting().lost());
    return statistics;
  }

  void Close(const Napi::CallbackInfo&) { table_.reset(); }

  CounterTable& Table(Napi::Env env) {
    Require(env, table_ != nullptr, "the table is closed");
    return *table_;
  }

 private:
  static uint64_t NowArg(const Napi::CallbackInfo& info) {
    return CountArg(info[0]) * uint64_t{1000000000} + CountArg(info[1]);
  }

  static CounterTable::Columns ColumnsArg(Napi::Value keys, Napi::Value packets, Napi::Value bytes, Napi::Value flows,
                                          Napi::Value times, Napi::Value columns, size_t rows,
                                          const CounterTable& table) {
    std::vector<double*> measures;
    for (uint32_t n = 0; n < table.rules().measures.size(); n++) {
      measures.push_back(ArrayArg<double>(columns.As<Napi::Object>().Get(n).As<Napi::Object>().Get("values"), rows));
    }
    return {ArrayArg<uint8_t>(keys, rows * table.rules().key_bytes()),
            ArrayArg<double>(packets, rows),
            ArrayArg<double>(bytes, rows),
            ArrayArg<double>(flows, rows),
            ArrayArg<uint32_t>(times, rows * 4),
            std::move(measures)};
  }

  CounterTable& Settled(const Napi::CallbackInfo& info) {
    CounterTable& table = Table(info.Env());
    table.counting().Settle();
    return table;
  }

  std::unique_ptr<CounterTable> table_;
};

CounterTable& CounterTableArg(const Napi::Value& value) {
  Require(value.Env(), value.IsObject() && value.As<Napi::Object>().CheckTypeTag(&kCounterTag), "expected a table");
  return CounterTableBinding::Unwrap(value.As<Napi::Object>())->Table(value.Env());
}

void ExportCounterTable(Napi::Env env, Napi::Object exports) {
  using Binding = CounterTableBinding;
  exports["CounterCore"] = Binding::DefineClass(
      env, "CounterCore",
      {Binding::InstanceMethod<&Binding::Add>("add"), Binding::InstanceMethod<&Binding::EndPeriod>("endPeriod"),
       Binding::InstanceMethod<&Binding::Copy>("copy"), Binding::InstanceMethod<&Binding::Retain>("retain"),
       Binding::InstanceMethod<&Binding::Statistics>("statistics"), Binding::InstanceMethod<&Binding::Close>("close")});
}

}  // namespace coral
