// Numbers distinct keys in first-seen order. src/table/key-index.ts states the contract.
#include <memory>

#include "../arguments.h"
#include "keyed_rows.h"

namespace coral {

class KeyIndexBinding : public Napi::ObjectWrap<KeyIndexBinding> {
 public:
  explicit KeyIndexBinding(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    const size_t key_bytes = CountArg(info[0]);
    Require(info.Env(), key_bytes % 8 == 0 && key_bytes / 8 - 1 < KeyedRows::kMaxKeyWords, "bad key width");
    rows_ = std::make_unique<KeyedRows>(key_bytes / 8, 0);
  }

  Napi::Value Assign(const Napi::CallbackInfo& info) {
    KeyedRows& rows = Rows(info);
    const size_t count = CountArg(info[1]), width = rows.key_words() * 8;
    const auto* keys = reinterpret_cast<uint8_t*>(ArrayArg<uint32_t>(info[0], count * width / 4));
    uint32_t* numbers = ArrayArg<uint32_t>(info[2], count);
    // In steps, so that the index grows with the distinct keys and not with the input.
    constexpr size_t kStep = 8192;
    for (size_t from = 0; from < count; from += kStep) {
      const size_t n = std::min(kStep, count - from);
      const uint8_t* step = keys + from * width;
      try {
        rows.Reserve(n);
      } catch (const std::bad_alloc&) {
        throw OutOfMemory(info.Env());
      }
      auto visit = [&](size_t i, KeyedRows::Slot& slot, uint32_t hash) INLINED {
        if (slot == 0) std::memcpy(rows.Append(slot, hash), step + i * width, width);
        numbers[from + i] = rows.RowNumber(slot);
      };
      if (width == 8) {
        rows.FindEach<1>(step, width, n, visit);
      } else if (width == 16) {
        rows.FindEach<2>(step, width, n, visit);
      } else {
        rows.FindEach<0>(step, width, n, visit);
      }
    }
    return Napi::Number::New(info.Env(), rows.size());
  }

  Napi::Value Keys(const Napi::CallbackInfo& info) {
    KeyedRows& rows = Rows(info);
    const size_t width = rows.key_words() * 8;
    auto keys = Napi::Uint8Array::New(info.Env(), rows.size() * width);
    for (size_t n = 0; n < rows.size(); n++) std::memcpy(keys.Data() + n * width, rows.Row(n), width);
    return keys;
  }

  void Clear(const Napi::CallbackInfo& info) { Rows(info).Clear(); }
  void Close(const Napi::CallbackInfo&) { rows_.reset(); }

 private:
  KeyedRows& Rows(const Napi::CallbackInfo& info) {
    Require(info.Env(), rows_ != nullptr, "the index is closed");
    return *rows_;
  }

  std::unique_ptr<KeyedRows> rows_;
};

void ExportKeyIndex(Napi::Env env, Napi::Object exports) {
  using Binding = KeyIndexBinding;
  exports["KeyIndex"] = Binding::DefineClass(
      env, "KeyIndex",
      {Binding::InstanceMethod<&Binding::Assign>("assign"), Binding::InstanceMethod<&Binding::Keys>("keys"),
       Binding::InstanceMethod<&Binding::Clear>("clear"), Binding::InstanceMethod<&Binding::Close>("close")});
}

}  // namespace coral
