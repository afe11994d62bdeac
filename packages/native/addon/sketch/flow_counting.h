// Twins of bitmap-shape.ts, bitmap-pool.ts and bloom-counter.ts in @coral/sketch, which explain them.
#pragma once
#include <algorithm>

#include "../pages.h"
#include "sketch.h"

namespace coral {

struct BitmapShape {
  uint32_t components, bits, total_bits, list_length;
  double least_chance;

  uint32_t last_bits() const { return total_bits - (components - 1) * bits; }
  uint32_t spare_bits() const { return __builtin_clz(total_bits - 1); }
  size_t head_words() const { return (list_length + 2) & ~1; }

  uint32_t Token(FlowHasher::Hash hash) const {
    const uint32_t component = std::min<uint32_t>(__builtin_clz(hash.high | 1), components - 1);
    const uint64_t size = component == components - 1 ? last_bits() : bits;
    const uint32_t bit = component * bits + ((2 * uint64_t{hash.low} + 1) * size >> 33);
    return bit << spare_bits() | (hash.high & ~(~0u << spare_bits()));
  }

  double ChanceOf(uint32_t bit) const {
    const uint32_t component = std::min(bit / bits, components - 1);
    const uint64_t size = component < components - 1 ? 2 * bits : last_bits();
    return 1.0 / (size << component);
  }
};

class BitmapPool {
 public:
  explicit BitmapPool(const BitmapShape& shape)
      : shape_(shape), spare_bits_(shape.spare_bits()), bitmap_words_(1 + (shape.total_bits + 63) / 64) {}

  size_t bytes() const { return 8 * used_; }

  // A head is a list's length or, inverted, a bitmap's place, and then the list.
  double Add(int32_t* head, uint32_t token) {
    const int32_t length = head[0];
    if (length < 0) return Set(&words_[~length], token >> spare_bits_);
    bool listed = false;
    for (int32_t n = 1; n <= length; n++) listed |= static_cast<uint32_t>(head[n]) == token;
    if (listed) return 0;
    if (static_cast<uint32_t>(length) == shape_.list_length) return Trigger(head, token);
    head[++head[0]] = token;
    return 1;
  }

  __attribute__((always_inline)) void Prefetch(const int32_t* head, uint32_t token) const {
    // Without a branch: a list's head gives a useless address, which does no harm.
    const uintptr_t bitmap = reinterpret_cast<uintptr_t>(words_) + 8 * uintptr_t(~head[0] & head[0] >> 31);
    __builtin_prefetch(reinterpret_cast<void*>(bitmap));
    __builtin_prefetch(reinterpret_cast<void*>(bitmap + 8 + (token >> spare_bits_ >> 3)));
  }

  void Release(const int32_t* head) {
    if (head[0] < 0) free_.push_back(~head[0]);
  }

  void Clear() {
    used_ = 0;
    free_.clear();
  }

 private:
  static double Chance(const uint64_t* bitmap) { return Load<double>(reinterpret_cast<const uint8_t*>(bitmap)); }
  static void SetChance(uint64_t* bitmap, double chance) { std::memcpy(bitmap, &chance, 8); }

  double Set(uint64_t* bitmap, uint32_t bit) {
    uint64_t& word = bitmap[1 + bit / 64];
    if (word >> bit % 64 & 1) return 0;
    word |= uint64_t{1} << bit % 64;
    const double chance = Chance(bitmap), left = chance - shape_.ChanceOf(bit);
    SetChance(bitmap, left);
    return left < shape_.least_chance ? HUGE_VAL : 1 / chance;
  }

  double Trigger(int32_t* head, uint32_t token) {
    if (free_.empty()) Allocate();
    uint64_t* bitmap = &words_[free_.back()];
    std::fill_n(bitmap, bitmap_words_, 0);
    SetChance(bitmap, 1);
    for (int32_t n = 1; n <= head[0]; n++) Set(bitmap, static_cast<uint32_t>(head[n]) >> spare_bits_);
    Set(bitmap, token >> spare_bits_);
    head[0] = ~free_.back();
    free_.pop_back();
    return Chance(bitmap) < shape_.least_chance ? HUGE_VAL : 1;
  }

  void Allocate() {
    if (used_ + bitmap_words_ > INT32_MAX) throw std::bad_alloc();
    if (used_ + bitmap_words_ > capacity_) {
      Pages pages(8 * 4 * (used_ + bitmap_words_));
      capacity_ = 4 * (used_ + bitmap_words_);
      std::copy_n(words_, used_, pages.words());
      pages_ = std::move(pages);
      words_ = pages_.words();
    }
    free_.push_back(used_);
    used_ += bitmap_words_;
  }

  const BitmapShape shape_;
  const uint32_t spare_bits_;
  const size_t bitmap_words_;
  Pages pages_;
  uint64_t* words_ = nullptr;
  size_t used_ = 0, capacity_ = 0;
  std::vector<int32_t> free_;
};

class BloomFilter {
 public:
  BloomFilter(size_t bits, bool corrected)
      : word_bits_(std::min<size_t>(32, bits)), size_(bits / word_bits_), pages_(4 * size_), corrected_(corrected) {}

  __attribute__((always_inline)) void Prefetch(FlowHasher::Hash hash) const { __builtin_prefetch(&Word(hash)); }

  double Weigh(FlowHasher::Hash hash) {
    const uint32_t within = word_bits_ - 1, before = Word(hash), low = hash.low;
    const uint32_t after = before | 1u << (low & within) | 1u << (low >> 5 & within) | 1u << (low >> 10 & within);
    if (after == before) return 0;
    Word(hash) = after;
    const double all = static_cast<double>(size_) * word_bits_ * word_bits_ * word_bits_;
    const double weight = corrected_ ? all / (all - cubes_) : 1;
    const int was = __builtin_popcount(before), is = __builtin_popcount(after);
    cubes_ += is * is * is - was * was * was;
    return all - cubes_ < kLeastChance * all ? HUGE_VAL : weight;
  }

  void Clear() {
    if (cubes_ > 0) std::memset(pages_.words(), 0, 4 * size_);
    cubes_ = 0;
  }

 private:
  static constexpr double kLeastChance = 0.069;
  uint32_t& Word(FlowHasher::Hash hash) const {
    return reinterpret_cast<uint32_t*>(pages_.words())[hash.high & (size_ - 1)];
  }

  const size_t word_bits_, size_;
  Pages pages_;
  const bool corrected_;
  double cubes_ = 0;
};

}  // namespace coral
