// What the estimators share. Their twins are in @coral/sketch, and give the same results for the same seed.
#pragma once
#include <cmath>
#include <cstdint>
#include <cstring>
#include <vector>

namespace coral {

template <typename T>
T Load(const uint8_t* bytes) {
  T value;
  std::memcpy(&value, bytes, sizeof value);
  return value;
}

inline uint32_t Mix32(uint32_t word) {
  word = (word ^ word >> 16) * 0x21f0aaad;
  word = (word ^ word >> 15) * 0x735a2d97;
  return word ^ word >> 15;
}

inline double ToUnit(uint32_t word) { return (word + 0.5) / 0x1p32; }

inline uint32_t SeedFor(uint32_t seed, size_t group, size_t key_bytes, size_t table) {
  return Mix32(seed + Mix32(group << 16 | key_bytes << 8 | table));
}

class Random {
 public:
  explicit Random(uint32_t seed) : state_(Mix32(seed)) {}
  uint32_t Word() { return Mix32(state_ += 0x9e3779b9); }
  double Unit() { return ToUnit(Word()); }
  // How many items pass before the next is taken. `log_miss` is log1p(-rate).
  double Gap(double log_miss) { return log_miss < 0 ? std::floor(std::log(Unit()) / log_miss) : HUGE_VAL; }

 private:
  uint32_t state_;
};

class FlowHasher {
 public:
  struct Hash {
    uint32_t high, low;
  };
  explicit FlowHasher(uint32_t seed) : high_(Mix32(seed ^ 0x2545f491)), low_(Mix32(seed + 0x68e31da4)) {}

  Hash operator()(const uint8_t* key, size_t bytes) const {
    uint32_t a = high_, b = low_;
    for (size_t at = 0; at < bytes; at += 8) {
      a = (a ^ Load<uint32_t>(key + at)) * 0x9e3779b1;
      b = (b ^ Load<uint32_t>(key + at + 4) ^ a >> 15) * 0x85ebca6b;
      b ^= b >> 13;
      a = (a ^ a >> 16) + b;
    }
    a = Mix32(a);
    b = Mix32(b ^ a);
    return {a ^ b * 0xc2b2ae35, b};
  }

 private:
  uint32_t high_, low_;
};

// Some of one group's samples. Each is a key and three words, the first of them the packet's length.
struct Samples {
  uint32_t group, key_bytes, count;
  const uint8_t* data;
  size_t stride() const { return key_bytes + 12; }
};

// See SketchReport in src/sketch/sketch-core.ts.
struct SketchReport {
  std::vector<uint64_t> keys;
  std::vector<double> packets, bytes, flows;
  double entries = 0, peak = 0, memory = 0, packet_rate = 0, flow_rate = 0, all_flows = 0;

  void Reserve(size_t rows, size_t words) {
    keys.reserve(rows * words);
    for (auto* column : {&packets, &bytes, &flows}) column->reserve(rows);
  }

  void Add(const uint64_t* key, size_t words, double row_packets, double row_bytes, double row_flows) {
    keys.insert(keys.end(), key, key + words);
    packets.push_back(row_packets);
    bytes.push_back(row_bytes);
    flows.push_back(row_flows);
  }
};

class Sketch {
 public:
  virtual ~Sketch() = default;
  virtual void Add(const std::vector<Samples>& batches) = 0;
  virtual SketchReport Report(size_t group, size_t key_bytes, size_t table) = 0;
  virtual void Clear() = 0;
};

}  // namespace coral
