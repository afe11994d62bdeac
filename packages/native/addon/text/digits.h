// Numbers and addresses as text. Each function returns the end of its text, and may scribble 8 bytes past it.
#pragma once
#include <array>
#include <cstdint>
#include <cstring>

namespace coral {

// Each number's four digits as the values 0 to 9, the first in the lowest byte.
struct FourDigits {
  uint32_t of[10000] = {};
  constexpr FourDigits() {
    for (uint32_t n = 0; n < 10000; n++) of[n] = n / 1000 | n / 100 % 10 << 8 | n / 10 % 10 << 16 | n % 10 << 24;
  }
};
inline constexpr FourDigits kFourDigits;

inline uint64_t EightDigits(uint32_t value) {
  return kFourDigits.of[value / 10000] | uint64_t{kFourDigits.of[value % 10000]} << 32;
}

inline char* PutDigits(char* out, uint64_t digits, unsigned count) {
  digits |= 0x3030303030303030;
  std::memcpy(out, &digits, 8);
  return out + count;
}

inline char* PutShort(char* out, uint32_t below_1e8) {
  const uint64_t digits = EightDigits(below_1e8);
  const unsigned zeros = __builtin_ctzll(digits | uint64_t{1} << 56) / 8u;
  return PutDigits(out, digits >> 8 * zeros, 8 - zeros);
}

inline char* PutNumber(char* out, uint64_t value) {
  constexpr uint64_t kEight = 100000000;
  if (value < kEight) return PutShort(out, value);
  const uint64_t high = value / kEight;
  out = high < kEight ? PutShort(out, high) : PutDigits(PutShort(out, high / kEight), EightDigits(high % kEight), 8);
  return PutDigits(out, EightDigits(value % kEight), 8);
}

// Remembers the text of recent seconds, of which a table has few.
class TimeWriter {
 public:
  char* Put(char* out, uint32_t seconds, uint32_t nanos) {
    Second& known = known_[seconds % known_.size()];
    if (known.seconds != seconds) {
      char* end = PutNumber(known.text, known.seconds = seconds);
      *end++ = '.';
      known.length = end - known.text;
    }
    std::memcpy(out, known.text, 16);
    out += known.length;
    const uint32_t tenths = nanos / 100000000;
    *out++ = '0' + tenths % 10;
    return PutDigits(out, EightDigits(nanos - 100000000 * tenths), 8);
  }

 private:
  struct Second {
    uint32_t seconds = 0, length = 2;
    char text[24] = "0.";
  };
  std::array<Second, 128> known_;
};

// Each byte's digits, with their count in the last place.
struct Octets {
  uint8_t text[256][4] = {};
  constexpr Octets() {
    for (int value = 0; value < 256; value++) {
      int length = 0;
      if (value >= 100) text[value][length++] = '0' + value / 100;
      if (value >= 10) text[value][length++] = '0' + value / 10 % 10;
      text[value][length++] = '0' + value % 10;
      text[value][3] = length;
    }
  }
};
inline constexpr Octets kOctets;

inline char* PutOctet(char* out, uint8_t value) {
  std::memcpy(out, kOctets.text[value], 4);
  return out + kOctets.text[value][3];
}

inline char* PutIpv4(char* out, const uint8_t* address) {
  uint32_t octets[4];
  for (int n = 0; n < 4; n++) std::memcpy(octets + n, kOctets.text[address[n]], 4);
  for (const uint32_t octet : octets) {
    std::memcpy(out, &octet, 4);
    out += octet >> 24;
    *out++ = '.';
  }
  return out - 1;
}

inline char* PutHex(char* out, uint32_t below_65536) {
  const uint32_t pairs = below_65536 >> 8 | (below_65536 & 0xff) << 16;
  const uint32_t digits = (pairs >> 4 & 0x000f000f) | (pairs & 0x000f000f) << 8;
  const uint32_t letters = (digits + 0x06060606) >> 4 & 0x01010101;
  const int zeros = __builtin_ctz(digits | 1 << 24) / 8;
  const uint32_t text = (digits + 0x30303030 + 39 * letters) >> 8 * zeros;
  std::memcpy(out, &text, 4);
  return out + 4 - zeros;
}

inline char* PutIpv6(char* out, const uint8_t* address) {
  unsigned groups[8];
  int gap_start = -1, gap_length = 1;
  for (int n = 0, run = 0; n < 8; n++) {
    groups[n] = address[2 * n] << 8 | address[2 * n + 1];
    run = groups[n] == 0 ? run + 1 : 0;
    if (run > gap_length) gap_start = n + 1 - run, gap_length = run;
  }
  const bool dotted = gap_start == 0 && (gap_length == 6 || (gap_length == 5 && groups[5] == 0xffff));
  for (int n = 0; n < 8; n++) {
    if (n == gap_start) {
      *out++ = ':';
      n += gap_length - 1;
      if (n == 7) *out++ = ':';
      continue;
    }
    if (n > 0) *out++ = ':';
    if (n == 6 && dotted) return PutIpv4(out, address + 12);
    out = PutHex(out, groups[n]);
  }
  return out;
}

}  // namespace coral
