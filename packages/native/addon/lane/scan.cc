#include "scan.h"

#include "decode.h"

namespace coral {
namespace {

template <typename Records, bool kDecodes>
size_t Scan(const Records records, const uint8_t* bytes, size_t at, size_t limit, size_t length, LaneColumns& out) {
  size_t count = 0, wanted = 0;
  out.found.odd_count = 0;
  while (at < limit && count < kBatchCapacity) {
    Record record;
    const Record::Verdict verdict = records.Read(bytes + at, length - at, record);
    if (verdict != Record::kPacket) {
      if (verdict == Record::kCut) wanted = at + record.size;
      if (verdict != Record::kSkipped) break;
      at += record.size;
      continue;
    }
    const size_t row = count++;
    const uint32_t body = at + record.body;
    at += record.size;
    // Each record's place depends on the one before, so a miss here would stall all that follows.
    __builtin_prefetch(bytes + at + 1024);
    out.offset[row] = body;
    out.captured[row] = record.captured;
    out.wire[row] = record.wire;
    out.seconds[row] = record.seconds;
    out.nanos[row] = record.nanos;
    if (Records::kHasFractions) out.fraction[row] = record.fraction;
    if (!Records::kHasOneLink) {
      out.iface[row] = record.iface;
      out.link_type[row] = record.link->link_type;
      out.link_protocol[row] = record.link->protocol;
    }
    if (!kDecodes) continue;
    Packet packet{bytes, body, body + record.captured, uint64_t{body} + std::max(record.wire, record.captured)};
    if (DecodePacket(packet, record.link->start, out, row)) continue;
    out.kind[row] = kOdd;
    out.vlan[row] = 0;
    out.odd_rows[out.found.odd_count++] = row;
  }
  out.found.stop = at;
  out.found.count = count;
  return wanted;
}

// Fills the columns that the format does not have.
void FillUnread(const Layout& layout, LaneColumns& out) {
  const size_t count = out.found.count;
  std::fill_n(out.lost, count, 0);
  std::fill_n(out.circuit, count, 0);
  if (layout.head.format != Layout::kErf) std::fill_n(out.fraction, count, 0);
  if (layout.head.format != Layout::kPcap) return;
  std::fill_n(out.iface, count, 0);
  std::fill_n(out.link_type, count, layout.links[0].link_type);
  std::fill_n(out.link_protocol, count, layout.links[0].protocol);
}

void FindExtremes(LaneColumns& out) {
  const size_t count = out.found.count;
  uint32_t steps_back = 0;
  for (size_t row = 1; row < count; row++) {
    const uint32_t second = out.seconds[row], before = out.seconds[row - 1];
    steps_back |= (second < before) | ((second == before) & (out.nanos[row] < out.nanos[row - 1]));
  }
  size_t earliest = 0, latest = count - 1;
  const auto time_of = [&](size_t row) { return uint64_t{out.seconds[row]} << 32 | out.nanos[row]; };
  for (size_t row = 0; steps_back && row < count; row++) {
    if (time_of(row) < time_of(earliest)) earliest = row;
    if (time_of(row) > time_of(latest)) latest = row;
  }
  out.found.earliest_row = earliest;
  out.found.latest_row = latest;
}

// Numbers the pairs of an interface and a VLAN as they come up.
void FindGroups(LaneColumns& out) {
  const size_t count = out.found.count;
  const auto pair_of = [&](size_t row) { return static_cast<uint32_t>(out.iface[row]) << 12 | out.vlan[row]; };
  uint32_t differing = 0;
  for (size_t row = 0, first = pair_of(0); row < count; row++) differing |= pair_of(row) ^ static_cast<uint32_t>(first);
  if (differing == 0) {
    std::fill_n(out.group, count, 0);
    out.group_rows[0] = 0;
    out.found.group_count = 1;
    return;
  }
  constexpr size_t kSlotBits = 14;
  uint16_t slots[1 << kSlotBits] = {};
  uint32_t pairs[kBatchCapacity + 1];
  size_t groups = 0;
  for (size_t row = 0; row < count; row++) {
    const uint32_t pair = pair_of(row);
    size_t at = pair * 0x9e3779b1 >> (32 - kSlotBits);
    while (slots[at] != 0 && pairs[slots[at]] != pair) at = (at + 1) % (1 << kSlotBits);
    if (slots[at] == 0) {
      out.group_rows[groups] = row;
      pairs[slots[at] = ++groups] = pair;
    }
    out.group[row] = slots[at] - 1;
  }
  out.found.group_count = groups;
}

template <typename Records>
bool BeginsRecords(const Records& records, const uint8_t* bytes, size_t at, size_t length) {
  constexpr int kEnough = 6;
  constexpr int64_t kNearSeconds = 3600;
  int64_t before = -1;
  for (int seen = 0; seen < kEnough; seen++) {
    Record record;
    const Record::Verdict verdict = records.Read(bytes + at, length - at, record);
    if (verdict == Record::kCut) return seen >= 2;
    if (verdict == Record::kUnusual) return false;
    at += record.size;
    if (verdict == Record::kSkipped) continue;
    if (record.captured == 0 || record.captured > record.wire) return false;
    if (before >= 0 && std::abs(record.seconds - before) > kNearSeconds) return false;
    before = record.seconds;
  }
  return true;
}

}  // namespace

size_t ScanRecords(const uint8_t* bytes, size_t start, size_t limit, size_t length, const Layout& layout,
                   LaneColumns& out) {
  out.found.start = start;
  const size_t wanted = WithRecords(layout, [&](auto records) {
    using Records = decltype(records);
    return (layout.head.decodes ? Scan<Records, true> : Scan<Records, false>)(records, bytes, start, limit, length, out);
  });
  if (out.found.count == 0) return wanted;
  FillUnread(layout, out);
  FindExtremes(out);
  if (layout.head.decodes) FindGroups(out);
  return wanted;
}

int32_t GuessFirstRecord(const uint8_t* bytes, size_t limit, size_t length, const Layout& layout) {
  // No usual link has longer packets, and a search that finds nothing should not cost more than reading does.
  constexpr size_t kFurthest = 66 << 10;
  return WithRecords(layout, [&](auto records) -> int32_t {
    for (size_t at = 0; at < std::min({limit, length, kFurthest}); at++) {
      if (BeginsRecords(records, bytes, at, length)) return at;
    }
    return -1;
  });
}

}  // namespace coral
