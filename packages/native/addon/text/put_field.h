// What the two formatters share.
#pragma once
#include "../pool.h"
#include "digits.h"
#include "field_kinds.h"

namespace coral {

__attribute__((always_inline)) inline char* PutField(char* out, uint8_t kind, const uint8_t* at) {
  switch (kind) {
    case kU8:
      return PutOctet(out, at[0]);
    case kU16:
      return PutShort(out, at[0] << 8 | at[1]);
    case kU32:
      return PutNumber(out, uint32_t{at[0]} << 24 | at[1] << 16 | at[2] << 8 | at[3]);
    case kIpv4:
      return PutIpv4(out, at);
    default:
      return PutIpv6(out, at);
  }
}

// Has the threads call put(at, first, last) for some rows each, which returns its end, or null for a value out of range.
// Returns where in `out` each piece starts and ends.
template <typename Put>
Napi::Value PutPieces(Napi::Env env, char* out, size_t from, size_t to, size_t piece_rows, size_t row_room, Put put) {
  const size_t pieces = (to - from + piece_rows - 1) / piece_rows;
  auto spans = Napi::Float64Array::New(env, 2 * pieces);
  double* const span = spans.Data();
  std::atomic<bool> in_range = true;
  const auto put_piece = [&](size_t n) {
    const size_t first = from + n * piece_rows, at = n * piece_rows * row_room;
    const char* end = put(out + at, first, std::min(to, first + piece_rows));
    if (!end) return void(in_range = false);
    span[2 * n] = at;
    span[2 * n + 1] = end - out;
  };
  Allocating(env, [&] { Pool::Here()->Share(pieces, put_piece); });
  Require(env, in_range, "a counter is out of range");
  return spans;
}

}  // namespace coral
