// Packet and byte counters by key, with idle expiry. src/table/counter-table.ts states the contract.
#pragma once
#include <cstdint>
#include <vector>

#include "keyed_rows.h"
#include "measures.h"

namespace coral {

class CounterTable {
 public:
  enum Active { kNone, kSeen, kAll };
  struct Request {
    uint64_t now;
    bool expire_all;
    Active active;
    bool period_counts;
  };
  struct Group {
    uint64_t packets = 0, bytes = 0, first = UINT64_MAX, latest = 0;
    size_t expired = 0, shown = 0, alive = 0;
  };
  struct Columns {
    uint8_t* keys;
    double *packets, *bytes;
    uint32_t* times;
    std::vector<double*> measures;
  };

  // A negative gap means that rows last for one period, and so need no idle state.
  CounterTable(size_t key_words, double gap, double factor, bool paired, Measures measures)
      : measures_(std::move(measures)),
        codes_at_(key_words + ValueBytes(gap, paired) / 8),
        rows_(key_words, ValueBytes(gap, paired) / 8 + measures_.row_words()),
        gap_(gap),
        factor_(factor),
        paired_(paired && gap >= 0) {}

  size_t key_bytes() const { return rows_.key_words() * 8; }
  size_t sample_bytes() const { return (key_bytes() + measures_.sample_bytes()) * (paired_ ? 2 : 1); }
  size_t measure_count() const { return measures_.size(); }
  const KeyedRows& rows() const { return rows_; }

  void Add(const uint8_t* samples, size_t count);
  const std::vector<Group>& Survey(const Request& request);
  // Writes out the rows that Survey counted, group by group, and starts the next period.
  void Drain(const Request& request, const Columns& out);
  // Copies some rows, and says how long each has been idle: infinitely, if it has expired.
  void Copy(size_t from, size_t count, const Request& request, const Columns& out, double* idle) const;
  void Retain(const uint8_t* keep) {
    rows_.Retain([&](uint64_t*) { return *keep++ != 0; });
  }

 private:
  struct Values {
    uint64_t packets, bytes, first, latest;
    double gap;
    uint64_t packets_before, bytes_before;
    // Only in a paired table: the latest time of either row of the pair, and whether either was seen in this period.
    uint64_t heard;
    bool pair_seen, is_second;
  };
  struct Packet {
    uint32_t bytes, seconds, nanos;
  };
  static constexpr uint32_t kSecondMark = 1u << 31;
  enum Fate { kExpired, kShown, kHidden };
  // The gap of a row whose key has moved on to a newer row.
  static constexpr double kSuperseded = -1;

  static size_t ValueBytes(double gap, bool paired) {
    return gap < 0 ? offsetof(Values, gap) : paired ? sizeof(Values) : offsetof(Values, heard);
  }

  template <size_t W, bool kMeasured>
  void AddWidth(const uint8_t* samples, size_t count);
  void AddPaired(const uint8_t* samples, size_t count);
  Values* Hear(uint64_t slot, uint64_t time);
  void AddToGroup(uint16_t number, uint32_t bytes, uint64_t time);
  uint64_t IdleSince(const Values& values) const { return paired_ ? values.heard : values.latest; }
  void Write(uint64_t* row, const Request& request, const Columns& out, size_t at) const;
  Fate FateOf(const Values& values, const Request& request) const;
  bool lasting() const { return gap_ >= 0; }
  Values& ValuesOf(uint64_t* row) const { return *reinterpret_cast<Values*>(row + rows_.key_words()); }
  uint64_t* CodesOf(uint64_t* row) const { return row + codes_at_; }
  size_t GroupOf(const uint64_t* row) const { return row[rows_.key_words() - 1] >> 48; }

  const Measures measures_;
  // The word of a row at which the measures' codes begin.
  const size_t codes_at_;
  KeyedRows rows_;
  const double gap_, factor_;
  const bool paired_;
  std::vector<Group> groups_;
};

}  // namespace coral
