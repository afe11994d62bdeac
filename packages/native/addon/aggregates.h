// Sample-and-hold tables for each group and key width: the twin of aggregates-twin.ts in @coral/sketch.
#pragma once
#include <map>
#include <memory>

#include "held_entries.h"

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
  }

  void Add(const Samples& samples) override {
    Family& family = FamilyOf(samples.group, samples.key_bytes);
    const auto& pieces = options_.tables[samples.key_bytes];
    for (size_t from = 0; from < samples.count; from += kStep) {
      const size_t count = std::min(kStep, samples.count - from);
      const uint8_t* data = samples.data + from * samples.stride();
      Mark(family, data, samples.key_bytes, count);
      for (size_t n = 0; n < pieces.size(); n++) {
        WriteKeys(pieces[n], family.tables[n]->key_words(), data, samples.stride(), count);
        family.tables[n]->Add(keys_, marks_, count);
      }
    }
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
    }
  }

 private:
  static constexpr size_t kStep = 512;
  struct Family {
    std::vector<std::unique_ptr<HeldEntries>> tables;
    std::optional<BitmapPool> pool;
    std::vector<int32_t> head;
    double flows = 0;
  };

  Family& FamilyOf(size_t group, size_t key_bytes) {
    const auto [found, is_new] = families_.try_emplace({group, key_bytes});
    Family& family = found->second;
    if (!is_new) return family;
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

  void Mark(Family& family, const uint8_t* data, size_t key_bytes, size_t count) {
    FlowHasher::Hash hashes[kStep];
    for (size_t i = 0; i < count; i++, data += key_bytes + 12) {
      hashes[i] = key_bytes == 16 ? hasher_(data, 16) : hasher_(data, key_bytes);
      marks_[i].bytes = Load<uint32_t>(data + key_bytes);
      marks_[i].rank = Mix32(hashes[i].high + hashes[i].low) >> 2;
      if (bloom_) bloom_->Prefetch(hashes[i]);
    }
    if (bloom_) {
      for (size_t i = 0; i < count; i++) family.flows += marks_[i].weight = bloom_->Weigh(hashes[i]);
      return;
    }
    const BitmapShape shape = *options_.shape;
    for (size_t i = 0; i < count; i++) marks_[i].token = shape.Token(hashes[i]);
    for (size_t i = 0; i < count; i++) family.flows += family.pool->Add(family.head.data(), marks_[i].token);
  }

  void WriteKeys(const KeyPieces& pieces, size_t words, const uint8_t* data, size_t stride, size_t count) {
    std::fill_n(keys_, words * count, 0);
    for (const auto [from, to, length] : pieces) {
      const uint64_t mask = ~uint64_t{0} >> (64 - 8 * length);
      // Near a sample's end the load starts early, so as to stay inside it.
      const size_t start = std::min(from, stride - 8), skipped = 8 * (from - start);
      for (size_t i = 0; i < count; i++) {
        keys_[i * words + to / 8] |= (Load<uint64_t>(data + i * stride + start) >> skipped & mask) << to % 8 * 8;
      }
    }
  }

  Options options_;
  const FlowHasher hasher_;
  std::optional<BloomFilter> bloom_;
  std::map<std::pair<size_t, size_t>, Family> families_;
  uint64_t keys_[kStep * KeyedRows::kMaxKeyWords];
  FlowMark marks_[kStep];
};

}  // namespace coral
