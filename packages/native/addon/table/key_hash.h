// The hash of a key. It is seeded, so that no trace can be crafted to collide.
#pragma once
#include <cstdint>
#include <cstring>
#include <random>

namespace coral {

inline uint64_t KeyWord(const uint8_t* key, size_t n) {
  uint64_t word;
  std::memcpy(&word, key + 8 * n, 8);
  return word;
}

class KeyHash {
 public:
  KeyHash() {
    std::random_device random;
    for (auto& seed : seeds_) seed = uint64_t{random()} << 32 | random();
  }

  uint32_t operator()(const uint8_t* key, size_t words) const { return Wide(key, words) >> 16; }

  // The same in its bits 16 to 47. Those above are as good, and have nothing to do with them.
  uint64_t Wide(const uint8_t* key, size_t words) const {
    uint64_t hash = seeds_[0];
    for (size_t n = 0; n < words; n += 2) {
      hash = Mix(KeyWord(key, n) ^ seeds_[1], (n + 1 < words ? KeyWord(key, n + 1) : 0) ^ hash);
    }
    return Mix(hash, 0x9e3779b97f4a7c15);
  }

 private:
  static uint64_t Mix(uint64_t a, uint64_t b) {
    const __uint128_t product = static_cast<__uint128_t>(a) * b;
    return static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64);
  }

  uint64_t seeds_[2];
};

}  // namespace coral
