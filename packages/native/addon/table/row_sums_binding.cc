// Adds up rows by key. src/table/row-sums.ts states the contract.
#include <memory>

#include "../arguments.h"
#include "keyed_rows.h"

namespace coral {

class RowSumsBinding : public Napi::ObjectWrap<RowSumsBinding> {
 public:
  explicit RowSumsBinding(const Napi::CallbackInfo& info) : ObjectWrap(info), timed_(info[1].ToBoolean()) {
    const size_t key_bytes = CountArg(info[0]);
    Require(info.Env(), key_bytes % 8 == 0 && key_bytes / 8 - 1 < KeyedRows::kMaxKeyWords, "bad key width");
    rows_ = std::make_unique<KeyedRows>(key_bytes / 8, timed_ ? 5 : 3);
  }

  // add(keys, rows, places) returns how many keys are now known.
  Napi::Value Add(const Napi::CallbackInfo& info) {
    const Columns in = ColumnsOf(info[1]);
    KeyedRows& rows = *rows_;
    const size_t words = rows.key_words();
    const uint8_t* keys = ArrayArg<uint8_t>(info[0], in.count * words * 8);
    uint32_t* places = info[2].IsUndefined() ? nullptr : ArrayArg<uint32_t>(info[2], in.count);
    try {
      rows.Reserve(in.count);
    } catch (const std::bad_alloc&) {
      throw OutOfMemory(info.Env());
    }
    if (words == 1) {
      AddWidth<1>(keys, in, places);
    } else if (words == 2) {
      AddWidth<2>(keys, in, places);
    } else {
      AddWidth<0>(keys, in, places);
    }
    return Napi::Number::New(info.Env(), rows.size());
  }

  // drain(rows) returns the greatest counter.
  Napi::Value Drain(const Napi::CallbackInfo& info) {
    const Columns out = ColumnsOf(info[0]);
    const Napi::Value key_column = info[0].As<Napi::Object>()["keys"];
    KeyedRows& rows = *rows_;
    const size_t words = rows.key_words();
    uint8_t* keys = ArrayArg<uint8_t>(key_column, out.count * words * 8);
    Require(info.Env(), out.count == rows.size(), "wrong number of rows");
    double greatest = 0;
    for (size_t n = 0; n < out.count; n++) {
      const uint64_t* row = rows.Row(n);
      for (size_t word = 0; word < words; word++) std::memcpy(keys + (n * words + word) * 8, row + word, 8);
      const Values& values = *reinterpret_cast<const Values*>(row + words);
      for (int c = 0; c < 3; c++) greatest = std::max(greatest, out.counters[c][n] = values.counters[c]);
      if (!timed_) continue;
      uint32_t* times = out.times + 4 * n;
      times[0] = values.first >> 32;
      times[1] = values.first;
      times[2] = values.latest >> 32;
      times[3] = values.latest;
    }
    rows.Clear();
    return Napi::Number::New(info.Env(), greatest);
  }

 private:
  // A row has room for the times only where they are wanted. Each is seconds above nanoseconds.
  struct Values {
    double counters[3];
    uint64_t first, latest;
  };

  struct Columns {
    size_t count;
    double* counters[3];
    uint32_t* times;
  };

  template <size_t W>
  void AddWidth(const uint8_t* keys, const Columns& in, uint32_t* places) {
    KeyedRows& rows = *rows_;
    const size_t words = W ? W : rows.key_words();
    rows.FindEach<W>(keys, words * 8, in.count, [&](size_t i, KeyedRows::Slot& slot, uint32_t hash) {
      const bool is_new = slot == 0;
      uint64_t* row = is_new ? rows.Append(slot, hash) : rows.Row(rows.RowNumber(slot));
      if (places) places[i] = rows.RowNumber(slot);
      Values& values = *reinterpret_cast<Values*>(row + words);
      if (is_new) {
        std::memcpy(row, keys + i * words * 8, words * 8);
        for (int c = 0; c < 3; c++) values.counters[c] = in.counters[c][i];
      } else {
        for (int c = 0; c < 3; c++) values.counters[c] += in.counters[c][i];
      }
      if (!timed_) return;
      const uint32_t* times = in.times + 4 * i;
      const uint64_t first = uint64_t{times[0]} << 32 | times[1], latest = uint64_t{times[2]} << 32 | times[3];
      values.first = is_new ? first : std::min(values.first, first);
      values.latest = is_new ? latest : std::max(values.latest, latest);
    });
  }

  Columns ColumnsOf(const Napi::Value& value) const {
    const auto rows = value.As<Napi::Object>();
    const size_t count = CountArg(rows["count"]);
    const Napi::Value given[] = {rows["packets"], rows["bytes"], rows["flows"], rows["times"]};
    return {count,
            {ArrayArg<double>(given[0], count), ArrayArg<double>(given[1], count), ArrayArg<double>(given[2], count)},
            timed_ ? ArrayArg<uint32_t>(given[3], 4 * count) : nullptr};
  }

  const bool timed_;
  std::unique_ptr<KeyedRows> rows_;
};

void ExportRowSums(Napi::Env env, Napi::Object exports) {
  using Binding = RowSumsBinding;
  exports["RowSums"] = Binding::DefineClass(
      env, "RowSums",
      {Binding::InstanceMethod<&Binding::Add>("add"), Binding::InstanceMethod<&Binding::Drain>("drain")});
}

}  // namespace coral
