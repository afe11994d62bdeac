// Tab-separated text as rows: the inverse of format_rows.cc. src/scan-rows.ts states the contract.
// Each scanner returns the place after what it read, or null. None passes a line feed.
#include <cstring>

#include "field_kinds.h"

namespace coral {
namespace {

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
Text ScanIpv6(Text at, uint8_t* key) {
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

// scanRows(kinds, text, end, rows, progress): `progress` holds the place in the text, the row, and the rows with times.
void ScanRows(const Napi::CallbackInfo& info) {
  const Napi::Env env = info.Env();
  const auto rows = info[3].As<Napi::Object>();
  const size_t end = CountArg(info[2]), room = CountArg(rows["count"]), stride = CountArg(rows["keyStride"]);
  const Napi::Value columns[] = {rows["keys"], rows["packets"], rows["bytes"], rows["flows"], rows["times"]};
  const std::vector<uint8_t> kinds = KindsArg(info[0], stride);
  const Text text = ArrayArg<uint8_t>(info[1], end + kPadding);
  Require(env, end == 0 || text[end - 1] == '\n', "the text must end with a line feed");
  uint8_t* keys = ArrayArg<uint8_t>(columns[0], room * stride);
  double* counters[] = {ArrayArg<double>(columns[1], room), ArrayArg<double>(columns[2], room),
                        ArrayArg<double>(columns[3], room)};
  uint32_t* times = columns[4].IsUndefined() ? nullptr : ArrayArg<uint32_t>(columns[4], room * 4);
  uint32_t* progress = ArrayArg<uint32_t>(info[4], 3);

  size_t start = progress[0], row = progress[1], timed = progress[2];
  auto scan_line = [&](Text at) -> Text {
    uint8_t* key = keys + row * stride;
    for (uint8_t kind : kinds) {
      if (!(at = ScanField(at, kind, key)) || *at++ != '\t') return nullptr;
      key += kWidths[kind];
    }
    for (int n = 0; n < 3; n++) {
      uint64_t value;
      if ((n > 0 && *at++ != '\t') || !(at = ScanNumber(at, value))) return nullptr;
      counters[n][row] = static_cast<int64_t>(value);
    }
    const bool has_times = *at == '\t';
    uint32_t unwanted[4], *span = times ? times + 4 * row : unwanted;
    if (has_times && (!(at = ScanTime(at + 1, span)) || *at != '\t' || !(at = ScanTime(at + 1, span + 2)))) {
      return nullptr;
    }
    at += *at == '\r';
    if (*at != '\n') return nullptr;
    timed += has_times;
    return at + 1;
  };
  for (Text next; start < end && row < room && (next = scan_line(text + start)); row++) start = next - text;
  progress[0] = start;
  progress[1] = row;
  progress[2] = timed;
}

}  // namespace

void ExportScanRows(Napi::Env env, Napi::Object exports) { exports["scanRows"] = Napi::Function::New<ScanRows>(env); }

}  // namespace coral
