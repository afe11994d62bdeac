#include "counter_shard.h"

#include <cmath>

namespace coral {
namespace {

uint16_t GroupOfSample(const uint8_t* sample, size_t key_bytes) {
  uint16_t number;
  std::memcpy(&number, sample + key_bytes - 2, 2);
  return number;
}

struct Packet {
  uint64_t bytes, time;
};

Packet PacketAt(const uint8_t* after_key) {
  uint32_t bytes, seconds, nanos;
  std::memcpy(&bytes, after_key, 4);
  std::memcpy(&seconds, after_key + 4, 4);
  std::memcpy(&nanos, after_key + 8, 4);
  return {bytes, seconds * uint64_t{1000000000} + nanos};
}

}  // namespace

// Without `kMeasured` and `kLasting`, the loop has no trace of the measures and of expiry.
template <size_t W, bool kMeasured, bool kLasting>
void CounterShard::AddWidth(const ShardSamples& given) {
  const ShardSamples part = given;
  const size_t words = W ? W : rules_.key_words, stride = words * 8 + (kMeasured ? rules_.measures.sample_bytes() : 12);
  const double first_gap = rules_.gap, factor = rules_.factor;
  Totals* const totals = totals_.data();
  const auto sample_of = [=](size_t i) { return part.samples + part.places[i] * stride; };
  rows_.FindHashed<W>(part.hashes, part.count, sample_of, [=](size_t i, KeyedRows::Slot& slot, uint64_t* row) INLINED {
    const uint8_t* sample = sample_of(i);
    const Packet packet = PacketAt(sample + words * 8);
    const uint64_t time = packet.time;
    totals[GroupOfSample(sample, words * 8)].Add({1, packet.bytes, time, time});

    if (row) {
      Values& values = *reinterpret_cast<Values*>(row + words);
      const double idle = static_cast<int64_t>(time - values.latest);
      if (!kLasting || idle <= values.gap * factor) {
        if (kLasting) values.gap = std::max(values.gap, idle);
        values.packets++;
        values.bytes += packet.bytes;
        values.first = std::min(values.first, time);
        values.latest = std::max(values.latest, time);
        if (kMeasured) rules_.measures.Merge(sample + words * 8, CodesOf(row));
        return;
      }
      values.gap = kSuperseded;
    }
    row = rows_.Append(slot, part.hashes[i]);
    std::memcpy(row, sample, words * 8);
    Values& values = *reinterpret_cast<Values*>(row + words);
    values.packets = 1;
    values.bytes = packet.bytes;
    values.first = values.latest = time;
    if (kLasting) {
      values.gap = first_gap;
      values.packets_before = values.bytes_before = 0;
    }
    if (kMeasured) {
      rules_.measures.Clear(CodesOf(row));
      rules_.measures.Merge(sample + words * 8, CodesOf(row));
    }
    part.marks[part.places[i]] = part.mark;
  });
}

template <bool kLasting>
void CounterShard::AddSingly(const ShardSamples& part) {
  const bool measured = rules_.measures.size() > 0;
  if (rules_.key_words == 2) return measured ? AddWidth<2, true, kLasting>(part) : AddWidth<2, false, kLasting>(part);
  if (rules_.key_words == 5) return measured ? AddWidth<5, true, kLasting>(part) : AddWidth<5, false, kLasting>(part);
  AddWidth<0, true, kLasting>(part);
}

// Tells a row that its pair had a sample. Returns the row if there is one and it has not expired.
CounterShard::Values* CounterShard::Hear(uint64_t* row, uint64_t time) {
  if (!row) return nullptr;
  Values& values = ValuesOf(row);
  const double idle = static_cast<int64_t>(time - values.heard);
  if (idle > values.gap * rules_.factor) values.gap = kSuperseded;
  if (values.gap == kSuperseded) return nullptr;
  values.gap = std::max(values.gap, idle);
  values.heard = std::max(values.heard, time);
  values.pair_seen = true;
  return &values;
}

// Each sample comes twice: under its partner's key, then under its own.
void CounterShard::AddPaired(const ShardSamples& part) {
  const size_t stride = rules_.sample_bytes(), key_bytes = rules_.key_bytes();
  const Values* partner = nullptr;
  const auto sample_of = [&](size_t i) { return part.samples + part.places[i] * stride; };
  rows_.FindHashed<0>(part.hashes, part.count, sample_of, [&](size_t i, KeyedRows::Slot& slot, uint64_t* row) {
    const uint8_t* sample = sample_of(i);
    const Packet packet = PacketAt(sample + key_bytes);
    const uint64_t time = packet.time;
    Values* values = Hear(row, time);
    if (i % 2 == 0) {
      partner = values;
      return;
    }
    totals_[GroupOfSample(sample, key_bytes)].Add({1, packet.bytes, time, time});
    if (!values) {
      row = rows_.Append(slot, part.hashes[i]);
      std::memcpy(row, sample, key_bytes);
      values = &ValuesOf(row);
      *values = Values();
      rules_.measures.Clear(CodesOf(row));
      values->first = values->latest = time;
      values->gap = partner ? partner->gap : rules_.gap;
      values->heard = partner ? partner->heard : time;
      values->pair_seen = true;
      values->is_second = partner != nullptr;
      part.marks[part.places[i]] = part.mark;
    }
    rules_.measures.Merge(sample + key_bytes, CodesOf(row));
    values->packets++;
    values->bytes += packet.bytes;
    values->first = std::min(values->first, time);
    values->latest = std::max(values->latest, time);
  });
}

void CounterShard::Add(const ShardSamples& part) {
  rows_.Reserve(part.count);
  if (rules_.paired) return AddPaired(part);
  rules_.lasting() ? AddSingly<true>(part) : AddSingly<false>(part);
}

double CounterShard::IdleTime(uint64_t* row, const Request& request) const {
  if (rules_.lasting() && FateOf(row, request) == kExpired) return HUGE_VAL;
  return static_cast<int64_t>(request.now - IdleSince(ValuesOf(row)));
}

void CounterShard::EndPeriod(const Request& request) {
  std::fill(totals_.begin(), totals_.end(), Totals());
  if (!rules_.lasting()) return rows_.Clear();
  rows_.Retain([&](uint64_t* row) {
    if (FateOf(row, request) == kExpired) return false;
    Values& values = ValuesOf(row);
    values.packets_before = values.packets;
    values.bytes_before = values.bytes;
    if (rules_.paired) values.pair_seen = false;
    return true;
  });
}

}  // namespace coral
