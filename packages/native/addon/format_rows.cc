// Rows as tab-separated text. src/format-rows.ts states the contract.
#include "digits.h"
#include "field_kinds.h"

namespace coral {
namespace {

// These match src/format-rows.ts, and leave room for what digits.h scribbles.
constexpr size_t kFieldText = 40, kCounterText = 120;

char* PutField(char* out, uint8_t kind, const uint8_t* at) {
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

// formatRows(kinds, rows, from, to, out) returns the bytes written.
Napi::Value FormatRows(const Napi::CallbackInfo& info) {
  const Napi::Env env = info.Env();
  const auto rows = info[1].As<Napi::Object>();
  const size_t from = CountArg(info[2]), to = CountArg(info[3]), stride = CountArg(rows["keyStride"]);
  const Napi::Value columns[] = {rows["keys"], rows["packets"], rows["bytes"], rows["flows"], rows["times"]};
  Require(env, from <= to, "bad row range");

  const std::vector<uint8_t> kinds = KindsArg(info[0], stride);
  const uint8_t* keys = ArrayArg<uint8_t>(columns[0], to * stride);
  const double* counters[] = {ArrayArg<double>(columns[1], to), ArrayArg<double>(columns[2], to),
                              ArrayArg<double>(columns[3], to)};
  const uint32_t* times = columns[4].IsUndefined() ? nullptr : ArrayArg<uint32_t>(columns[4], to * 4);
  const size_t room = (to - from) * (kinds.size() * kFieldText + kCounterText);
  char* const start = reinterpret_cast<char*>(ArrayArg<uint8_t>(info[4], room));

  char* out = start;
  for (size_t row = from; row < to; row++) {
    const uint8_t* key = keys + row * stride;
    for (uint8_t kind : kinds) {
      out = PutField(out, kind, key);
      *out++ = '\t';
      key += kWidths[kind];
    }
    for (const double* column : counters) {
      const double value = column[row];
      Require(env, value >= 0 && value < 0x1p63, "a counter is out of range");
      out = value < 256 ? PutOctet(out, value) : PutNumber(out, static_cast<int64_t>(value));
      *out++ = '\t';
    }
    for (size_t n = 0; times && n < 4; n += 2) {
      out = PutTime(out, times[4 * row + n], times[4 * row + n + 1]);
      *out++ = '\t';
    }
    out[-1] = '\n';
  }
  return Napi::Number::New(env, out - start);
}

}  // namespace

void ExportFormatRows(Napi::Env env, Napi::Object exports) {
  exports["formatRows"] = Napi::Function::New<FormatRows>(env);
}

}  // namespace coral
