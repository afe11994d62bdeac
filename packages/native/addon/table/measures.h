// What a table keeps of its samples besides their counts and times. src/table/measures.ts states the contract.
#pragma once
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <vector>

namespace coral {

// A row holds a code for each measure, and the code 0 means that it has no value yet. So a new row is just zeros.
// Codes are as narrow as their bits allow, which keeps a usual row within one cache line.
class Measures {
 public:
  enum Rule : uint32_t { kSum, kMin, kMax, kOr, kFirst, kRules };

  // Each measure is five numbers: its rule, word, shift, bits, and whether it is optional.
  Measures(const uint32_t* plan, size_t count) : size_(count) {
    for (uint32_t column = 0; column < count; column++, plan += 5) {
      const auto rule = static_cast<Rule>(plan[0] % kRules);
      const uint32_t shift = plan[2] % 32, bits = std::clamp(plan[3], 1u, 32 - shift);
      const uint32_t present = plan[4] && shift + bits < 32 ? 1u << (shift + bits) : 0;
      auto& list = rule == kSum ? sums_ : bits < 16 ? narrow_ : wide_;
      list.push_back({rule, 4 * plan[1], shift, UINT32_MAX >> (32 - bits), present, column});
      sample_bytes_ = std::max(sample_bytes_, size_t{4} * plan[1] + 4);
    }
    row_words_ = (8 * sums_.size() + 4 * wide_.size() + 2 * narrow_.size() + 7) / 8;
  }

  size_t size() const { return size_; }
  size_t row_words() const { return row_words_; }
  // After a sample's key.
  size_t sample_bytes() const { return sample_bytes_; }

  void Clear(uint64_t* row) const {
    // Two words at a time: a loop of single words would become a call of memset.
    for (size_t n = 0; n < row_words_; n += 2) row[n] = row[std::min(n + 1, row_words_ - 1)] = 0;
  }

  void Merge(const uint8_t* sample, uint64_t* row) const {
    auto* codes = reinterpret_cast<uint8_t*>(row);
    MergeAll<uint16_t>(narrow_, sample, MergeAll<uint32_t>(wide_, sample, MergeAll<uint64_t>(sums_, sample, codes)));
  }

  // Writes each measure's value, or NaN, to row `at` of its column.
  void Write(const uint64_t* row, double* const* columns, size_t at) const {
    const auto* codes = reinterpret_cast<const uint8_t*>(row);
    codes = WriteAll<uint64_t>(sums_, codes, columns, at);
    WriteAll<uint16_t>(narrow_, WriteAll<uint32_t>(wide_, codes, columns, at), columns, at);
  }

 private:
  struct Measure {
    Rule rule;
    // `from` is a place in a sample, in bytes.
    uint32_t from, shift, mask, present, column;
  };
  using List = std::vector<Measure>;

  // Marks a code of the rule `or` as having a value.
  template <typename Code>
  static constexpr Code kMark = Code{1} << (8 * sizeof(Code) - 1);

  // Each of these two returns the end of the list's codes.
  template <typename Code>
  static uint8_t* MergeAll(const List& list, const uint8_t* sample, uint8_t* codes) {
    for (const Measure& measure : list) {
      uint32_t word;
      Code code;
      std::memcpy(&word, sample + measure.from, 4);
      std::memcpy(&code, codes, sizeof code);
      uint32_t value = word >> measure.shift & measure.mask;
      if (sizeof(Code) > 2) value = std::min(value, UINT32_MAX - 1);
      // All ones if the sample has a value, and else zeros: a branch on that would often be mispredicted.
      const Code has = -static_cast<Code>((word & measure.present) == measure.present);
      if (sizeof(Code) == 8) {
        code += (value + Code{code == 0}) & has;
      } else if (measure.rule <= kMax) {
        code = std::max<Code>(code, (measure.rule == kMax ? value + 1 : ~value) & has);
      } else {
        code |= (measure.rule == kOr ? value | kMark<Code> : (value + 1) & -static_cast<Code>(code == 0)) & has;
      }
      std::memcpy(codes, &code, sizeof code);
      codes += sizeof code;
    }
    return codes;
  }

  template <typename Code>
  static const uint8_t* WriteAll(const List& list, const uint8_t* codes, double* const* columns, size_t at) {
    for (const Measure& measure : list) {
      Code code;
      std::memcpy(&code, codes, sizeof code);
      const Code value = measure.rule == kMin ? ~code : measure.rule == kOr ? code ^ kMark<Code> : code - 1;
      // A table, since a branch on whether there is a value would often be mispredicted.
      static constexpr double kUnlessNone[] = {0, NAN};
      columns[measure.column][at] = static_cast<int64_t>(value) + kUnlessNone[code == 0];
      codes += sizeof code;
    }
    return codes;
  }

  List sums_, wide_, narrow_;
  size_t size_, row_words_;
  // Bytes, seconds and nanoseconds come first.
  size_t sample_bytes_ = 12;
};

}  // namespace coral
