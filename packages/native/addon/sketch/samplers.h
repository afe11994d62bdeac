// Twins of sampler.ts, adaptive-netflow.ts and flow-sampler.ts in @coral/sketch, which explain them.
#pragma once
#include <map>
#include <memory>

#include "../table/keyed_rows.h"
#include "sketch.h"

namespace coral {

struct SamplerOptions {
  bool by_flow;
  size_t entries, capacity;
  double rate;
};

class Sampler {
 public:
  Sampler(const SamplerOptions& options, uint32_t seed)
      : options_(options), random_(seed), hasher_(options.by_flow ? random_.Word() : 0), rate_(options.rate) {}

  void Add(const Samples& samples) {
    KeyedRows& table = Table(samples.key_bytes);
    for (size_t next = 0; next < samples.count;) {
      if (Size() >= options_.capacity) Normalize();
      const size_t room = std::min(kStep, options_.capacity - Size());
      const size_t taken = Pick(samples, next, room);
      table.Reserve(taken);
      if (table.key_words() == 2) {
        Count<2>(table, taken);
      } else {
        Count<0>(table, taken);
      }
    }
  }

  SketchReport Report(size_t key_bytes) {
    Normalize();
    SketchReport report;
    const KeyedRows& table = Table(key_bytes);
    for (size_t n = 0; n < table.size(); n++) {
      const double* values = ValuesOf(table, table.Row(n));
      if (options_.by_flow) {
        report.Add(table.Row(n), table.key_words(), 0, 0, 1);
      } else {
        report.Add(table.Row(n), table.key_words(), values[kPackets], values[kBytes], values[kSyn]);
      }
    }
    report.entries = Size();
    report.peak = peak_;
    report.memory = peak_bytes_;
    (options_.by_flow ? report.flow_rate : report.packet_rate) = rate_;
    return report;
  }

  void Clear() {
    rate_ = options_.rate;
    peak_ = peak_bytes_ = 0;
    for (auto& table : tables_) table->Clear();
  }

 private:
  // A sampled flow's only value is its rank.
  enum Value { kPackets, kBytes, kSyn, kRank = 0 };
  static constexpr size_t kStep = 256, kRankingBytes = 17;
  static constexpr uint32_t kSynBit = 1 << 30;
  // One for each thread, not for each of thousands of samplers.
  static inline thread_local uint8_t picked_[kStep * (8 * KeyedRows::kMaxKeyWords + 12)];

  static double* ValuesOf(const KeyedRows& table, uint64_t* row) {
    return reinterpret_cast<double*>(row + table.key_words());
  }

  KeyedRows& Table(size_t key_bytes) {
    for (auto& table : tables_) {
      if (table->key_words() == key_bytes / 8) return *table;
    }
    return *tables_.emplace_back(
        std::make_unique<KeyedRows>(key_bytes / 8, options_.by_flow ? 1 : 3, options_.capacity));
  }

  size_t Size() const {
    size_t size = 0;
    for (auto& table : tables_) size += table->size();
    return size;
  }

  size_t PickPackets(const Samples& samples, size_t& next, size_t room) {
    const double log_miss = std::log1p(-rate_);
    if (rate_ != gap_rate_) gap_ = random_.Gap(log_miss);
    gap_rate_ = rate_;
    uint8_t* picked = picked_;
    size_t taken = 0;
    for (; taken < room && gap_ < samples.count - next; taken++) {
      next += static_cast<size_t>(gap_) + 1;
      std::memcpy(picked + taken * samples.stride(), samples.data + (next - 1) * samples.stride(), samples.stride());
      gap_ = rate_ == 1 ? 0 : random_.Gap(log_miss);
    }
    if (taken < room) gap_ -= samples.count - std::exchange(next, samples.count);
    return taken;
  }

  // A picked flow carries its hash in place of the packet's length.
  template <size_t W>
  size_t PickFlows(const Samples& samples, size_t& next, size_t room) {
    const size_t key_bytes = W ? 8 * W : samples.key_bytes, stride = key_bytes + 12;
    // Copies, since a store of bytes might change anything that is reached through a pointer.
    const FlowHasher hasher = hasher_;
    const uint8_t *key = samples.data + next * stride, *const end = samples.data + samples.count * stride;
    const auto limit = static_cast<uint64_t>(std::ceil(rate_ * 0x1p32 - 0.5));
    uint8_t* const picked = picked_;
    size_t taken = 0;
    // Each is written, and kept only if it is picked: a branch on a hash cannot be predicted.
    for (; taken < room && key < end; key += stride) {
      const uint32_t hash = hasher(key, key_bytes).high;
      std::memcpy(picked + taken * stride, key, key_bytes);
      std::memcpy(picked + taken * stride + key_bytes, &hash, 4);
      taken += hash < limit;
    }
    next = (key - samples.data) / stride;
    return taken;
  }

  size_t Pick(const Samples& samples, size_t& next, size_t room) {
    if (!options_.by_flow) return PickPackets(samples, next, room);
    if (samples.key_bytes == 16) return PickFlows<2>(samples, next, room);
    return samples.key_bytes == 40 ? PickFlows<5>(samples, next, room) : PickFlows<0>(samples, next, room);
  }

  template <size_t W>
  void Count(KeyedRows& table, size_t count) {
    const size_t key_bytes = 8 * (W ? W : table.key_words());
    const uint8_t* picked = picked_;
    table.FindEach<W>(picked, key_bytes + 12, count, [&](size_t i, KeyedRows::Slot& slot, uint32_t hash) {
      const uint8_t* sample = picked + i * (key_bytes + 12);
      const bool is_new = slot == 0;
      if (is_new) std::memcpy(table.Append(slot, hash), sample, key_bytes);
      double* values = ValuesOf(table, table.Row(table.RowNumber(slot)));
      if (options_.by_flow) return void(values[kRank] = ToUnit(Load<uint32_t>(sample + key_bytes)));
      if (is_new) std::fill_n(values, 3, 0);
      values[kPackets]++;
      values[kBytes] += Load<uint32_t>(sample + key_bytes);
      if (Load<uint32_t>(sample + key_bytes + 8) & kSynBit) values[kSyn] = 1;
    });
  }

  void Normalize() {
    const size_t size = Size();
    size_t bytes = kRankingBytes * size;
    for (auto& table : tables_) bytes += table->bytes();
    peak_ = std::max(peak_, size);
    peak_bytes_ = std::max(peak_bytes_, bytes);
    if (size <= options_.entries) return;

    ranks_.resize(2 * size);
    double* rank = ranks_.data();
    for (auto& table : tables_) {
      for (size_t n = 0; n < table->size(); n++) {
        const double* values = ValuesOf(*table, table->Row(n));
        *rank++ = options_.by_flow ? values[kRank] : random_.Unit() * rate_ / values[kPackets];
      }
    }
    std::copy_n(ranks_.data(), size, rank);
    std::nth_element(rank, rank + options_.entries, rank + size);
    const double rate = rank[options_.entries];
    rank = ranks_.data();
    for (auto& table : tables_) {
      table->Retain([&](uint64_t* row) {
        if (*rank < rate && !options_.by_flow) Thin(ValuesOf(*table, row), rate - *rank);
        return *rank++ < rate;
      });
    }
    rate_ = rate;
  }

  void Thin(double* values, double margin) {
    const double before = values[kPackets], after = std::ceil(before * margin / rate_);
    values[kPackets] = after;
    values[kBytes] *= after / before;
    if (values[kSyn] != 0 && random_.Unit() * before > after) values[kSyn] = 0;
  }

  const SamplerOptions options_;
  Random random_;
  const FlowHasher hasher_;
  double rate_, gap_ = 0, gap_rate_ = NAN;
  size_t peak_ = 0, peak_bytes_ = 0;
  std::vector<std::unique_ptr<KeyedRows>> tables_;
  std::vector<double> ranks_;
};

// The same samplers for each group.
class Samplers : public Sketch {
 public:
  Samplers(std::vector<SamplerOptions> options, uint32_t seed) : options_(std::move(options)), seed_(seed) {}

  void Add(const std::vector<Samples>& batches) override {
    for (size_t n = 0; n < options_.size(); n++) {
      for (const Samples& samples : batches) SamplerOf(samples.group, n).Add(samples);
    }
  }

  SketchReport Report(size_t group, size_t key_bytes, size_t table) override {
    return table < options_.size() ? SamplerOf(group, table).Report(key_bytes) : SketchReport();
  }

  void Clear() override {
    for (auto& [id, sampler] : samplers_) sampler.Clear();
  }

 private:
  Sampler& SamplerOf(size_t group, size_t table) {
    return samplers_.try_emplace({group, table}, options_[table], SeedFor(seed_, group, 0, table)).first->second;
  }

  const std::vector<SamplerOptions> options_;
  const uint32_t seed_;
  std::map<std::pair<size_t, size_t>, Sampler> samplers_;
};

}  // namespace coral
