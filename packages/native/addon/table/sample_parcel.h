// Some samples on their way to a table's shards.
#pragma once
#include <atomic>

#include "counter_shard.h"

namespace coral {

class SampleParcel {
 public:
  static constexpr size_t kCapacity = 8192;
  static constexpr size_t kMaxShards = 64;

  explicit SampleParcel(const CounterRules& rules) : rules_(rules), samples_(kCapacity * rules.sample_bytes()) {}

  uint8_t* samples() const { return reinterpret_cast<uint8_t*>(samples_.words()); }
  size_t count = 0;

  // Gives each shard its samples, by their hashes.
  void Sort(size_t shards) {
    if (rules_.key_words == 2) return SortWidth<2>(shards);
    rules_.key_words == 5 ? SortWidth<5>(shards) : SortWidth<0>(shards);
  }

  // One more than the highest group number among the samples.
  size_t groups() const { return groups_; }

  ShardSamples PartOf(size_t shard) {
    const size_t from = starts_[shard];
    return {samples(), places_ + from, hashes_ + from, ends_[shard] - from, marks_, static_cast<uint8_t>(shard + 1)};
  }

  // True for the last of the shards to finish with it.
  bool Finish() { return --shards_left_ == 0; }

  // After all have finished: the shard of each row that these samples began, in order.
  std::pair<const uint8_t*, size_t> NewRows() {
    size_t rows = 0;
    for (size_t place = 0, end = count; place < end; place++) {
      const uint8_t mark = marks_[place];
      marks_[rows] = mark - 1;
      rows += mark != 0;
    }
    return {marks_, rows};
  }

 private:
  static size_t ShardOf(uint64_t hash, size_t shards) { return (hash >> 48) * shards >> 16; }

  template <size_t W>
  void SortWidth(size_t shards) {
    std::memset(marks_, 0, count);
    shards_left_ = shards;
    if (shards == 1) {
      HashEach<W>([&](size_t place, uint64_t hash) { Put(place, place, hash); });
      starts_[0] = 0, ends_[0] = count;
    } else if (shards == 2) {
      // Each has a whole list to itself, so one pass will do, with no branch and no counter in memory.
      size_t ends[] = {0, kCapacity};
      HashEach<W>([&](size_t place, uint64_t hash) {
        const size_t shard = ShardOf(hash, 2);
        Put(shard ? ends[1] : ends[0], place, hash);
        ends[0] += 1 - shard, ends[1] += shard;
      });
      starts_[0] = 0, starts_[1] = kCapacity, ends_[0] = ends[0], ends_[1] = ends[1];
    } else {
      uint64_t hashes[kCapacity];
      size_t sizes[kMaxShards] = {};
      HashEach<W>([&](size_t place, uint64_t hash) { sizes[ShardOf(hashes[place] = hash, shards)]++; });
      for (size_t shard = 0, at = 0; shard < shards; at += sizes[shard++]) starts_[shard] = ends_[shard] = at;
      for (size_t place = 0, end = count; place < end; place++) {
        Put(ends_[ShardOf(hashes[place], shards)]++, place, hashes[place]);
      }
    }
  }

  template <size_t W, typename Visit>
  void HashEach(Visit visit) {
    const size_t words = W ? W : rules_.key_words, stride = rules_.sample_bytes(), end = count;
    const KeyHash hash = rules_.hash;
    uint64_t highest = 0;
    const uint8_t* sample = samples();
    for (size_t place = 0; place < end; place++, sample += stride) {
      visit(place, hash.Wide(sample, words));
      highest = std::max(highest, KeyWord(sample, words - 1));
    }
    groups_ = (highest >> 48) + 1;
  }

  void Put(size_t at, size_t place, uint64_t hash) {
    places_[at] = place;
    hashes_[at] = hash >> 16;
  }

  const CounterRules& rules_;
  Pages samples_;
  size_t groups_ = 0;
  std::atomic<size_t> shards_left_{0};
  size_t starts_[kMaxShards], ends_[kMaxShards];
  uint32_t hashes_[2 * kCapacity];
  uint16_t places_[2 * kCapacity];
  uint8_t marks_[kCapacity];
};

}  // namespace coral
