// Any columns as lines in any style. src/text/format-columns.ts states the contract.
#include <string>

#include "put_field.h"

namespace coral {
namespace {

// These follow the kinds of a key's fields. They and the room match src/text/format-columns.ts.
enum CellKind { kEitherIp = kKinds, kAscii, kTime, kNumber, kLabel, kCellKinds };
constexpr size_t kCellRoom = 64, kPieceRows = 256;

// Short enough, mostly, to be copied in one step that scribbles past its end.
struct Text {
  explicit Text(const Napi::Value& value) : bytes(value.As<Napi::String>()), length(bytes.size()) {
    bytes.copy(head, sizeof head);
  }

  char* Put(char* out) const {
    if (length <= 16) std::memcpy(out, head, 16);
    else std::memcpy(out, bytes.data(), length);
    return out + length;
  }

  std::string bytes;
  size_t length;
  char head[16] = {};
};

struct Column {
  Column(const Napi::Object& given, size_t rows)
      : kind(CountArg(given.Get("code"))), before(given.Get("before")), missing(given.Get("missing")) {
    Require(given.Env(), kind < kCellKinds, "unknown kind of cell");
    if (kind < kNumber) {
      stride = CountArg(given.Get("stride"));
      width = kind < kKinds ? kWidths[kind] : kind == kEitherIp ? 17 : kind == kTime ? 8 : CountArg(given.Get("width"));
      bytes = ArrayArg<uint8_t>(given.Get("bytes"), rows == 0 ? 0 : (rows - 1) * stride + width);
    } else {
      values = ArrayArg<double>(given.Get("values"), rows);
    }
    if (kind == kNumber) {
      width = CountArg(given.Get("decimals"));
      Require(given.Env(), width <= 9, "too many decimals");
      for (size_t n = 0; n < width; n++) scale *= 10;
    }
    if (kind == kLabel) {
      const Napi::Value all = given.Get("bytes"), places = given.Get("spans");
      bytes = ArrayArg<uint8_t>(all, 0);
      spans = ArrayArg<int32_t>(places, 0);
      text_bytes = all.As<Napi::TypedArray>().ElementLength();
      texts = places.As<Napi::TypedArray>().ElementLength() / 2;
      width = CountArg(given.Get("width"));
    }
  }

  size_t room() const { return before.length + missing.length + kCellRoom + width; }

  // These return null where a value is out of range.
  static char* PutWhole(char* out, double value) {
    return value >= 0 && value < 0x1p63 ? PutNumber(out, static_cast<int64_t>(value)) : nullptr;
  }

  char* PutDecimal(char* out, double value) const {
    if (!(value >= 0 && value < 0x1p63)) return nullptr;
    auto whole = static_cast<int64_t>(value);
    auto fraction = static_cast<uint32_t>((value - whole) * scale + 0.5);
    if (fraction == scale) whole++, fraction = 0;
    // The leading 1 keeps the fraction's zeros, and gives way to the point.
    char* const point = PutNumber(out, whole);
    out = PutNumber(point, uint64_t{scale} + fraction);
    *point = '.';
    return out;
  }

  char* PutLabel(char* out, double value) const {
    if (!(value >= 0 && value < texts)) return nullptr;
    const auto number = static_cast<int64_t>(value);
    const size_t start = spans[2 * number], end = spans[2 * number + 1];
    if (start > end || end > text_bytes || end - start > width) return nullptr;
    if (end - start <= 16 && start + 16 <= text_bytes) std::memcpy(out, bytes + start, 16);
    else std::memcpy(out, bytes + start, end - start);
    return out + (end - start);
  }

  // Adds this column's cell to each of some lines, and moves their `ends` on.
  template <typename Put>
  bool Append(char** ends, size_t from, size_t count, Put put) const {
    for (size_t n = 0; n < count; n++) {
      if (!(ends[n] = put(before.Put(ends[n]), from + n))) return false;
    }
    return true;
  }

  bool Append(char** ends, size_t from, size_t count, TimeWriter& times) const {
    const auto from_values = [&](auto put) {
      return Append(ends, from, count, [&](char* out, size_t row) {
        return values[row] != values[row] ? missing.Put(out) : put(out, values[row]);
      });
    };
    const auto from_bytes = [&](auto put) {
      return Append(ends, from, count, [&](char* out, size_t row) { return put(out, bytes + row * stride); });
    };
    if (kind == kLabel) return from_values([&](char* out, double value) { return PutLabel(out, value); });
    if (kind == kNumber && width > 0) return from_values([&](char* out, double value) { return PutDecimal(out, value); });
    if (kind == kNumber) return from_values([](char* out, double value) { return PutWhole(out, value); });
    if (kind < kKinds) return from_bytes([&](char* out, const uint8_t* cell) { return PutField(out, kind, cell); });
    if (kind == kEitherIp) {
      return from_bytes([](char* out, const uint8_t* ip) { return ip[16] == 4 ? PutIpv4(out, ip) : PutIpv6(out, ip); });
    }
    if (kind == kAscii) return from_bytes([&](char* out, const uint8_t* cell) { return std::copy_n(cell, width, out); });
    return from_bytes([&](char* out, const uint8_t* cell) {
      uint32_t time[2];
      std::memcpy(time, cell, 8);
      return times.Put(out, time[0], time[1]);
    });
  }

  size_t kind;
  Text before, missing;
  const uint8_t* bytes = nullptr;
  const double* values = nullptr;
  const int32_t* spans = nullptr;
  // A cell's bytes, a number's decimals or the longest label.
  size_t width = 0;
  size_t stride = 0, text_bytes = 0, texts = 0;
  uint32_t scale = 1;
};

// A few lines at a time are written column by column, in tight loops whose cache misses overlap, and then joined.
char* PutLines(char* out, const std::vector<Column>& columns, const Text& ending, size_t room, size_t from, size_t to) {
  constexpr size_t kAtOnce = 32;
  // An odd number of cache lines apart, so that the lines do not compete for one set.
  const size_t apart = ((room / 64 + 1) | 1) * 64;
  const std::unique_ptr<char[]> lines(new char[kAtOnce * apart]);
  TimeWriter times;
  for (char* ends[kAtOnce]; from < to; from += kAtOnce) {
    const size_t count = std::min(kAtOnce, to - from);
    for (size_t n = 0; n < count; n++) ends[n] = &lines[n * apart];
    for (const Column& column : columns) {
      if (!column.Append(ends, from, count, times)) return nullptr;
    }
    for (size_t n = 0; n < count; n++) out = std::copy(&lines[n * apart], ending.Put(ends[n]), out);
  }
  return out;
}

// formatColumns(columns, ending, from, to, out) returns where in `out` each piece of text starts and ends.
Napi::Value FormatColumns(const Napi::CallbackInfo& info) {
  const Napi::Env env = info.Env();
  const Text ending(info[1]);
  const size_t from = CountArg(info[2]), to = CountArg(info[3]);
  Require(env, from <= to && info[0].IsArray(), "bad row range");
  const auto given = info[0].As<Napi::Array>();
  std::vector<Column> columns;
  size_t row_room = ending.length + kCellRoom;
  for (uint32_t n = 0; n < given.Length(); n++) row_room += columns.emplace_back(given.Get(n).As<Napi::Object>(), to).room();
  char* const out = reinterpret_cast<char*>(ArrayArg<uint8_t>(info[4], (to - from) * row_room));
  return PutPieces(env, out, from, to, kPieceRows, row_room,
                   [&](char* at, size_t first, size_t last) { return PutLines(at, columns, ending, row_room, first, last); });
}

}  // namespace

void ExportFormatColumns(Napi::Env env, Napi::Object exports) {
  exports["formatColumns"] = Napi::Function::New<FormatColumns>(env);
}

}  // namespace coral
