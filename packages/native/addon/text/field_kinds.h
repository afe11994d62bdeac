// The kinds of field in a key. Their numbers are those of KIND_CODES in src/text/format-twin.ts.
#pragma once
#include <vector>

#include "../arguments.h"

namespace coral {

enum Kind { kU8, kU16, kU32, kIpv4, kIpv6, kKinds };
constexpr size_t kWidths[kKinds] = {1, 2, 4, 4, 16};

// Fields that fit in keys which lie `stride` apart.
inline std::vector<uint8_t> KindsArg(const Napi::Value& value, size_t stride) {
  const uint8_t* given = ArrayArg<uint8_t>(value, 0);
  const std::vector<uint8_t> kinds(given, given + value.As<Napi::TypedArray>().ElementLength());
  size_t key_bytes = 0;
  for (uint8_t kind : kinds) {
    Require(value.Env(), kind < kKinds, "unknown field kind");
    key_bytes += kWidths[kind];
  }
  Require(value.Env(), key_bytes <= stride, "the fields are wider than the key");
  return kinds;
}

}  // namespace coral
