// Fixed-width rows in first-seen order, found by key through an open-addressing index.
#pragma once
#include <algorithm>
#include <cstring>
#include <vector>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "../pages.h"
#include "key_hash.h"

// For a lambda in a hot loop, which the compiler would otherwise call because it is used twice.
#define INLINED __attribute__((always_inline))

namespace coral {

// A row is its key, then the owner's values, all in 64-bit words.
class KeyedRows {
 public:
  // A row's number plus one in the bits that it takes to number the slots, and a hash's other bits above. 0 is empty.
  using Slot = uint32_t;
  static constexpr size_t kMaxKeyWords = 16;
  static constexpr size_t kCachedSlots = 1 << 14;

  // A table that will stay small takes small blocks, since there may be thousands of such tables.
  KeyedRows(size_t key_words, size_t value_words, double most_rows = kMaxRows, const KeyHash& hash = KeyHash())
      : key_words_(key_words),
        row_words_(key_words + value_words),
        block_shift_(most_rows < 1 << 15 ? 12 : 17),
        hash_(hash) {
    Resize(1024);
  }

  size_t size() const { return size_; }
  size_t slots() const { return mask_ + 1; }
  size_t bytes() const { return 8 * size_ * row_words_ + sizeof(Slot) * slots(); }
  size_t key_words() const { return key_words_; }
  uint64_t* Row(size_t n) const { return block_words_[n >> block_shift_] + (n & (block_rows() - 1)) * row_words_; }

  // Makes room for `more` rows, or throws std::bad_alloc and changes nothing.
  void Reserve(size_t more) {
    const size_t rows = size_ + more;
    if (rows > kMaxRows) throw std::bad_alloc();
    size_t wanted = slots();
    // A large index is kept fuller, since its size then costs more than its longer probes do.
    while (wanted < (wanted <= kCachedSlots ? rows * 2 : rows + rows / 2)) wanted *= 2;
    if (blocks_.size() * block_rows() >= rows && wanted == slots()) return;
    // Held while the table grows, so that it never takes the last of the memory that reporting will need.
    const Pages headroom(rows > block_rows() ? kHeadroomBytes : 8);
    block_words_.reserve(rows / block_rows() + 1);
    while (blocks_.size() * block_rows() < rows) {
      block_words_.push_back(blocks_.emplace_back(block_rows() * row_words_ * 8).words());
    }
    if (wanted > slots()) Resize(wanted);
  }

  // Calls visit(i, slot, hash) for each key, where `slot` holds that key's row or is empty.
  // W is the key's width in words where it is known at compile time, else 0.
  template <size_t W, typename Visit>
  void FindEach(const uint8_t* keys, size_t stride, size_t count, Visit visit) {
    const size_t words = W ? W : key_words_;
    constexpr size_t kStep = 512;
    uint32_t hashes[kStep];
    for (size_t from = 0; from < count; from += kStep) {
      const size_t n = std::min(kStep, count - from);
      const auto key_of = [&](size_t i) { return keys + (from + i) * stride; };
      for (size_t i = 0; i < n; i++) hashes[i] = hash_(key_of(i), words);
      const auto visit_one = [&](size_t i, Slot& slot, uint64_t*) INLINED { visit(from + i, slot, hashes[i]); };
      FindHashed<W>(hashes, n, key_of, visit_one);
    }
  }

  // The same for keys whose hashes are known, and which lie wherever key_of(i) says.
  // It calls visit(i, slot, row), with a null row for an empty slot.
  template <size_t W, typename KeyOf, typename Visit>
  void FindHashed(const uint32_t* hashes, size_t count, KeyOf key_of, Visit visit) {
    const size_t words = W ? W : key_words_;
    if (slots() <= kCachedSlots) {
      for (size_t i = 0; i < count; i++) {
        Slot& slot = Find(key_of(i), words, hashes[i], LikelySlot(index_, mask_, hashes[i]));
        visit(i, slot, slot ? Row(RowNumber(slot)) : nullptr);
      }
      return;
    }
    // A look-up misses the cache twice, in the index and then in the row, so each of those is begun a step early.
    constexpr size_t kAhead = 16;
    struct Likely {
      Slot* slot;
      Slot held;
      uint64_t* row;
    } likely[2 * kAhead];
    Slot* const index = index_;
    const uint32_t mask = mask_, shift = block_shift_, in_block = block_rows() - 1, row_words = row_words_;
    uint64_t* const* const blocks = block_words_.data();
    const auto fetch_slot = [&](size_t i) { FetchSlots(index + (hashes[i] & mask)); };
    const auto fetch_row = [&](size_t i) INLINED {
      Slot* const slot = index + LikelySlot(index, mask, hashes[i]);
      // An empty slot gives the first row, which is soon in the cache for good.
      const uint32_t number = (*slot & mask) - (*slot != 0);
      uint64_t* const row = blocks[number >> shift] + (number & in_block) * row_words;
      __builtin_prefetch(row);
      __builtin_prefetch(row + row_words - 1);
      likely[i % (2 * kAhead)] = {slot, *slot, row};
    };
    const auto finish = [&](size_t i) INLINED {
      auto [slot, held, row] = likely[i % (2 * kAhead)];
      const uint8_t* key = key_of(i);
      if (*slot == 0) {
        row = nullptr;
      } else if (*slot != held || !HasKey(row, key, words)) {
        slot = &Find(key, words, hashes[i], slot - index);
        row = *slot ? Row(RowNumber(*slot)) : nullptr;
      }
      visit(i, *slot, row);
    };
    size_t i = 0;
    for (size_t n = 0; n < std::min(2 * kAhead, count); n++) fetch_slot(n);
    for (size_t n = 0; n < std::min(kAhead, count); n++) fetch_row(n);
    for (; i + 2 * kAhead < count; i++) fetch_slot(i + 2 * kAhead), fetch_row(i + kAhead), finish(i);
    for (; i < count; i++) {
      if (i + kAhead < count) fetch_row(i + kAhead);
      finish(i);
    }
  }

  size_t RowNumber(Slot slot) const { return (slot & mask_) - 1; }

  // Appends a row and points `slot` at it. The caller fills in the key and the values.
  uint64_t* Append(Slot& slot, uint32_t hash) {
    slot = (hash & ~mask_) | ++size_;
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
    Index(kept);
  }

  void Clear() {
    if (size_ > 0) std::memset(index_, 0, slots() * sizeof(Slot));
    size_ = 0;
  }

 private:
  static constexpr size_t kHeadroomBytes = 96 << 20;
  static constexpr size_t kMaxRows = size_t{1} << 30;

  size_t block_rows() const { return size_t{1} << block_shift_; }

  // The four slots that LikelySlot reads may lie in two cache lines.
  static void FetchSlots(const Slot* first) {
    __builtin_prefetch(first);
    __builtin_prefetch(first + 3);
  }

  // Skips the slots that hold other keys, as far as the next four tell. It has no branch to mispredict.
  static uint32_t LikelySlot(const Slot* index, uint32_t mask, uint32_t hash) {
    const uint32_t home = hash & mask;
#ifdef __SSE2__
    const __m128i four = _mm_loadu_si128(reinterpret_cast<const __m128i*>(index + home)), zero = _mm_setzero_si128();
    const __m128i differing = _mm_andnot_si128(_mm_set1_epi32(mask), _mm_xor_si128(four, _mm_set1_epi32(hash)));
    const __m128i stops = _mm_or_si128(_mm_cmpeq_epi32(four, zero), _mm_cmpeq_epi32(differing, zero));
    const uint32_t bits = _mm_movemask_ps(_mm_castsi128_ps(stops));
#else
    uint32_t bits = 0;
    for (int n = 0; n < 4; n++) bits |= ((index[home + n] == 0) | ((index[home + n] ^ hash) <= mask)) << n;
#endif
    return (home + __builtin_ctz(bits | 16)) & mask;
  }

  static bool HasKey(const uint64_t* row, const uint8_t* key, size_t words) {
    uint64_t difference = 0;
    for (size_t n = 0; n < words; n++) difference |= row[n] ^ KeyWord(key, n);
    return difference == 0;
  }

  // `start` is the hash, or a slot that is known not to lie past the key's.
  Slot& Find(const uint8_t* key, size_t words, uint32_t hash, size_t start) const {
    for (size_t at = start;; at++) {
      Slot& slot = index_[at & mask_];
      if (slot == 0) return slot;
      if ((slot ^ hash) <= mask_ && HasKey(Row(RowNumber(slot)), key, words)) return slot;
    }
  }

  // Enters the first rows in an empty index. Of rows with one key, the last is the one that is found.
  void Index(size_t rows) {
    constexpr size_t kStep = 64;
    size_ = 0;
    for (uint32_t hashes[kStep]; size_ < rows;) {
      const size_t n = std::min(kStep, rows - size_);
      for (size_t i = 0; i < n; i++) {
        hashes[i] = hash_(reinterpret_cast<uint8_t*>(Row(size_ + i)), key_words_);
        FetchSlots(index_ + (hashes[i] & mask_));
      }
      for (size_t i = 0; i < n; i++) {
        const size_t start = LikelySlot(index_, mask_, hashes[i]);
        Append(Find(reinterpret_cast<uint8_t*>(Row(size_)), key_words_, hashes[i], start), hashes[i]);
      }
    }
  }

  void Resize(size_t wanted) {
    // LikelySlot looks past the last slot, and takes what it finds there for the first.
    index_pages_ = Pages((wanted + 4) * sizeof(Slot));
    index_ = reinterpret_cast<Slot*>(index_pages_.words());
    mask_ = wanted - 1;
    Index(size_);
  }

  const size_t key_words_, row_words_, block_shift_;
  const KeyHash hash_;
  std::vector<Pages> blocks_;
  std::vector<uint64_t*> block_words_;
  Pages index_pages_;
  Slot* index_ = nullptr;
  size_t mask_ = 0, size_ = 0;
};

}  // namespace coral
