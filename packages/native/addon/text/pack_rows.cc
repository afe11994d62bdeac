// Rows to packed entries and back. src/text/pack-rows.ts states the contract.
#include <cstring>

#include "../arguments.h"
#include "../table/row_columns.h"

namespace coral {
namespace {

// The head, three counters and the times, and what copying whole words may touch beyond them.
constexpr size_t kMostBesideKey = 2 + 3 * 4 + 16 + 8;
constexpr uint32_t kCountLimit = 1 << 30, kNanosLimit = 1'000'000'000;

uint32_t LoadBig(const uint8_t* at) {
  uint32_t word;
  std::memcpy(&word, at, 4);
  return __builtin_bswap32(word);
}

void StoreBig(uint8_t* at, uint32_t word) {
  word = __builtin_bswap32(word);
  std::memcpy(at, &word, 4);
}

void CopyKey(uint8_t* to, const uint8_t* from, size_t width) {
  for (size_t n = 0; n < width; n += 8) std::memcpy(to + n, from + n, 8);
}

bool Suits(size_t width, const RowColumns& rows) {
  return width > 0 && width < 255 && (width + 7) / 8 * 8 <= rows.stride;
}

// packRows(width, rows, out, progress)
void PackRows(const Napi::CallbackInfo& info) {
  const RowColumns rows(info[1]);
  const size_t width = CountArg(info[0]);
  uint8_t* out = ArrayArg<uint8_t>(info[2], 0);
  const size_t room = info[2].As<Napi::TypedArray>().ElementLength();
  uint32_t* progress = ArrayArg<uint32_t>(info[3], 2);
  if (!Suits(width, rows)) return;
  size_t start = progress[0], row = progress[1];
  for (; row < rows.count && start + width + kMostBesideKey <= room; row++) {
    uint8_t* at = out + start;
    *at++ = width;
    *at++ = rows.times != nullptr;
    CopyKey(at, rows.keys + row * rows.stride, width);
    at += width;
    bool usual = true;
    for (const double* column : rows.counters) {
      const uint32_t count = column[row] >= 0 && column[row] < kCountLimit ? column[row] : 0;
      usual &= count == column[row];
      const uint32_t size = (count >= 1 << 6) + (count >= 1 << 14);
      StoreBig(at, size << 30 | count << (32 - (8 << size)));
      at += 1 << size;
    }
    if (!usual) break;
    for (size_t n = 0; rows.times && n < 4; n++, at += 4) StoreBig(at, rows.times[4 * row + n]);
    start = at - out;
  }
  progress[0] = start;
  progress[1] = row;
}

// unpackRows(width, bytes, end, rows, progress)
void UnpackRows(const Napi::CallbackInfo& info) {
  const RowColumns rows(info[3]);
  const size_t width = CountArg(info[0]), end = CountArg(info[2]);
  const uint8_t* bytes = ArrayArg<uint8_t>(info[1], end + 512);
  uint32_t* progress = ArrayArg<uint32_t>(info[4], 3);
  if (!Suits(width, rows)) return;
  size_t start = progress[0], row = progress[1], timed = progress[2];
  for (; row < rows.count && start < end; row++) {
    const uint8_t* at = bytes + start;
    const uint8_t has_times = at[1];
    if (at[0] != width || has_times > 1) break;
    CopyKey(rows.keys + row * rows.stride, at + 2, width);
    at += 2 + width;
    bool usual = true;
    for (double* column : rows.counters) {
      const uint32_t word = LoadBig(at), size = word >> 30;
      usual &= size < 3;
      column[row] = word % kCountLimit >> ((32 - (8 << size)) & 31);
      at += 1 << size;
    }
    if (has_times) {
      usual &= LoadBig(at + 4) < kNanosLimit && LoadBig(at + 12) < kNanosLimit;
      for (size_t n = 0; rows.times && n < 4; n++) rows.times[4 * row + n] = LoadBig(at + 4 * n);
      at += 16;
    }
    if (!usual || at > bytes + end) break;
    timed += has_times;
    start = at - bytes;
  }
  progress[0] = start;
  progress[1] = row;
  progress[2] = timed;
}

}  // namespace

void ExportPackRows(Napi::Env env, Napi::Object exports) {
  exports["packRows"] = Napi::Function::New<PackRows>(env);
  exports["unpackRows"] = Napi::Function::New<UnpackRows>(env);
}

}  // namespace coral
