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
  for (int tags = 0; packet.at <= packet.end; tags++, packet.at += 4) {
    const uint32_t type = LoadBig16(packet.bytes + packet.at - 2);
    const uint32_t version = 4 * (type == 0x0800) + 6 * (type == 0x86dd);
    if (version != 0) return version;
    if (type == 0x8847 || type == 0x8848) return VersionUnderLabels(packet);
    if ((type != 0x8100 && type != 0x88a8 && type != 0x9100) || tags == kMaxTags) return 0;
    if (tags == 0) packet.vlan = LoadBig16(packet.bytes + packet.at) & 0xfff;
  }
  return 0;
}

// Fills in a row of the IP columns, or returns false. It may look at up to 80 bytes past the packet, and ignores them.
inline bool DecodePacket(Packet& packet, Layout::Start start, LaneColumns& out, size_t row) {
  if (start == Layout::kOpaque) return false;
  const uint32_t version = start == Layout::kEthernet ? VersionUnderEthernet(packet) : packet.bytes[packet.at] >> 4;
  const uint8_t* ip = packet.bytes + packet.at;
  // The families are told apart by masks, since a branch between them is often mispredicted.
  const uint32_t is6 = -static_cast<uint32_t>(version == 6), is4 = ~is6;
  const uint32_t stated = LoadBig16(ip + 2 + (is6 & 2)), header = (is6 & 40) | (is4 & (ip[0] & 15) * 4);
  const uint32_t length = stated + (is6 & 40), protocol = ip[9 - (is6 & 3)];
  const bool is_usual = ((version | 2) == 6) & (ip[0] >> 4 == version) & (packet.at + 20 + (is6 & 20) <= packet.end) &
                        (header >= 20) & (length >= header) & (stated != 0) &
                        !(kIpProtocols.is_extension[protocol] & is6);
  if (!is_usual) return false;

  const uint32_t is_first = -static_cast<uint32_t>((LoadBig16(ip + 6) & 0x1fff & is4) == 0);
  const uint32_t port_bytes = kIpProtocols.port_bytes[protocol];
  // What follows the IP packet is link padding, never ports.
  const uint32_t room = std::min(length, packet.end - packet.at);
  const uint32_t has_ports = is_first & -static_cast<uint32_t>((port_bytes != 0) & (header + port_bytes <= room));
  const uint32_t word = LoadBig32(ip + header);
  const uint32_t ports = port_bytes == 4 ? word : (word >> 8 & 0xff0000) | (word >> 16 & 0xff);
  out.kind[row] = kIpv4Packet - is6;
  out.vlan[row] = packet.vlan;
  out.ip_offset[row] = packet.at;
  out.ip_length[row] = length;
  out.ip_protocol[row] = protocol;
  out.transport_offset[row] = (packet.at + header) | ~is_first;
  out.ports_ok[row] = has_ports & 1;
  out.ports[row] = ports & has_ports;
  return true;
}

}  // namespace coral
