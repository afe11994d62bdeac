// Sample-and-hold tables for each group and key width: the twin of aggregates-twin.ts in @coral/sketch.
#pragma once
#include <map>
#include <memory>

#include "held_entries.h"
#include "../pool.h"

namespace coral {

class Aggregates : public Sketch {
 public:
  // Some bytes of a sample, and the place in one word of a table's key that they go to.
  struct Piece {
    size_t from, to, length;
  };
  using KeyPieces = std::vector<Piece>;
  struct Options {
    // By the samples' key width, and then by table.
    std::map<size_t, std::vector<KeyPieces>> tables;
    std::optional<BitmapShape> shape;
    size_t bloom_bits;
    bool corrected;
    Sampling sampling;
    uint32_t seed;
  };

  explicit Aggregates(Options options) : options_(std::move(options)), hasher_(options_.seed) {
    if (!options_.shape) bloom_.emplace(options_.bloom_bits, options_.corrected);
    const Sampling& sampling = options_.sampling;
    const bool holds_all = std::isinf(sampling.max_entries) && std::max(sampling.packet_rate, sampling.flow_rate) == 1;
    if (options_.shape && holds_all) recent_.resize(kRecentFlows);
  }

  void Add(const std::vector<Samples>& batches) override {
    size_t marked = 0, tables = 0, slots = 0;
    families_in_use_.clear();
    for (const Samples& samples : batches) {
      Family& family = *families_in_use_.emplace_back(&FamilyOf(samples.group, samples.key_bytes));
      marks_.resize(std::max(marks_.size(), marked + samples.count));
      for (size_t from = 0; from < samples.count; from += kStep) {
        const size_t count = std::min(kStep, samples.count - from);
        Mark(family, samples.data + from * samples.stride(), samples.key_bytes, count, &marks_[marked + from]);
      }
      marked += samples.count;
      tables = std::max(tables, family.tables.size());
      for (const auto& table : family.tables) slots = std::max(slots, table->slots());
    }
    // Tables that outgrow the cache spend their time waiting for memory, which several threads can do at once.
    const auto count = [&](size_t table) { Count(batches, table); };
    if (slots > KeyedRows::kCachedSlots) return pool_->Share(tables, count);
    for (size_t table = 0; table < tables; table++) count(table);
  }

  SketchReport Report(size_t group, size_t key_bytes, size_t table) override {
    const auto found = families_.find({group, key_bytes});
    if (found == families_.end() || table >= found->second.tables.size()) return {};
    SketchReport report = found->second.tables[table]->Report();
    report.all_flows = std::round(found->second.flows);
    return report;
  }

  void Clear() override {
    if (bloom_) bloom_->Clear();
    for (auto& [id, family] : families_) {
      for (auto& table : family.tables) table->Clear();
      if (family.pool) family.pool->Clear();
      family.head.assign(family.head.size(), 0);
      family.flows = 0;
      family.salt = NextSalt();
    }
  }

 private:
  static constexpr size_t kStep = 512, kRecentFlows = 1 << 16;
  struct Family {
    std::vector<std::unique_ptr<HeldEntries>> tables;
    std::optional<BitmapPool> pool;
    std::vector<int32_t> head;
    double flows = 0;
    // Tells this family's flows of this interval from all others in `recent_`.
    uint64_t salt = 0;
  };

  uint64_t NextSalt() { return salt_ += 0x9e3779b97f4a7c15; }

  Family& FamilyOf(size_t group, size_t key_bytes) {
    const auto [found, is_new] = families_.try_emplace({group, key_bytes});
    Family& family = found->second;
    if (!is_new) return family;
    family.salt = NextSalt();
    if (options_.shape) {
      family.pool.emplace(*options_.shape);
      family.head.resize(options_.shape->head_words());
    }
    for (const KeyPieces& pieces : options_.tables[key_bytes]) {
      size_t words = 1;
      for (const Piece& piece : pieces) words = std::max(words, piece.to / 8 + 1);
      const uint32_t seed = SeedFor(options_.seed, group, key_bytes, family.tables.size());
      family.tables.push_back(std::make_unique<HeldEntries>(words, options_.shape, options_.sampling, seed));
    }
    return family;
  }

  void Count(const std::vector<Samples>& batches, size_t table) const {
    uint64_t keys[kStep * KeyedRows::kMaxKeyWords];
    const FlowMark* marks = marks_.data();
    for (size_t n = 0; n < batches.size(); marks += batches[n++].count) {
      const Samples& samples = batches[n];
      if (table >= families_in_use_[n]->tables.size()) continue;
      HeldEntries& entries = *families_in_use_[n]->tables[table];
      const KeyPieces& pieces = options_.tables.at(samples.key_bytes)[table];
      for (size_t from = 0; from < samples.count; from += kStep) {
        const size_t count = std::min(kStep, samples.count - from), stride = samples.stride();
        WriteKeys(pieces, entries.key_words(), samples.data + from * stride, stride, count, keys);
        entries.Add(keys, marks + from, count);
      }
    }
  }

  void Mark(Family& family, const uint8_t* data, size_t key_bytes, size_t count, FlowMark* marks) {
    FlowHasher::Hash hashes[kStep];
    for (size_t i = 0; i < count; i++, data += key_bytes + 12) {
      hashes[i] = key_bytes == 16 ? hasher_(data, 16) : hasher_(data, key_bytes);
      marks[i].bytes = Load<uint32_t>(data + key_bytes);
      marks[i].rank = Mix32(hashes[i].high + hashes[i].low) >> 2;
      marks[i].repeated = false;
      if (bloom_) bloom_->Prefetch(hashes[i]);
    }
    if (bloom_) {
      for (size_t i = 0; i < count; i++) family.flows += marks[i].weight = bloom_->Weigh(hashes[i]);
      return;
    }
    for (size_t i = 0; i < count && !recent_.empty(); i++) {
      const uint64_t flow = (uint64_t{hashes[i].high} << 32 | hashes[i].low) + family.salt;
      marks[i].repeated = std::exchange(recent_[flow % kRecentFlows], flow) == flow;
    }
    const BitmapShape shape = *options_.shape;
    for (size_t i = 0; i < count; i++) marks[i].token = shape.Token(hashes[i]);
    for (size_t i = 0; i < count; i++) family.flows += family.pool->Add(family.head.data(), marks[i].token);
  }

  static void WriteKeys(const KeyPieces& pieces, size_t words, const uint8_t* data, size_t stride, size_t count,
                        uint64_t* keys) {
    std::fill_n(keys, words * count, 0);
    for (const auto [from, to, length] : pieces) {
      const uint64_t mask = ~uint64_t{0} >> (64 - 8 * length);
      // Near a sample's end the load starts early, so as to stay inside it.
      const size_t start = std::min(from, stride - 8), skipped = 8 * (from - start);
      for (size_t i = 0; i < count; i++) {
        keys[i * words + to / 8] |= (Load<uint64_t>(data + i * stride + start) >> skipped & mask) << to % 8 * 8;
      }
    }
  }

  Options options_;
  const FlowHasher hasher_;
  std::optional<BloomFilter> bloom_;
  std::map<std::pair<size_t, size_t>, Family> families_;
  // One for each of the batches in hand, and one for each of their samples.
  std::vector<Family*> families_in_use_;
  std::vector<FlowMark> marks_;
  // The hashes of some flows that were seen lately, where every table holds every key.
  std::vector<uint64_t> recent_;
  uint64_t salt_ = 0;
  const std::shared_ptr<Pool> pool_ = Pool::Here();
};

}  // namespace coral
