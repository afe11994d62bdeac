// The usual records of pcap, pcapng and ERF. At any other, the lane stops and the parsers of @coral/trace go on.
#pragma once
#include <algorithm>
#include <vector>

#include "columns.h"

namespace coral {

// `LaneLayout` of src/lane/lane-layout.ts, which says what these mean.
struct Layout {
  enum Format : int32_t { kPcap, kPcapng, kErf };
  enum Start : int32_t { kClosed, kSkipped, kOpaque, kEthernet, kRawIp };
  struct Link {
    Start start;
    int32_t protocol, link_type, iface, tick, gap, counts_losses;
  };
  struct Head {
    Format format;
    int32_t big_endian, decodes, open_ports;
  } head;
  std::vector<Link> links;
};

struct Record {
  // kCut: it goes on past the bytes that there are, and then `size` is as much as is known of it.
  enum Verdict { kPacket, kSkipped, kCut, kUnusual };
  uint32_t size = 0, body, captured, wire, seconds, nanos, fraction, iface;
  const Layout::Link* link;
};

template <bool kBigEndian>
uint32_t LoadWord(const uint8_t* at) {
  return kBigEndian ? LoadBig32(at) : LoadLittle<uint32_t>(at);
}

// Each format reads the record at `at`, which has `room` bytes from there on.
template <bool kBigEndian>
struct PcapRecords {
  static constexpr bool kHasOneLink = true, kHasFractions = false;
  const Layout::Link link;
  const uint32_t ticks_per_second = 1000000000 / link.tick;

  explicit PcapRecords(const Layout& layout) : link(layout.links[0]) {}

  Record::Verdict Read(const uint8_t* at, size_t room, Record& record) const {
    record.size = record.body = 16 + link.gap;
    if (room < record.size) return Record::kCut;
    const uint32_t ticks = LoadWord<kBigEndian>(at + 4);
    record.captured = LoadWord<kBigEndian>(at + 8);
    record.wire = LoadWord<kBigEndian>(at + 12);
    // A file header in mid-file has a 0 where the length on the wire would be.
    if (record.captured > kMaxPacketBytes || record.wire == 0 || ticks >= ticks_per_second) return Record::kUnusual;
    record.size += record.captured;
    record.seconds = LoadWord<kBigEndian>(at);
    record.nanos = ticks * link.tick;
    record.iface = 0;
    record.link = &link;
    return room < record.size ? Record::kCut : Record::kPacket;
  }
};

template <bool kBigEndian>
struct PcapngRecords {
  static constexpr bool kHasOneLink = false, kHasFractions = false;
  static constexpr uint32_t kEnhancedPacket = 6, kHeader = 28, kDropCount = 4;
  const Layout::Link* const links;
  const size_t link_count;

  explicit PcapngRecords(const Layout& layout) : links(layout.links.data()), link_count(layout.links.size()) {}

  Record::Verdict Read(const uint8_t* at, size_t room, Record& record) const {
    record.size = record.body = kHeader;
    if (room < kHeader) return Record::kCut;
    const uint32_t size = LoadWord<kBigEndian>(at + 4), id = LoadWord<kBigEndian>(at + 8);
    record.captured = LoadWord<kBigEndian>(at + 20);
    if (LoadWord<kBigEndian>(at) != kEnhancedPacket || record.captured > kMaxPacketBytes) return Record::kUnusual;
    const uint32_t options = kHeader + (record.captured + 3) / 4 * 4;
    if (size % 4 != 0 || size < options + 4 || id >= link_count) return Record::kUnusual;
    record.size = size;
    if (room < size) return Record::kCut;
    record.link = links + id;
    if (LoadWord<kBigEndian>(at + size - 4) != size || record.link->start == Layout::kClosed) return Record::kUnusual;
    if (options + 4 < size && TellsOfDrops(at + options, at + size - 4)) return Record::kUnusual;

    const uint64_t ticks = uint64_t{LoadWord<kBigEndian>(at + 12)} << 32 | LoadWord<kBigEndian>(at + 16);
    const bool is_nano = record.link->tick == 1;
    const uint64_t seconds = is_nano ? ticks / 1000000000 : ticks / 1000000;
    record.seconds = seconds;
    record.nanos = is_nano ? ticks - seconds * 1000000000 : (ticks - seconds * 1000000) * 1000;
    record.wire = LoadWord<kBigEndian>(at + 24);
    record.iface = record.link->iface;
    return seconds > UINT32_MAX ? Record::kUnusual : Record::kPacket;
  }

  static bool TellsOfDrops(const uint8_t* at, const uint8_t* end) {
    while (end - at >= 12) {
      const uint32_t both = LoadWord<kBigEndian>(at);
      const uint32_t code = kBigEndian ? both >> 16 : both & 0xffff, length = kBigEndian ? both & 0xffff : both >> 16;
      if (code == kDropCount && LoadLittle<uint64_t>(at + 4) != 0) return true;
      at += std::min<size_t>(end - at, 4 + (length + 3) / 4 * 4);
    }
    return false;
  }
};

struct ErfRecords {
  static constexpr bool kHasOneLink = false, kHasFractions = true;
  static constexpr uint32_t kHeader = 16, kExtension = 8, kMore = 0x80;
  const Layout::Link* const links;
  const size_t link_count;
  const uint32_t open_ports;

  explicit ErfRecords(const Layout& layout)
      : links(layout.links.data()), link_count(layout.links.size()), open_ports(layout.head.open_ports) {}

  Record::Verdict Read(const uint8_t* at, size_t room, Record& record) const {
    record.size = kHeader;
    if (room < kHeader) return Record::kCut;
    const uint32_t type = at[8] & ~kMore, size = LoadBig16(at + 10);
    if (type >= link_count || links[type].start == Layout::kClosed || size < kHeader) return Record::kUnusual;
    record.size = size;
    if (room < size) return Record::kCut;
    record.link = links + type;
    if (record.link->start == Layout::kSkipped) return Record::kSkipped;
    record.iface = (at[9] & 3) | (at[9] & 0x40) >> 4;
    const bool tells_of_losses = record.link->counts_losses && LoadLittle<uint16_t>(at + 12) != 0;
    if (tells_of_losses || !(open_ports >> record.iface & 1)) return Record::kUnusual;

    uint32_t body = kHeader;
    for (uint32_t more = at[8] & kMore; more != 0; body += kExtension) {
      if (body + kExtension > size) return Record::kUnusual;
      more = at[body] & kMore;
    }
    record.body = std::min(body + record.link->gap, size);
    record.wire = LoadBig16(at + 14);
    record.captured = std::min(size - record.body, record.wire);
    record.fraction = LoadLittle<uint32_t>(at);
    record.seconds = LoadLittle<uint32_t>(at + 4);
    record.nanos = (uint64_t{record.fraction} * 1000000000 + (1u << 31)) >> 32;
    if (record.nanos < 1000000000) return Record::kPacket;
    record.nanos = 0;
    return ++record.seconds == 0 ? Record::kUnusual : Record::kPacket;
  }
};

// Calls work(records) with the reader of the layout's format.
template <typename Work>
auto WithRecords(const Layout& layout, Work work) {
  const bool big = layout.head.big_endian;
  if (layout.head.format == Layout::kErf) return work(ErfRecords(layout));
  if (layout.head.format == Layout::kPcap) return big ? work(PcapRecords<true>(layout)) : work(PcapRecords<false>(layout));
  return big ? work(PcapngRecords<true>(layout)) : work(PcapngRecords<false>(layout));
}

}  // namespace coral
