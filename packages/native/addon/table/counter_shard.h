// The packet and byte counters of some of a table's keys, with idle expiry. One thread at a time works on a shard.
#pragma once
#include <cstdint>
#include <vector>

#include "keyed_rows.h"
#include "measures.h"

namespace coral {

// What all the shards of a table have in common.
struct CounterRules {
  size_t key_words;
  // A negative gap means that rows last for one period, and so need no idle state.
  double gap, factor;
  bool paired;
  Measures measures;
  KeyHash hash;

  bool lasting() const { return gap >= 0; }
  size_t key_bytes() const { return 8 * key_words; }
  size_t sample_bytes() const { return key_bytes() + measures.sample_bytes(); }
};

// One shard's part of a parcel of samples, in their order.
struct ShardSamples {
  const uint8_t* samples;
  const uint16_t* places;
  const uint32_t* hashes;
  size_t count;
  // By place. A sample that begins a row is given `mark` here.
  uint8_t* marks;
  uint8_t mark;
};

class alignas(64) CounterShard {
 public:
  enum Active { kNone, kSeen, kAll };
  enum Fate { kExpired, kShown, kHidden, kFates };
  struct Request {
    uint64_t now;
    bool expire_all;
    Active active;
    bool period_counts;
  };
  struct Totals {
    uint64_t packets = 0, bytes = 0, first = UINT64_MAX, latest = 0;

    void Add(const Totals& more) {
      packets += more.packets;
      bytes += more.bytes;
      first = std::min(first, more.first);
      latest = std::max(latest, more.latest);
    }
  };
  struct Columns {
    uint8_t* keys;
    double *packets, *bytes, *flows;
    uint32_t* times;
    std::vector<double*> measures;
  };

  explicit CounterShard(const CounterRules& rules)
      : rules_(rules),
        codes_at_(rules.key_words + ValueBytes(rules) / 8),
        rows_(rules.key_words, ValueBytes(rules) / 8 + rules.measures.row_words(), HUGE_VAL, rules.hash) {}

  KeyedRows& rows() { return rows_; }
  // This period's samples, by group.
  std::vector<Totals>& totals() { return totals_; }

  // Throws std::bad_alloc and counts none, or counts them all.
  void Add(const ShardSamples& samples);
  // Forgets the rows that have expired, and starts the next period.
  void EndPeriod(const Request& request);

  size_t GroupOf(const uint64_t* row) const { return row[rules_.key_words - 1] >> 48; }
  Fate FateOf(uint64_t* row, const Request& request) const;
  // In nanoseconds, and infinite if the row has expired.
  double IdleTime(uint64_t* row, const Request& request) const;
  void Write(uint64_t* row, const Request& request, const Columns& out, size_t at) const;

 private:
  struct Values {
    uint64_t packets, bytes, first, latest;
    double gap;
    uint64_t packets_before, bytes_before;
    // Only in a paired table: the latest time of either row of the pair, and whether either was seen in this period.
    uint64_t heard;
    bool pair_seen, is_second;
  };
  static constexpr uint64_t kBillion = 1000000000;
  static constexpr uint32_t kSecondMark = 1u << 31;
  // The gap of a row whose key has moved on to a newer row.
  static constexpr double kSuperseded = -1;

  static size_t ValueBytes(const CounterRules& rules) {
    return !rules.lasting() ? offsetof(Values, gap) : rules.paired ? sizeof(Values) : offsetof(Values, heard);
  }

  template <size_t W, bool kMeasured, bool kLasting>
  void AddWidth(const ShardSamples& samples);
  template <bool kLasting>
  void AddSingly(const ShardSamples& samples);
  void AddPaired(const ShardSamples& samples);
  Values* Hear(uint64_t* row, uint64_t time);
  uint64_t IdleSince(const Values& values) const { return rules_.paired ? values.heard : values.latest; }
  Values& ValuesOf(uint64_t* row) const { return *reinterpret_cast<Values*>(row + rules_.key_words); }
  uint64_t* CodesOf(uint64_t* row) const { return row + codes_at_; }

  const CounterRules rules_;
  // The word of a row at which the measures' codes begin.
  const size_t codes_at_;
  KeyedRows rows_;
  std::vector<Totals> totals_;
};

inline CounterShard::Fate CounterShard::FateOf(uint64_t* row, const Request& request) const {
  const Values& values = ValuesOf(row);
  if (!rules_.lasting() || request.expire_all || values.gap == kSuperseded) return kExpired;
  if (static_cast<int64_t>(request.now - IdleSince(values)) > values.gap * rules_.factor) return kExpired;
  const bool seen = rules_.paired ? values.pair_seen : values.packets > values.packets_before;
  return request.active == kAll || (request.active == kSeen && seen) ? kShown : kHidden;
}

inline void CounterShard::Write(uint64_t* row, const Request& request, const Columns& out, size_t at) const {
  const size_t words = rules_.key_words;
  const bool subtract = request.period_counts && rules_.lasting();
  const Values& values = ValuesOf(row);
  for (size_t n = 0; n < words; n++) std::memcpy(out.keys + (at * words + n) * 8, row + n, 8);
  out.packets[at] = static_cast<int64_t>(values.packets - (subtract ? values.packets_before : 0));
  out.bytes[at] = static_cast<int64_t>(values.bytes - (subtract ? values.bytes_before : 0));
  out.flows[at] = 1;
  uint32_t* times = out.times + 4 * at;
  times[0] = values.first / kBillion;
  times[1] = values.first % kBillion;
  times[2] = values.latest / kBillion;
  times[3] = values.latest % kBillion;
  if (rules_.paired && values.is_second) times[1] |= kSecondMark;
  if (!out.measures.empty()) rules_.measures.Write(CodesOf(row), out.measures.data(), at);
}

}  // namespace coral
