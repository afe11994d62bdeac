#include "counter_table.h"

#include <cmath>

namespace coral {

constexpr uint64_t kBillion = 1000000000;

inline void CounterTable::AddToGroup(uint16_t number, uint32_t bytes, uint64_t time) {
  if (number >= groups_.size()) groups_.resize(number + 1);
  Group& group = groups_[number];
  group.packets++;
  group.bytes += bytes;
  group.first = std::min(group.first, time);
  group.latest = std::max(group.latest, time);
}

// Without `kMeasured`, the loop has no trace of the measures.
template <size_t W, bool kMeasured>
void CounterTable::AddWidth(const uint8_t* samples, size_t count) {
  const size_t words = W ? W : rows_.key_words(), stride = words * 8 + (kMeasured ? measures_.sample_bytes() : 12);
  rows_.FindEach<W>(samples, stride, count, [&](size_t i, uint64_t& slot, uint32_t hash) {
    const uint8_t* sample = samples + i * stride;
    Packet packet;
    uint16_t group_number;
    std::memcpy(&packet, sample + words * 8, 12);
    std::memcpy(&group_number, sample + words * 8 - 2, 2);
    const uint64_t time = packet.seconds * kBillion + packet.nanos;
    AddToGroup(group_number, packet.bytes, time);

    if (slot != 0) {
      uint64_t* row = rows_.Row(KeyedRows::RowNumber(slot));
      Values& values = *reinterpret_cast<Values*>(row + words);
      const double idle = static_cast<int64_t>(time - values.latest);
      if (!lasting() || idle <= values.gap * factor_) {
        if (lasting()) values.gap = std::max(values.gap, idle);
        values.packets++;
        values.bytes += packet.bytes;
        values.first = std::min(values.first, time);
        values.latest = std::max(values.latest, time);
        if (kMeasured) measures_.Merge(sample + words * 8, CodesOf(row));
        return;
      }
      values.gap = kSuperseded;
    }
    uint64_t* row = rows_.Append(slot, hash);
    std::memcpy(row, sample, words * 8);
    Values& values = *reinterpret_cast<Values*>(row + words);
    values.packets = 1;
    values.bytes = packet.bytes;
    values.first = values.latest = time;
    if (lasting()) {
      values.gap = gap_;
      values.packets_before = values.bytes_before = 0;
    }
    if (kMeasured) {
      measures_.Clear(CodesOf(row));
      measures_.Merge(sample + words * 8, CodesOf(row));
    }
  });
}

// Tells a row that its pair had a sample. Returns the row if there is one and it has not expired.
CounterTable::Values* CounterTable::Hear(uint64_t slot, uint64_t time) {
  if (slot == 0) return nullptr;
  Values& values = ValuesOf(rows_.Row(KeyedRows::RowNumber(slot)));
  const double idle = static_cast<int64_t>(time - values.heard);
  if (idle > values.gap * factor_) values.gap = kSuperseded;
  if (values.gap == kSuperseded) return nullptr;
  values.gap = std::max(values.gap, idle);
  values.heard = std::max(values.heard, time);
  values.pair_seen = true;
  return &values;
}

// Each sample comes twice: under its partner's key, then under its own.
void CounterTable::AddPaired(const uint8_t* samples, size_t count) {
  const size_t stride = sample_bytes() / 2;
  const Values* partner = nullptr;
  rows_.FindEach<0>(samples, stride, 2 * count, [&](size_t i, uint64_t& slot, uint32_t hash) {
    const uint8_t* sample = samples + i * stride;
    Packet packet;
    std::memcpy(&packet, sample + key_bytes(), 12);
    const uint64_t time = packet.seconds * kBillion + packet.nanos;
    Values* values = Hear(slot, time);
    if (i % 2 == 0) {
      partner = values;
      return;
    }
    uint16_t group_number;
    std::memcpy(&group_number, sample + key_bytes() - 2, 2);
    AddToGroup(group_number, packet.bytes, time);
    if (!values) {
      uint64_t* row = rows_.Append(slot, hash);
      std::memcpy(row, sample, key_bytes());
      values = &ValuesOf(row);
      *values = Values();
      measures_.Clear(CodesOf(row));
      values->first = values->latest = time;
      values->gap = partner ? partner->gap : gap_;
      values->heard = partner ? partner->heard : time;
      values->pair_seen = true;
      values->is_second = partner != nullptr;
    }
    measures_.Merge(sample + key_bytes(), CodesOf(rows_.Row(KeyedRows::RowNumber(slot))));
    values->packets++;
    values->bytes += packet.bytes;
    values->first = std::min(values->first, time);
    values->latest = std::max(values->latest, time);
  });
}

void CounterTable::Add(const uint8_t* samples, size_t count) {
  rows_.Reserve(count);
  if (paired_) return AddPaired(samples, count);
  const bool measured = measures_.size() > 0;
  if (rows_.key_words() == 2) return measured ? AddWidth<2, true>(samples, count) : AddWidth<2, false>(samples, count);
  if (rows_.key_words() == 5) return measured ? AddWidth<5, true>(samples, count) : AddWidth<5, false>(samples, count);
  AddWidth<0, true>(samples, count);
}

CounterTable::Fate CounterTable::FateOf(const Values& values, const Request& request) const {
  if (!lasting() || request.expire_all || values.gap == kSuperseded) return kExpired;
  if (static_cast<int64_t>(request.now - IdleSince(values)) > values.gap * factor_) return kExpired;
  const bool seen = paired_ ? values.pair_seen : values.packets > values.packets_before;
  return request.active == kAll || (request.active == kSeen && seen) ? kShown : kHidden;
}

const std::vector<CounterTable::Group>& CounterTable::Survey(const Request& request) {
  for (Group& group : groups_) group.expired = group.shown = group.alive = 0;
  if (!lasting() && groups_.size() == 1) {
    groups_[0].expired = rows_.size();
    return groups_;
  }
  for (size_t n = 0; n < rows_.size(); n++) {
    uint64_t* row = rows_.Row(n);
    Group& group = groups_[GroupOf(row)];
    const Fate fate = FateOf(ValuesOf(row), request);
    group.expired += fate == kExpired;
    group.shown += fate == kShown;
    group.alive += fate != kExpired;
  }
  return groups_;
}

inline void CounterTable::Write(uint64_t* row, const Request& request, const Columns& out, size_t at) const {
  const size_t words = rows_.key_words();
  const bool subtract = lasting() && request.period_counts;
  const Values& values = ValuesOf(row);
  for (size_t n = 0; n < words; n++) std::memcpy(out.keys + (at * words + n) * 8, row + n, 8);
  out.packets[at] = static_cast<int64_t>(values.packets - (subtract ? values.packets_before : 0));
  out.bytes[at] = static_cast<int64_t>(values.bytes - (subtract ? values.bytes_before : 0));
  uint32_t* times = out.times + 4 * at;
  times[0] = values.first / kBillion;
  times[1] = values.first % kBillion;
  times[2] = values.latest / kBillion;
  times[3] = values.latest % kBillion;
  if (paired_ && values.is_second) times[1] |= kSecondMark;
  measures_.Write(CodesOf(row), out.measures.data(), at);
}

void CounterTable::Copy(size_t from, size_t count, const Request& request, const Columns& out, double* idle) const {
  for (size_t at = 0; at < count; at++) {
    uint64_t* row = rows_.Row(from + at);
    const Values& values = ValuesOf(row);
    Write(row, request, out, at);
    const bool expired = lasting() && FateOf(values, request) == kExpired;
    idle[at] = expired ? HUGE_VAL : static_cast<double>(static_cast<int64_t>(request.now - IdleSince(values)));
  }
}

void CounterTable::Drain(const Request& request, const Columns& out) {
  std::vector<size_t> next;
  size_t total = 0;
  for (Group& group : groups_) {
    next.insert(next.end(), {total, total + group.expired});
    total += group.expired + group.shown;
    group = Group();
  }
  rows_.Retain([&](uint64_t* row) {
    Values& values = ValuesOf(row);
    const Fate fate = FateOf(values, request);
    if (fate != kHidden) Write(row, request, out, next[2 * GroupOf(row) + fate]++);
    if (fate == kExpired) return false;
    values.packets_before = values.packets;
    values.bytes_before = values.bytes;
    if (paired_) values.pair_seen = false;
    return true;
  });
}

}  // namespace coral
