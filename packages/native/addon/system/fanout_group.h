// Opens sockets among which Linux divides a link's packets. See PACKET_FANOUT in packet(7).
#pragma once
#include <vector>

#include "pcap_socket.h"

#ifdef __linux__
#include <linux/if_packet.h>
#endif

namespace coral {

// The sockets share `ring_bytes`, and take nothing until they are given a filter. There are none if the system or the
// device has no fan-out, or on any other failure: a lone socket then meets it again, and reports it.
inline std::vector<PcapSocket> OpenFanoutGroup([[maybe_unused]] SocketOptions options, [[maybe_unused]] size_t count) {
  std::vector<PcapSocket> sockets;
#ifdef PACKET_FANOUT_FLAG_UNIQUEID
  options.ring_bytes /= count;
  sock_filter reject = BPF_STMT(BPF_RET | BPF_K, 0);
  const sock_fprog nothing{1, &reject};
  // The hash is the same for both directions. There is no DEFRAG flag, which would join fragments and change counts.
  // The kernel gives the first socket a group that no one else has.
  uint32_t group = (PACKET_FANOUT_HASH | PACKET_FANOUT_FLAG_UNIQUEID) << 16;
  try {
    while (sockets.size() < count) {
      const int fd = sockets.emplace_back(options).fd();
      socklen_t size = sizeof group;
      if (setsockopt(fd, SOL_SOCKET, SO_ATTACH_FILTER, &nothing, sizeof nothing) != 0 ||
          setsockopt(fd, SOL_PACKET, PACKET_FANOUT, &group, size) != 0 ||
          getsockopt(fd, SOL_PACKET, PACKET_FANOUT, &group, &size) != 0) {
        return {};
      }
      group = PACKET_FANOUT_HASH << 16 | (group & 0xffff);
    }
  } catch (const PcapFailure&) {
    return {};
  }
#endif
  return sockets;
}

}  // namespace coral
