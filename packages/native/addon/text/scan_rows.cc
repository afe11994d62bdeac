// Tab-separated text as rows: the inverse of format_rows.cc. src/text/scan-rows.ts states the contract.
#include <algorithm>

#include "field_kinds.h"
#include "../table/row_columns.h"
#include "scan_fields.h"
#include "../pool.h"

namespace coral {
namespace {

// A long text is shared with a second thread, once its first rows have shown that it is of the usual kind.
constexpr size_t kBytesForTwoThreads = 96 << 10, kTrialRows = 64;

struct Progress {
  size_t start, row, timed;
};

class LineScanner {
 public:
  LineScanner(const std::vector<uint8_t>& kinds, Text text, const RowColumns& rows)
      : kinds_(kinds), text_(text), rows_(rows) {}

  // Goes on to `end` or to row `room`, unless `halted` is set first.
  Progress Scan(Progress done, size_t end, size_t room, const std::atomic<bool>& halted) const {
    for (Text next; done.start < end && done.row < room && !halted.load(std::memory_order_relaxed); done.row++) {
      if (!(next = ScanLine(text_ + done.start, done.row, done.timed))) break;
      done.start = next - text_;
    }
    return done;
  }

 private:
  // Returns where the next line begins, or null.
  Text ScanLine(Text at, size_t row, size_t& timed) const {
    uint8_t* key = rows_.keys + row * rows_.stride;
    for (uint8_t kind : kinds_) {
      if (!(at = ScanField(at, kind, key)) || *at++ != '\t') return nullptr;
      key += kWidths[kind];
    }
    for (int n = 0; n < 3; n++) {
      uint64_t value;
      if ((n > 0 && *at++ != '\t') || !(at = ScanNumber(at, value))) return nullptr;
      rows_.counters[n][row] = static_cast<int64_t>(value);
    }
    const bool has_times = *at == '\t';
    for (int n = 0; has_times && n < 2; n++) {
      if (*at++ != '\t') return nullptr;
      if (!(at = rows_.times ? ScanTime(at, rows_.times + 4 * row + 2 * n) : SkipTime(at))) return nullptr;
    }
    at += *at == '\r';
    if (*at != '\n') return nullptr;
    timed += has_times;
    return at + 1;
  }

  const std::vector<uint8_t>& kinds_;
  const Text text_;
  const RowColumns rows_;
};

size_t CountLines(Text at, Text end) {
  size_t lines = 0;
  // In runs that a byte can count, which the compiler turns into vector code.
  for (; end - at >= 128; at += 128) {
    uint8_t in_run = 0;
    for (int n = 0; n < 128; n++) in_run += at[n] == '\n';
    lines += in_run;
  }
  return lines + std::count(at, end, '\n');
}

// scanRows(kinds, text, end, rows, progress)
void ScanRows(const Napi::CallbackInfo& info) {
  const RowColumns rows(info[3]);
  const size_t end = CountArg(info[2]);
  const std::vector<uint8_t> kinds = KindsArg(info[0], rows.stride);
  const Text text = ArrayArg<uint8_t>(info[1], end + kPadding);
  Require(info.Env(), end == 0 || text[end - 1] == '\n', "the text must end with a line feed");
  uint32_t* progress = ArrayArg<uint32_t>(info[4], 3);

  const LineScanner scanner(kinds, text, rows);
  std::atomic<bool> halted = false;
  const size_t trial = std::min<size_t>(rows.count, progress[1] + kTrialRows);
  Progress done = scanner.Scan({progress[0], progress[1], progress[2]}, end, trial, halted);
  if (done.row == trial && done.start + kBytesForTwoThreads < end) {
    const size_t middle = std::find(text + (done.start + end) / 2, text + end, '\n') + 1 - text;
    Progress second{middle, done.row + CountLines(text + done.start, text + middle), 0};
    Pool::Here()->Share(2, [&](size_t half) {
      if (half == 1) return void(second = scanner.Scan(second, end, rows.count, halted));
      done = scanner.Scan(done, middle, rows.count, halted);
      halted = done.start < middle;
    });
    if (!halted) done = {second.start, second.row, done.timed + second.timed};
  } else {
    done = scanner.Scan(done, end, rows.count, halted);
  }
  progress[0] = done.start;
  progress[1] = done.row;
  progress[2] = done.timed;
}

}  // namespace

void ExportScanRows(Napi::Env env, Napi::Object exports) { exports["scanRows"] = Napi::Function::New<ScanRows>(env); }

}  // namespace coral
