// The twin of held-entries.ts in @coral/sketch, which explains it.
#pragma once
#include <optional>

#include "flow_counting.h"
#include "../table/keyed_rows.h"

namespace coral {

struct Sampling {
  double packet_rate, flow_rate, max_entries, room;
  bool adaptive;
};

struct FlowMark {
  uint32_t bytes, rank, token;
  // Every table has had this flow, so no bitmap can learn from it.
  bool repeated;
  double weight;
};

class HeldEntries {
 public:
  HeldEntries(size_t key_words, const std::optional<BitmapShape>& shape, const Sampling& sampling, uint32_t seed)
      : rows_(key_words, sizeof(Values) / 8 + (shape ? shape->head_words() / 2 : 0), sampling.max_entries),
        sampling_(sampling),
        random_(seed) {
    if (shape) pool_.emplace(*shape);
    Clear();
  }

  size_t key_words() const { return rows_.key_words(); }
  size_t slots() const { return rows_.slots(); }

  void Add(const uint64_t* keys, const FlowMark* marks, size_t count) {
    rows_.Reserve(std::min<double>(count, sampling_.max_entries - rows_.size()));
    for (size_t from = 0; from < count;) {
      const auto* first = reinterpret_cast<const uint8_t*>(keys + from * key_words());
      const size_t done =
          key_words() == 1 ? Count<1>(first, marks + from, count - from) : Count<0>(first, marks + from, count - from);
      from += done;
      packets_ += done;
      if (from < count) Adapt();
    }
  }

  SketchReport Report() const {
    SketchReport report;
    report.Reserve(rows_.size(), key_words());
    for (size_t n = 0; n < rows_.size(); n++) {
      const Values& values = ValuesOf(rows_.Row(n));
      report.Add(rows_.Row(n), key_words(), values.packets, values.bytes, std::round(values.flows));
    }
    report.entries = rows_.size();
    report.memory = rows_.bytes() + (pool_ ? pool_->bytes() : 0);
    report.packet_rate = packet_rate_;
    report.flow_rate = flow_rate_;
    return report;
  }

  void Clear() {
    SetRates(sampling_.packet_rate, sampling_.flow_rate);
    packets_ = packets_at_update_ = 0;
    rows_.Clear();
    if (pool_) pool_->Clear();
  }

 private:
  struct Values {
    double packets, bytes, flows, born;
  };
  static constexpr size_t kAhead = 16;
  static constexpr double kSamplesPerKept = 2, kLeastPacketsPerEntry = 16;

  Values& ValuesOf(uint64_t* row) const { return *reinterpret_cast<Values*>(row + key_words()); }
  static int32_t* HeadOf(Values& values) { return reinterpret_cast<int32_t*>(&values + 1); }

  void SetRates(double packet_rate, double flow_rate) {
    packet_rate_ = packet_rate;
    flow_rate_ = flow_rate;
    log_miss_ = std::log1p(-packet_rate);
    gap_ = random_.Gap(log_miss_);
  }

  // Returns how many packets it took: it stops at one for which an adaptive table must make room.
  template <size_t W>
  size_t Count(const uint8_t* keys, const FlowMark* marks, size_t count) {
    const size_t words = W ? W : key_words();
    const uint32_t rank_limit = std::ceil(flow_rate_ * 0x1p30);
    size_t done = count, hits = 0;
    // Flows are counted in a second pass, by when their bitmaps have reached the cache.
    hits_.resize(std::max(hits_.size(), count));
    rows_.FindEach<W>(keys, 8 * words, count, [&](size_t i, KeyedRows::Slot& slot, uint32_t hash) INLINED {
      if (i > done) return;
      if (slot == 0) {
        if (marks[i].rank >= rank_limit) {
          if (gap_-- > 0) return;
          gap_ = random_.Gap(log_miss_);
        }
        if (rows_.size() >= sampling_.max_entries) {
          if (sampling_.adaptive) done = i;
          return;
        }
        uint64_t* row = rows_.Append(slot, hash);
        std::memcpy(row, keys + 8 * words * i, 8 * words);
        ValuesOf(row) = {0, 0, 0, packets_ + i};
        if (pool_) HeadOf(ValuesOf(row))[0] = 0;
      }
      Values& values = *reinterpret_cast<Values*>(rows_.Row(rows_.RowNumber(slot)) + words);
      values.packets++;
      values.bytes += marks[i].bytes;
      if (!pool_) return void(values.flows += marks[i].weight);
      hits_[hits] = {&values, marks[i].token};
      hits += !marks[i].repeated;
    });
    const auto prefetch = [&](size_t n) __attribute__((always_inline)) {
      if (n < hits) pool_->Prefetch(HeadOf(*hits_[n].first), hits_[n].second);
    };
    for (size_t n = 0; n < kAhead; n++) prefetch(n);
    for (size_t n = 0; n < hits; n++) {
      prefetch(n + kAhead);
      auto [values, token] = hits_[n];
      values->flows += pool_->Add(HeadOf(*values), token);
    }
    return done;
  }

  void Adapt() {
    const size_t before = rows_.size();
    marks_.assign(before, 0);
    const double least_packets = MarkGreatest(&Values::packets, false);
    const double least_flows = MarkGreatest(&Values::flows, false);
    MarkGreatest(&Values::bytes, false);
    MarkGreatest(&Values::packets, true);
    MarkGreatest(&Values::flows, true);
    const uint8_t* mark = marks_.data();
    rows_.Retain([&](uint64_t* row) {
      if (!*mark && pool_) pool_->Release(HeadOf(ValuesOf(row)));
      return *mark++ != 0;
    });

    const bool flooded = packets_ - packets_at_update_ < kLeastPacketsPerEntry * (before - rows_.size());
    const auto lowered = [&](double rate, double least) {
      return std::min(flooded ? rate / 2 : rate, least < HUGE_VAL ? kSamplesPerKept / least : rate);
    };
    SetRates(lowered(packet_rate_, least_packets), lowered(flow_rate_, least_flows));
    packets_at_update_ = packets_;
  }

  double MarkGreatest(double Values::*value, bool by_growth) {
    const size_t size = rows_.size();
    scores_.resize(2 * size);
    for (size_t n = 0; n < size; n++) {
      const Values& values = ValuesOf(rows_.Row(n));
      scores_[n] = scores_[size + n] = by_growth ? (values.*value - 1) / (packets_ + 1 - values.born) : values.*value;
    }
    const auto least = scores_.end() - 1 - std::min<size_t>(sampling_.room / 5, size - 1);
    std::nth_element(scores_.begin() + size, least, scores_.end());
    for (size_t n = 0; n < size; n++) marks_[n] |= scores_[n] > *least;
    return *least;
  }

  KeyedRows rows_;
  std::optional<BitmapPool> pool_;
  const Sampling sampling_;
  Random random_;
  double packet_rate_, flow_rate_, log_miss_, gap_, packets_, packets_at_update_;
  std::vector<std::pair<Values*, uint32_t>> hits_;
  std::vector<double> scores_;
  std::vector<uint8_t> marks_;
};

}  // namespace coral
