// What the lane finds in a window of a trace. src/lane/lane-window.ts lays its arrays over these, in the same order.
#pragma once
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace coral {

constexpr size_t kBatchCapacity = 8192;
constexpr uint32_t kMaxPacketBytes = 262144;
// Columns that began a power of two apart would all compete for the same few cache lines.
constexpr size_t kColumnLength = kBatchCapacity + 64 + 16;

// `PacketKind` of @coral/proto. An odd packet is one that the lane leaves to TypeScript.
enum PacketKind : uint8_t { kOdd = 0, kIpv4Packet = 2, kIpv6Packet = 3 };

struct Findings {
  // Of the window's bytes: how many were read, and where the records that were taken begin and end.
  int32_t length, start, stop;
  int32_t count, earliest_row, latest_row, odd_count, group_count;
};

struct LaneColumns {
  Findings found;
  // Those of a PacketBatch, and then those of IpColumns, for each width.
  int32_t offset[kColumnLength], captured[kColumnLength];
  uint32_t wire[kColumnLength], seconds[kColumnLength];
  int32_t nanos[kColumnLength];
  uint32_t fraction[kColumnLength], lost[kColumnLength];
  int32_t iface[kColumnLength], circuit[kColumnLength];
  int32_t vlan[kColumnLength], ip_offset[kColumnLength];
  uint32_t ip_length[kColumnLength];
  int32_t transport_offset[kColumnLength];
  uint32_t ports[kColumnLength];
  uint16_t link_type[kColumnLength];
  // The odd packets' rows; each other packet's group, which is its interface and VLAN; and each group's first row.
  uint16_t odd_rows[kColumnLength], group[kColumnLength], group_rows[kColumnLength];
  uint8_t link_protocol[kColumnLength];
  uint8_t kind[kColumnLength], ip_protocol[kColumnLength], ports_ok[kColumnLength];
};

template <typename Number>
Number LoadLittle(const uint8_t* at) {
  Number value;
  std::memcpy(&value, at, sizeof value);
  return value;
}

inline uint32_t LoadBig16(const uint8_t* at) { return __builtin_bswap16(LoadLittle<uint16_t>(at)); }
inline uint32_t LoadBig32(const uint8_t* at) { return __builtin_bswap32(LoadLittle<uint32_t>(at)); }

}  // namespace coral
