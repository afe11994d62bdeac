// Rows as tab-separated text. src/text/format-rows.ts states the contract.
#include <cstring>

#include "../table/row_columns.h"
#include "put_field.h"

namespace coral {
namespace {

// These match src/text/format-rows.ts, and leave room for what digits.h scribbles.
constexpr size_t kFieldText = 40, kCounterText = 120;
constexpr size_t kPieceRows = 8192;

struct Columns {
  const std::vector<uint8_t>& kinds;
  const uint8_t* keys;
  size_t stride;
  const double* counters[3];
  const uint32_t* times;
};

// The fields of a key, where they are known at compile time.
template <uint8_t... kKinds>
struct FixedKey {
  static bool Is(const std::vector<uint8_t>& kinds) { return kinds == std::vector<uint8_t>{kKinds...}; }

  char* Put(char* out, const uint8_t* key) const {
    ((out = PutField(out, kKinds, key), *out++ = '\t', key += kWidths[kKinds]), ...);
    return out;
  }
};

struct AnyKey {
  const uint8_t *first, *end;

  char* Put(char* out, const uint8_t* key) const {
    for (const uint8_t* kind = first; kind < end; key += kWidths[*kind++]) {
      out = PutField(out, *kind, key);
      *out++ = '\t';
    }
    return out;
  }
};

// Returns null where a counter is out of range.
template <typename Key>
char* PutRows(char* out, const Key key, const Columns table, size_t from, size_t to) {
  TimeWriter times;
  for (size_t row = from; row < to; row++) {
    out = key.Put(out, table.keys + row * table.stride);
    for (const double* column : table.counters) {
      const double value = column[row];
      if (!(value >= 0 && value < 0x1p63)) return nullptr;
      out = PutNumber(out, static_cast<int64_t>(value));
      *out++ = '\t';
    }
    for (size_t n = 0; table.times && n < 4; n += 2) {
      out = times.Put(out, table.times[4 * row + n], table.times[4 * row + n + 1]);
      *out++ = '\t';
    }
    out[-1] = '\n';
  }
  return out;
}

char* PutRows(char* out, const Columns& table, size_t from, size_t to) {
  using Tuple4 = FixedKey<kIpv4, kIpv4, kU8, kU8, kU16, kU16>;
  if (Tuple4::Is(table.kinds)) return PutRows(out, Tuple4(), table, from, to);
  return PutRows(out, AnyKey{table.kinds.data(), table.kinds.data() + table.kinds.size()}, table, from, to);
}

// formatPieces(kinds, rows, from, to, out) returns where in `out` each piece of text starts and ends.
Napi::Value FormatPieces(const Napi::CallbackInfo& info) {
  const Napi::Env env = info.Env();
  const RowColumns rows(info[1]);
  const size_t from = CountArg(info[2]), to = CountArg(info[3]);
  Require(env, from <= to && to <= rows.count, "bad row range");

  const std::vector<uint8_t> kinds = KindsArg(info[0], rows.stride);
  const size_t row_room = kinds.size() * kFieldText + kCounterText;
  char* const out = reinterpret_cast<char*>(ArrayArg<uint8_t>(info[4], (to - from) * row_room));
  const Columns table{kinds, rows.keys, rows.stride, {rows.counters[0], rows.counters[1], rows.counters[2]}, rows.times};
  return PutPieces(env, out, from, to, kPieceRows, row_room,
                   [&](char* at, size_t first, size_t last) { return PutRows(at, table, first, last); });
}

}  // namespace

void ExportFormatRows(Napi::Env env, Napi::Object exports) {
  exports["formatPieces"] = Napi::Function::New<FormatPieces>(env);
}

}  // namespace coral
