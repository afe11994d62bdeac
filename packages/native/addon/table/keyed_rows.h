// Fixed-width rows in first-seen order, found by key through an open-addressing index.
#pragma once
#include <algorithm>
#include <cstring>
#include <random>
#include <vector>

#include "../pages.h"

namespace coral {

// A row is its key, then the owner's values, all in 64-bit words.
class KeyedRows {
 public:
  static constexpr size_t kMaxKeyWords = 16;
  static constexpr size_t kCachedSlots = 1 << 14;

  // A table that will stay small takes small blocks, since there may be thousands of such tables.
  KeyedRows(size_t key_words, size_t value_words, double most_rows = kMaxRows)
      : key_words_(key_words), row_words_(key_words + value_words), block_shift_(most_rows < 1 << 15 ? 12 : 17) {
    // Seeded, so that no trace can be crafted to collide.
    std::random_device random;
    for (auto& seed : seeds_) seed = uint64_t{random()} << 32 | random();
    Resize(1024);
  }

  size_t size() const { return size_; }
  size_t slots() const { return mask_ + 1; }
  size_t bytes() const { return 8 * (size_ * row_words_ + slots()); }
  size_t key_words() const { return key_words_; }
  uint64_t* Row(size_t n) const { return blocks_[n >> block_shift_].words() + (n & (block_rows() - 1)) * row_words_; }

  // Makes room for `more` rows, or throws std::bad_alloc and changes nothing.
  void Reserve(size_t more) {
    const size_t rows = size_ + more;
    if (rows > kMaxRows) throw std::bad_alloc();
    size_t wanted = slots();
    while (wanted < rows * 2) wanted *= 2;
    if (blocks_.size() * block_rows() >= rows && wanted == slots()) return;
    // Held while the table grows, so that it never takes the last of the memory that reporting will need.
    const Pages headroom(rows > block_rows() ? kHeadroomBytes : 8);
    while (blocks_.size() * block_rows() < rows) blocks_.emplace_back(block_rows() * row_words_ * 8);
    if (wanted > slots()) Resize(wanted);
  }

  // Calls visit(i, slot, hash) for each key, where `slot` holds that key's row or is empty.
  // W is the key's width in words where it is known at compile time, else 0.
  template <size_t W, typename Visit>
  void FindEach(const uint8_t* keys, size_t stride, size_t count, Visit visit) {
    const size_t words = W ? W : key_words_;
    const bool in_cache = slots() <= kCachedSlots;
    constexpr size_t kAhead = 16, kStep = 512;
    uint32_t hashes[kStep];
    for (size_t from = 0; from < count; from += kStep) {
      const size_t n = std::min(kStep, count - from);
      for (size_t i = 0; i < n; i++) {
        hashes[i] = Hash(keys + (from + i) * stride, words);
        if (i < 2 * kAhead) __builtin_prefetch(index_ + (hashes[i] & mask_));
      }
      for (size_t i = 0; !in_cache && i < std::min(kAhead, n); i++) PrefetchRow(hashes[i]);
      for (size_t i = 0; i < n; i++) {
        // A look-up misses the cache twice, in the index and then in the row: start both early.
        if (!in_cache && i + 2 * kAhead < n) __builtin_prefetch(index_ + (hashes[i + 2 * kAhead] & mask_));
        if (!in_cache && i + kAhead < n) PrefetchRow(hashes[i + kAhead]);
        visit(from + i, Find(keys + (from + i) * stride, words, hashes[i]), hashes[i]);
      }
    }
  }

  static size_t RowNumber(uint64_t slot) { return static_cast<uint32_t>(slot) - 1; }

  // Appends a row and points `slot` at it. The caller fills in the key and the values.
  uint64_t* Append(uint64_t& slot, uint32_t hash) {
    slot = uint64_t{hash} << 32 | ++size_;
    return Row(size_ - 1);
  }

  // Drops the rows that keep(row) rejects. The others stay in order, and must have distinct keys.
  template <typename Keep>
  void Retain(Keep keep) {
    size_t kept = 0;
    for (size_t n = 0; n < size_; n++) {
      if (!keep(Row(n))) continue;
      if (kept != n) std::memcpy(Row(kept), Row(n), row_words_ * 8);
      kept++;
    }
    Clear();
    constexpr size_t kStep = 64;
    for (uint32_t hashes[kStep]; size_ < kept;) {
      const size_t n = std::min(kStep, kept - size_);
      for (size_t i = 0; i < n; i++) {
        hashes[i] = Hash(reinterpret_cast<uint8_t*>(Row(size_ + i)), key_words_);
        __builtin_prefetch(index_ + (hashes[i] & mask_));
      }
      for (size_t i = 0; i < n; i++) Append(EmptySlot(hashes[i]), hashes[i]);
    }
  }

  void Clear() {
    if (size_ > 0) std::memset(index_, 0, slots() * 8);
    size_ = 0;
  }

 private:
  static constexpr size_t kHeadroomBytes = 96 << 20;
  static constexpr size_t kMaxRows = size_t{1} << 30;

  size_t block_rows() const { return size_t{1} << block_shift_; }

  static uint64_t Word(const uint8_t* key, size_t n) {
    uint64_t word;
    std::memcpy(&word, key + 8 * n, 8);
    return word;
  }

  static uint64_t Mix(uint64_t a, uint64_t b) {
    const __uint128_t product = static_cast<__uint128_t>(a) * b;
    return static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64);
  }

  uint32_t Hash(const uint8_t* key, size_t words) const {
    uint64_t hash = seeds_[0];
    for (size_t n = 0; n < words; n += 2) {
      hash = Mix(Word(key, n) ^ seeds_[1], (n + 1 < words ? Word(key, n + 1) : 0) ^ hash);
    }
    return Mix(hash, 0x9e3779b97f4a7c15) >> 16;
  }

  // Forced inline, or GCC sees a call with no effect and drops it.
  __attribute__((always_inline)) void PrefetchRow(uint32_t hash) const {
    const uint64_t first = index_[hash & mask_];
    const uint64_t slot = first >> 32 == hash ? first : index_[(hash + 1) & mask_];
    const uint64_t* row = Row(slot >> 32 == hash && slot ? RowNumber(slot) : 0);
    __builtin_prefetch(row);
    __builtin_prefetch(row + row_words_ - 1);
  }

  uint64_t& Find(const uint8_t* key, size_t words, uint32_t hash) const {
    for (size_t at = hash & mask_;; at = (at + 1) & mask_) {
      uint64_t& slot = index_[at];
      if (slot == 0) return slot;
      if (slot >> 32 != hash) continue;
      const uint64_t* row = Row(RowNumber(slot));
      uint64_t difference = 0;
      for (size_t n = 0; n < words; n++) difference |= row[n] ^ Word(key, n);
      if (difference == 0) return slot;
    }
  }

  uint64_t& EmptySlot(uint32_t hash) const {
    size_t at = hash & mask_;
    while (index_[at] != 0) at = (at + 1) & mask_;
    return index_[at];
  }

  void Resize(size_t wanted) {
    Pages pages(wanted * 8);
    const size_t old_slots = index_ ? slots() : 0;
    std::swap(pages, index_pages_);
    index_ = index_pages_.words();
    mask_ = wanted - 1;
    for (size_t at = 0; at < old_slots; at++) {
      const uint64_t slot = pages.words()[at];
      if (slot != 0) EmptySlot(slot >> 32) = slot;
    }
  }

  const size_t key_words_, row_words_, block_shift_;
  uint64_t seeds_[2];
  std::vector<Pages> blocks_;
  Pages index_pages_;
  // A slot is a hash in its high half and a row's number plus one in its low half; 0 is empty.
  uint64_t* index_ = nullptr;
  size_t mask_ = 0, size_ = 0;
};

}  // namespace coral
