// The bytes and columns of a PacketBatch, as live packets fill them.
#pragma once
#include <cstring>

#include "pcap_socket.h"

namespace coral {

struct PacketSink {
  uint8_t* bytes;
  int32_t *offset, *captured;
  uint32_t *wire, *seconds;
  int32_t* nanos;
  size_t size, capacity, snap;
  // Each packet is to follow its record, as in a file, for the fast lane to scan.
  bool framed;
  size_t count = 0, at = 0;

  bool has_room() const { return count < capacity && at + (framed ? sizeof(LiveRecord) : 0) + snap <= size; }

  void Put(const LiveRecord& record, const uint8_t* packet) {
    if (framed) {
      std::memcpy(bytes + at, &record, sizeof record);
      at += sizeof record;
    }
    std::memcpy(bytes + at, packet, record.captured);
    offset[count] = at;
    captured[count] = record.captured;
    wire[count] = record.wire;
    seconds[count] = record.seconds;
    nanos[count++] = record.nanos;
    at += record.captured;
  }
};

}  // namespace coral
