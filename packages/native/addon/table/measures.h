// What a table keeps of its samples besides their counts and times. src/table/measures.ts states the contract.
#pragma once
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <vector>

namespace coral {

// A row holds a code for each measure, and the code 0 means that it has no value yet. So a new row is just zeros.
class Measures {
 public:
  enum Rule : uint32_t { kSum, kMin, kMax, kOr, kFirst, kRules };

  // Each measure is five numbers: its rule, word, shift, bits, and whether it is optional.
  Measures(const uint32_t* plan, size_t count) {
    for (size_t n = 0; n < count; n++, plan += 5) {
      const auto rule = static_cast<Rule>(plan[0] % kRules);
      const uint32_t shift = plan[2] % 32, bits = std::clamp(plan[3], 1u, 32 - shift);
      const uint32_t present = plan[4] && shift + bits < 32 ? 1u << (shift + bits) : 0;
      measures_.push_back({rule, 4 * plan[1], shift, UINT32_MAX >> (32 - bits), present, row_bytes_});
      row_bytes_ += rule == kSum ? 8 : 4;
      sample_bytes_ = std::max(sample_bytes_, size_t{4} * plan[1] + 4);
    }
    row_bytes_ = (row_bytes_ + 7) / 8 * 8;
  }

  size_t size() const { return measures_.size(); }
  size_t row_bytes() const { return row_bytes_; }
  // After a sample's key.
  size_t sample_bytes() const { return sample_bytes_; }

  void Clear(uint8_t* codes) const {
    for (size_t at = 0; at < row_bytes_; at += 8) Store<uint64_t>(codes + at, 0);
  }

  void Merge(const uint8_t* sample, uint8_t* codes) const {
    for (const Measure& measure : measures_) {
      const uint32_t word = Load<uint32_t>(sample + measure.from);
      const uint32_t value = std::min(word >> measure.shift & measure.mask, UINT32_MAX - 1);
      // All ones if the sample has a value, and else zeros: a branch on that would often be mispredicted.
      const uint32_t has = -static_cast<uint32_t>((word & measure.present) == measure.present);
      uint8_t* const at = codes + measure.to;
      const uint32_t code = Load<uint32_t>(at);
      if (measure.rule == kMax) {
        Store(at, std::max(code, (value + 1) & has));
      } else if (measure.rule == kMin) {
        Store(at, std::max(code, ~value & has));
      } else if (measure.rule == kOr) {
        Store(at, code | ((value | kOrMark) & has));
      } else if (measure.rule == kFirst) {
        Store(at, code | ((value + 1) & has & -static_cast<uint32_t>(code == 0)));
      } else if (has) {
        Store(at, std::max(Load<uint64_t>(at), uint64_t{1}) + value);
      }
    }
  }

  // Writes each measure's value, or NaN, to row `at` of its column.
  void Write(const uint8_t* codes, double* const* columns, size_t at) const {
    for (const Measure& measure : measures_) {
      const uint64_t code = measure.rule == kSum ? Load<uint64_t>(codes + measure.to) : Load<uint32_t>(codes + measure.to);
      const int64_t value = measure.rule == kMin ? code ^ UINT32_MAX : measure.rule == kOr ? code ^ kOrMark : code - 1;
      (*columns++)[at] = code == 0 ? NAN : static_cast<double>(value);
    }
  }

 private:
  struct Measure {
    Rule rule;
    // `from` is a place in a sample, and `to` one in a row's codes.
    uint32_t from, shift, mask, present, to;
  };
  static constexpr uint32_t kOrMark = 1u << 31;

  template <typename T>
  static T Load(const uint8_t* at) {
    T value;
    std::memcpy(&value, at, sizeof value);
    return value;
  }
  template <typename T>
  static void Store(uint8_t* at, T value) {
    std::memcpy(at, &value, sizeof value);
  }

  std::vector<Measure> measures_;
  uint32_t row_bytes_ = 0;
  // Bytes, seconds and nanoseconds come first.
  size_t sample_bytes_ = 12;
};

}  // namespace coral
