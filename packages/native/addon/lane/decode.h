// The usual packets: IPv4 and IPv6, bare or in Ethernet with VLAN tags and MPLS labels. The twin is `decodeIp` of
// @coral/proto, which is also given every packet that this is unsure of.
#pragma once
#include "framing.h"

namespace coral {

// By IP protocol: how many bytes hold its ports, and whether in IPv6 it is an extension header.
struct IpProtocols {
  uint8_t port_bytes[256] = {};
  bool is_extension[256] = {};
  constexpr IpProtocols() {
    port_bytes[6] = port_bytes[17] = port_bytes[132] = 4;
    port_bytes[1] = port_bytes[58] = 2;
    is_extension[0] = is_extension[43] = is_extension[44] = is_extension[60] = true;
  }
};
inline constexpr IpProtocols kIpProtocols;

struct Packet {
  const uint8_t* bytes;
  // Places in `bytes`: the header that is next, the end of what was captured, and the end on the wire.
  uint32_t at, end;
  uint64_t wire_end;
  uint32_t vlan = 0;
};

// A label stack does not name its payload, so that is taken for IP only where its length fills the frame.
inline uint32_t VersionUnderLabels(Packet& packet) {
  constexpr uint32_t kBottom = 0x100, kReservedLabels = 16;
  uint32_t entry;
  do {
    if (packet.at + 4 + 20 > packet.end) return 0;
    entry = LoadBig32(packet.bytes + packet.at);
    packet.at += 4;
  } while (!(entry & kBottom));
  const uint32_t label = entry >> 12;
  if (label < kReservedLabels && label > 3) return 0;
  const uint8_t* ip = packet.bytes + packet.at;
  const uint32_t version = ip[0] >> 4, length = version == 4 ? LoadBig16(ip + 2) : 40 + LoadBig16(ip + 4);
  const uint64_t rest = packet.wire_end - packet.at;
  return length >= 20 && length <= rest && (rest <= 64 || rest - length <= 8) ? version : 0;
}

// Steps to the IP header, and returns the version that the headers before it promise. That is 0 if they do not.
inline uint32_t VersionUnderEthernet(Packet& packet) {
  constexpr int kMaxTags = 3;
  packet.at += 14;
  for (int tags = 0;; tags++, packet.at += 4) {
    const uint32_t type = LoadBig16(packet.bytes + packet.at - 2);
    if (__builtin_expect(type == 0x0800, 1)) return 4;
    if (type == 0x86dd) return 6;
    if (type == 0x8847 || type == 0x8848) return VersionUnderLabels(packet);
    if ((type != 0x8100 && type != 0x88a8 && type != 0x9100) || tags == kMaxTags) return 0;
    if (tags == 0) packet.vlan = LoadBig16(packet.bytes + packet.at) & 0xfff;
  }
}

struct IpHeader {
  PacketKind kind;
  uint32_t size, length, protocol;
  bool is_first_fragment;
};

__attribute__((always_inline)) inline void PutPacket(const Packet& packet, IpHeader ip, LaneColumns& out, size_t row) {
  const uint32_t port_bytes = kIpProtocols.port_bytes[ip.protocol], transport = packet.at + ip.size;
  // What follows the IP packet is link padding, never ports.
  const uint32_t end = std::min(packet.at + ip.length, packet.end);
  const bool has_ports = ip.is_first_fragment && port_bytes != 0 && transport + port_bytes <= end;
  uint32_t ports = 0;
  if (has_ports) ports = LoadBig32(packet.bytes + transport);
  if (port_bytes == 2) ports = (ports >> 8 & 0xff0000) | (ports >> 16 & 0xff);
  out.kind[row] = ip.kind;
  out.vlan[row] = packet.vlan;
  out.ip_offset[row] = packet.at;
  out.ip_length[row] = ip.length;
  out.ip_protocol[row] = ip.protocol;
  out.transport_offset[row] = ip.is_first_fragment ? transport : -1;
  out.ports_ok[row] = has_ports;
  out.ports[row] = ports;
}

// Fills in a row of the IP columns, or returns false. It may look at a few bytes past the packet, and ignores them.
__attribute__((always_inline)) inline bool DecodePacket(Packet packet, Layout::Start start, LaneColumns& out,
                                                        size_t row) {
  uint32_t version = 0;
  if (start == Layout::kEthernet) version = VersionUnderEthernet(packet);
  if (start == Layout::kRawIp) version = packet.bytes[packet.at] >> 4;
  const uint8_t* ip = packet.bytes + packet.at;
  if (__builtin_expect(version == 4, 1)) {
    const uint32_t size = 4 * (ip[0] - 0x40), length = LoadBig16(ip + 2);
    if (packet.at + 20 > packet.end || size - 20 > 40 || length < size) return false;
    PutPacket(packet, {kIpv4Packet, size, length, ip[9], (LoadBig16(ip + 6) & 0x1fff) == 0}, out, row);
    return true;
  }
  if (version != 6 || packet.at + 40 > packet.end || ip[0] >> 4 != 6) return false;
  if (LoadBig16(ip + 4) == 0 || kIpProtocols.is_extension[ip[6]]) return false;
  PutPacket(packet, {kIpv6Packet, 40, 40 + LoadBig16(ip + 4), ip[6], true}, out, row);
  return true;
}

}  // namespace coral
