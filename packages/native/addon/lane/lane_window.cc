// `LaneCore` of src/lane/lane-window.ts: a window of a trace's bytes, and the jobs that work on it.
#include <unistd.h>

#include "../table/counter_table_binding.h"
#include "scan.h"
#include "tuples.h"

namespace coral {
namespace {

constexpr size_t kWindowBytes = 800 << 10;
constexpr size_t kHeadroomBytes = 128 << 20;
// Read past the end of a range, in the hope that its last record ends within this.
constexpr size_t kUsualOverhang = 2048;

struct WindowMemory {
  uint8_t bytes[kWindowBytes + kWindowPadding];
  LaneColumns columns;
};

Layout LayoutArg(const Napi::Value& value) {
  constexpr size_t kHeadWords = sizeof(Layout::Head) / 4, kLinkWords = sizeof(Layout::Link) / 4;
  const int32_t* words = ArrayArg<int32_t>(value, kHeadWords + kLinkWords);
  Layout layout;
  layout.links.resize((value.As<Napi::TypedArray>().ElementLength() - kHeadWords) / kLinkWords);
  std::memcpy(&layout.head, words, sizeof layout.head);
  std::memcpy(layout.links.data(), words + kHeadWords, layout.links.size() * sizeof(Layout::Link));
  for (const Layout::Link& link : layout.links) {
    Require(value.Env(), (link.tick == 1 || link.tick == 1000) && link.gap >= 0 && link.gap <= 64, "bad layout");
  }
  return layout;
}

class LaneWindow : public Napi::ObjectWrap<LaneWindow> {
 public:
  explicit LaneWindow(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    Allocating(info.Env(), [&] {
      // A reader can do without a window, and Node cannot do without the last of the memory.
      const Pages headroom(kHeadroomBytes);
      pages_ = std::make_shared<Pages>(std::max(sizeof(WindowMemory), Pages::kHuge));
    });
    memory_ = reinterpret_cast<WindowMemory*>(pages_->words());
    // The buffer shares the pages, since either it or this may be collected first.
    const auto release = [](Napi::Env, void*, std::shared_ptr<Pages>* pages) { delete pages; };
    auto self = info.This().As<Napi::Object>();
    self["memory"] = Napi::ArrayBuffer::New(info.Env(), memory_, sizeof *memory_, +release, new auto(pages_));
    self["capacity"] = static_cast<double>(kWindowBytes);
    self["columnsAt"] = static_cast<double>(offsetof(WindowMemory, columns));
  }

  ~LaneWindow() { AwaitJobs(); }

  // readRange(fd, position, size, layout)
  void ReadRange(const Napi::CallbackInfo& info) {
    const int fd = CountArg(info[0]);
    const int64_t position = info[1].As<Napi::Number>().Int64Value();
    const size_t size = CountArg(info[2]);
    Require(info.Env(), size + kUsualOverhang <= kWindowBytes, "the range is too long");
    Layout layout = LayoutArg(info[3]);
    AwaitJobs();
    Post(Pool::kReading, [=, layout = std::move(layout)] { ReadAndScan(fd, position, size, layout); });
  }

  // scan(start, limit, length, layout)
  void Scan(const Napi::CallbackInfo& info) {
    const size_t start = CountArg(info[0]), limit = CountArg(info[1]), length = CountArg(info[2]);
    Require(info.Env(), start <= length && length <= kWindowBytes, "no such bytes");
    const Layout layout = LayoutArg(info[3]);
    AwaitJobs();
    ScanRecords(memory_->bytes, start, limit, length, layout, memory_->columns);
  }

  // count(ipv4, ipv6, from, to, mask, groups, extras)
  void Count(const Napi::CallbackInfo& info) {
    const Napi::Env env = info.Env();
    Allocating(env, [&] {
      TuplePlan plan = PlanArg(info);
      const std::array<ShardedCounting*, 2> tables = {TableArg(info[0], 2, plan), TableArg(info[1], 5, plan)};
      std::array<uint64_t, 2> parcels{};
      if (tables[0]) parcels[0] = tables[0]->Open();
      try {
        if (tables[1]) parcels[1] = tables[1]->Open();
      } catch (const std::bad_alloc&) {
        if (tables[0]) tables[0]->Send(parcels[0]);
        throw;
      }
      Post(Pool::kSorting, [=, plan = std::move(plan)] {
        if (tables[0]) SendTuples<1>(plan, *tables[0], parcels[0]);
        if (tables[1]) SendTuples<4>(plan, *tables[1], parcels[1]);
      });
    });
  }

  void Settle(const Napi::CallbackInfo&) { AwaitJobs(); }

 private:
  static TuplePlan PlanArg(const Napi::CallbackInfo& info) {
    TuplePlan plan{CountArg(info[2]), CountArg(info[3]), static_cast<uint32_t>(CountArg(info[4])), {}, {}};
    Require(info.Env(), plan.from <= plan.to && plan.to <= kBatchCapacity && info[6].IsArray(), "bad plan");
    const uint16_t* groups = ArrayArg<uint16_t>(info[5], 1);
    plan.groups.assign(groups, groups + info[5].As<Napi::TypedArray>().ElementLength());
    const auto extras = info[6].As<Napi::Array>();
    for (uint32_t n = 0; n < extras.Length(); n++) {
      const int32_t* extra = ArrayArg<int32_t>(extras.Get(n), plan.to - plan.from);
      plan.extras.emplace_back(extra, extra + (plan.to - plan.from));
    }
    return plan;
  }

  // Null for a family that is not counted.
  static ShardedCounting* TableArg(const Napi::Value& value, size_t key_words, const TuplePlan& plan) {
    if (value.IsUndefined()) return nullptr;
    CounterTable& table = CounterTableArg(value);
    const CounterRules& rules = table.rules();
    const bool fits = rules.key_words == key_words && rules.measures.sample_bytes() == 12 + 4 * plan.extras.size();
    Require(value.Env(), fits && !rules.paired, "the table is not one of tuples");
    return &table.counting();
  }

  template <size_t kWords>
  void SendTuples(const TuplePlan& plan, ShardedCounting& table, uint64_t number) const {
    SampleParcel& parcel = table.parcel(number);
    parcel.count = WriteTuples<kWords>(memory_->bytes, kWindowBytes, memory_->columns, plan, parcel.samples());
    table.Send(number);
  }

  // A read that fails gives no bytes. TypeScript then reads them itself, and reports the error.
  size_t ReadUpTo(int fd, int64_t position, size_t from, size_t to) {
    return from + std::max<ssize_t>(0, pread(fd, memory_->bytes + from, to - from, position + from));
  }

  void ReadAndScan(int fd, int64_t position, size_t size, const Layout& layout) {
    Findings& found = memory_->columns.found;
    size_t length = ReadUpTo(fd, position, 0, size + kUsualOverhang);
    const int32_t start = GuessFirstRecord(memory_->bytes, size, length, layout);
    found.start = -1;
    if (start >= 0) {
      const size_t wanted = ScanRecords(memory_->bytes, start, size, length, layout, memory_->columns);
      if (wanted > 0 && wanted <= kWindowBytes) {
        length = ReadUpTo(fd, position, length, wanted);
        ScanRecords(memory_->bytes, start, size, length, layout, memory_->columns);
      }
    }
    found.length = length;
  }

  template <typename Job>
  void Post(Pool::Stage stage, Job job) {
    jobs_++;
    pool_->Post(stage, [this, job = std::move(job)] {
      job();
      jobs_--;
    });
  }

  void AwaitJobs() {
    pool_->HelpUntil([&] { return jobs_ == 0; });
  }

  const std::shared_ptr<Pool> pool_ = Pool::Here();
  std::shared_ptr<Pages> pages_;
  WindowMemory* memory_ = nullptr;
  std::atomic<size_t> jobs_{0};
};

}  // namespace

void ExportLaneWindow(Napi::Env env, Napi::Object exports) {
  exports["LaneCore"] = LaneWindow::DefineClass(
      env, "LaneCore",
      {LaneWindow::InstanceMethod<&LaneWindow::ReadRange>("readRange"), LaneWindow::InstanceMethod<&LaneWindow::Scan>("scan"),
       LaneWindow::InstanceMethod<&LaneWindow::Count>("count"), LaneWindow::InstanceMethod<&LaneWindow::Settle>("settle")});
}

}  // namespace coral
