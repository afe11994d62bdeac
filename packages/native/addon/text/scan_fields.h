// Numbers, addresses and times from text.
// Each scanner returns the place after what it read, or null. None passes a line feed.
#pragma once
#include <cstring>

#include "field_kinds.h"

namespace coral {

using Text = const uint8_t*;
// How far past a line feed a scanner may look.
constexpr size_t kPadding = 32;
constexpr uint32_t kPowers[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000};

inline bool IsDigit(uint8_t byte) { return static_cast<unsigned>(byte - '0') <= 9; }

// Eight bytes with the first lowest, each less '0'.
inline uint64_t Digits(Text at) {
  uint64_t word;
  std::memcpy(&word, at, 8);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
  word = __builtin_bswap64(word);
#endif
  return word ^ 0x3030303030303030;
}

// The top bit of each byte that is not a digit, exact up to and with the first such byte.
inline uint64_t Stops(uint64_t digits) { return ((digits + 0x7676767676767676) | digits) & 0x8080808080808080; }

inline uint32_t ValueOfEight(uint64_t digits) {
  digits = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff;
  digits = (digits * 100 + (digits >> 16)) & 0x0000ffff0000ffff;
  return digits * 10000 + (digits >> 32);
}

// Up to 15 digits. Their number varies from row to row, so no branch depends on it.
inline Text ScanNumber(Text at, uint64_t& value) {
  const uint64_t digits = Digits(at), stops = Stops(digits);
  if (stops == 0) {
    value = ValueOfEight(digits);
    const Text end = at + 15;
    for (at += 8; at < end && IsDigit(*at); at++) value = 10 * value + (*at - '0');
    return at;
  }
  const int length = __builtin_ctzll(stops) >> 3;
  if (length == 0) return nullptr;
  value = ValueOfEight(digits << (64 - 8 * length));
  return at + length;
}

inline Text ScanIpv4(Text at, uint8_t* key) {
  for (int n = 0;; n++) {
    const uint64_t digits = Digits(at);
    const int length = __builtin_ctzll(Stops(digits) | 0x8000000000) >> 3;
    if (length == 0 || length > 3) return nullptr;
    const uint32_t three = static_cast<uint32_t>(digits) << (24 - 8 * length);
    const uint32_t value = (three & 0xff) * 100 + (three >> 8 & 0xff) * 10 + (three >> 16 & 0xff);
    if (value > 0xff) return nullptr;
    key[n] = value;
    at += length;
    if (n == 3) return at;
    if (*at++ != '.') return nullptr;
  }
}

struct HexDigits {
  int8_t of[256] = {};
  constexpr HexDigits() {
    for (int n = 0; n < 256; n++) {
      const int letter = (n | 0x20) - 'a';
      of[n] = n >= '0' && n <= '9' ? n - '0' : letter >= 0 && letter < 6 ? letter + 10 : -1;
    }
  }
};
constexpr HexDigits kHex;

// Without a dotted tail.
inline Text ScanIpv6(Text at, uint8_t* key) {
  int length = 0, gap = -1;
  if (at[0] == ':' && at[1] == ':') gap = 0, at += 2;
  while (kHex.of[*at] >= 0) {
    if (length == 16) return nullptr;
    unsigned value = 0;
    for (const Text end = at + 4; at < end && kHex.of[*at] >= 0; at++) value = value << 4 | kHex.of[*at];
    key[length++] = value >> 8;
    key[length++] = value;
    if (*at != ':') break;
    if (*++at == ':' && gap < 0) {
      gap = length, at++;
    } else if (kHex.of[*at] < 0) {
      return nullptr;
    }
  }
  if (gap < 0) return length == 16 ? at : nullptr;
  if (length == 16) return nullptr;
  for (int to = 15, from = length - 1; to >= gap; to--, from--) key[to] = from >= gap ? key[from] : 0;
  return at;
}

inline Text ScanField(Text at, uint8_t kind, uint8_t* key) {
  if (kind == kIpv4) return ScanIpv4(at, key);
  if (kind == kIpv6) return ScanIpv6(at, key);
  uint64_t value;
  if (!(at = ScanNumber(at, value)) || value >> 8 * kWidths[kind]) return nullptr;
  if (kind == kU32) *key++ = value >> 24, *key++ = value >> 16;
  if (kind != kU8) *key++ = value >> 8;
  *key = value;
  return at;
}

inline Text ScanTime(Text at, uint32_t* time) {
  uint64_t seconds, fraction;
  if (!(at = ScanNumber(at, seconds)) || seconds >> 32 || *at != '.') return nullptr;
  const Text end = ScanNumber(++at, fraction);
  if (!end || end - at > 9) return nullptr;
  time[0] = seconds;
  time[1] = fraction * kPowers[9 - (end - at)];
  return end;
}

// Checks a time without reading it, which is quick for ten digits below 4,000,000,000 and nine decimals.
inline Text SkipTime(Text at) {
  const uint64_t stops = Stops(Digits(at)) | Stops(Digits(at + 2)) | Stops(Digits(at + 11)) | Stops(Digits(at + 12));
  if (stops == 0 && at[0] < '4' && at[10] == '.' && !IsDigit(at[20])) return at + 20;
  uint32_t unwanted[2];
  return ScanTime(at, unwanted);
}

}  // namespace coral
