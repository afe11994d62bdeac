// Rows as tab-separated text. src/text/format-rows.ts states the contract.
#include <cstring>

#include "../pool.h"
#include "../table/row_columns.h"
#include "digits.h"
#include "field_kinds.h"

namespace coral {
namespace {

// These match src/text/format-rows.ts, and leave room for what digits.h scribbles.
constexpr size_t kFieldText = 40, kCounterText = 120;
constexpr size_t kPieceRows = 8192;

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

// A `Cells` of src/text/format-rows.ts.
struct Cells {
  const double* values;
  size_t longest;
  // Null where the values are numbers.
  const uint8_t* text = nullptr;
  const int32_t* spans = nullptr;
  size_t text_bytes = 0, texts = 0;
};

std::vector<Cells> CellsArg(const Napi::Value& value, size_t rows) {
  std::vector<Cells> all;
  for (uint32_t n = 0; value.IsArray() && n < value.As<Napi::Array>().Length(); n++) {
    const auto given = value.As<Napi::Array>().Get(n).As<Napi::Object>();
    Cells cells{ArrayArg<double>(given.Get("values"), rows), CountArg(given.Get("longest"))};
    if (const Napi::Value texts = given.Get("texts"); !texts.IsUndefined()) {
      const Napi::Value bytes = texts.As<Napi::Object>().Get("bytes"), spans = texts.As<Napi::Object>().Get("spans");
      cells.text = ArrayArg<uint8_t>(bytes, 1);
      cells.spans = ArrayArg<int32_t>(spans, 0);
      cells.text_bytes = bytes.As<Napi::TypedArray>().ElementLength();
      cells.texts = spans.As<Napi::TypedArray>().ElementLength() / 2;
    }
    Require(value.Env(), cells.longest >= (cells.text ? 1 : 20), "too little room for a cell");
    all.push_back(cells);
  }
  return all;
}

// Returns null where the value is out of range.
char* PutCell(char* out, const Cells& cells, double value) {
  if (value != value) {
    *out = '-';
    return out + 1;
  }
  if (!(value >= 0 && value < (cells.text ? cells.texts : 0x1p63))) return nullptr;
  const auto number = static_cast<int64_t>(value);
  if (!cells.text) return number < 256 ? PutOctet(out, number) : PutNumber(out, number);
  const size_t start = cells.spans[2 * number], end = cells.spans[2 * number + 1];
  if (start > end || end > cells.text_bytes || end - start > cells.longest) return nullptr;
  std::memcpy(out, cells.text + start, end - start);
  return out + (end - start);
}

struct Columns {
  const std::vector<uint8_t>& kinds;
  const uint8_t* keys;
  size_t stride;
  const double* counters[3];
  const uint32_t* times;
  const std::vector<Cells>& cells;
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
  const Cells *const first_cells = table.cells.data(), *const cells_end = first_cells + table.cells.size();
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
    for (const Cells* cells = first_cells; cells < cells_end; cells++) {
      if (!(out = PutCell(out, *cells, cells->values[row]))) return nullptr;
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

// formatPieces(kinds, rows, from, to, out, cells) returns where in `out` each piece of text starts and ends.
Napi::Value FormatPieces(const Napi::CallbackInfo& info) {
  const Napi::Env env = info.Env();
  const RowColumns rows(info[1]);
  const size_t from = CountArg(info[2]), to = CountArg(info[3]);
  Require(env, from <= to && to <= rows.count, "bad row range");

  const std::vector<uint8_t> kinds = KindsArg(info[0], rows.stride);
  const std::vector<Cells> cells = CellsArg(info[5], rows.count);
  size_t row_room = kinds.size() * kFieldText + kCounterText;
  for (const Cells& each : cells) row_room += each.longest + 1;
  const size_t room = (to - from) * row_room;
  char* const start = reinterpret_cast<char*>(ArrayArg<uint8_t>(info[4], room));

  const Columns table{kinds,      rows.keys, rows.stride, {rows.counters[0], rows.counters[1], rows.counters[2]},
                      rows.times, cells};
  const size_t pieces = (to - from + kPieceRows - 1) / kPieceRows;
  auto spans = Napi::Float64Array::New(env, 2 * pieces);
  double* const span = spans.Data();
  std::atomic<bool> in_range = true;
  Pool::Here()->Share(pieces, [&](size_t n) {
    const size_t first = from + n * kPieceRows, at = n * kPieceRows * row_room;
    const char* end = PutRows(start + at, table, first, std::min(to, first + kPieceRows));
    if (!end) return void(in_range = false);
    span[2 * n] = at;
    span[2 * n + 1] = end - start;
  });
  Require(env, in_range, "a counter is out of range");
  return spans;
}

}  // namespace

void ExportFormatRows(Napi::Env env, Napi::Object exports) {
  exports["formatPieces"] = Napi::Function::New<FormatPieces>(env);
}

}  // namespace coral
