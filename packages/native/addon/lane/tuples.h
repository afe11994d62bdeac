// A window's decoded packets as the samples of two tables. The twin is tuple-writer.ts of @coral/flow.
#pragma once
#include <vector>

#include "columns.h"

namespace coral {

struct TuplePlan {
  size_t from, to;
  // For IPv4 addresses as they lie in memory.
  uint32_t mask;
  // The table's number for each of the window's groups.
  std::vector<uint16_t> groups;
  // Each gives the samples one more word, and begins at row `from`.
  std::vector<std::vector<uint32_t>> extras;
};

// Returns how many samples it wrote. `kWords` is the width of an address.
template <size_t kWords>
size_t WriteTuples(const uint8_t* bytes, size_t size, const LaneColumns& in, const TuplePlan& plan, uint8_t* samples) {
  constexpr uint8_t kFamily = kWords == 1 ? kIpv4Packet : kIpv6Packet;
  constexpr size_t kSourceAt = kWords == 1 ? 12 : 8, kAddresses = 8 * kWords;
  // Picking the rows first spares the loop below a branch on the family.
  uint16_t rows[kBatchCapacity + 1];
  size_t count = 0;
  for (size_t row = plan.from, to = plan.to; row < to; row++) {
    rows[count] = row;
    count += in.kind[row] == kFamily;
  }

  const size_t stride = kAddresses + 20 + 4 * plan.extras.size(), last_group = plan.groups.size() - 1;
  const uint16_t* const groups = plan.groups.data();
  const uint64_t mask = uint64_t{plan.mask} << 32 | plan.mask;
  uint8_t* sample = samples;
  for (size_t n = 0; n < count; n++, sample += stride) {
    const size_t row = rows[n];
    // TypeScript writes to these columns too, so what they hold is kept within bounds.
    const uint8_t* addresses = bytes + std::min<size_t>(static_cast<uint32_t>(in.ip_offset[row]), size) + kSourceAt;
    const uint64_t group = groups[std::min<size_t>(in.group[row], last_group)];
    const uint64_t ports = __builtin_bswap32(in.ports[row]);
    const uint64_t rest = in.ip_protocol[row] | in.ports_ok[row] << 8 | ports << 16 | group << 48;
    const uint32_t packet[] = {in.ip_length[row], in.seconds[row], static_cast<uint32_t>(in.nanos[row])};
    if (kWords == 1) {
      const uint64_t both = LoadLittle<uint64_t>(addresses) & mask;
      std::memcpy(sample, &both, 8);
    } else {
      std::memcpy(sample, addresses, kAddresses);
    }
    std::memcpy(sample + kAddresses, &rest, 8);
    for (size_t word = 0; word < 3; word++) std::memcpy(sample + kAddresses + 8 + 4 * word, packet + word, 4);
  }
  for (size_t word = 0; word < plan.extras.size(); word++) {
    const uint32_t* extra = plan.extras[word].data();
    uint8_t* at = samples + kAddresses + 20 + 4 * word;
    for (size_t n = 0; n < count; n++, at += stride) std::memcpy(at, extra + (rows[n] - plan.from), 4);
  }
  return count;
}

}  // namespace coral
