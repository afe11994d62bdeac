// Packet and byte counters by key, with idle expiry. src/counter-table.ts states the contract.
#pragma once
#include <cstdint>
#include <vector>

#include "keyed_rows.h"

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
  };

  // A negative gap means that rows last for one period, and so need no idle state.
  CounterTable(size_t key_words, double gap, double factor)
      : rows_(key_words, (gap < 0 ? offsetof(Values, gap) : sizeof(Values)) / 8), gap_(gap), factor_(factor) {}

  size_t key_bytes() const { return rows_.key_words() * 8; }
  size_t sample_bytes() const { return key_bytes() + 12; }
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
  };
  enum Fate { kExpired, kShown, kHidden };
  // The gap of a row whose key has moved on to a newer row.
  static constexpr double kSuperseded = -1;

  template <size_t W>
  void AddWidth(const uint8_t* samples, size_t count);
  void Write(uint64_t* row, const Request& request, const Columns& out, size_t at) const;
  Fate FateOf(const Values& values, const Request& request) const;
  bool lasting() const { return gap_ >= 0; }
  Values& ValuesOf(uint64_t* row) const { return *reinterpret_cast<Values*>(row + rows_.key_words()); }
  size_t GroupOf(const uint64_t* row) const { return row[rows_.key_words() - 1] >> 48; }

  KeyedRows rows_;
  const double gap_, factor_;
  std::vector<Group> groups_;
};

}  // namespace coral
