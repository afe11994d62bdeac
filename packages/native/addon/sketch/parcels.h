// Hands bytes to the pool, in parcels that are large enough to be worth a wake-up and are consumed one at a time.
#pragma once
#include <array>
#include <cstdint>
#include <vector>

#include "../pool.h"

namespace coral {

class Parcels {
 public:
  // Called with each parcel in order, on any thread. It must not throw.
  using Consumer = std::function<void(const uint8_t* bytes, size_t size)>;

  explicit Parcels(Consumer consumer) : consumer_(std::move(consumer)) {}
  ~Parcels() { AwaitAtMost(0); }

  // The head and the body stay together. Throws std::bad_alloc and takes neither, or takes both.
  void Add(const void* head, size_t head_size, const void* body, size_t body_size) {
    if (body_size == 0) return;
    Parcel& parcel = parcels_[filling_];
    parcel.reserve(std::max(2 * kParcelBytes, parcel.size() + head_size + body_size));
    for (auto [data, size] : {std::pair{head, head_size}, std::pair{body, body_size}}) {
      const auto* from = static_cast<const uint8_t*>(data);
      if (size > 0) parcel.insert(parcel.end(), from, from + size);
    }
    if (parcel.size() < kParcelBytes) return;
    if (waiting_++ == 0) PostParcel(filling_);
    filling_ = (filling_ + 1) % parcels_.size();
    AwaitAtMost(parcels_.size() - 1);
  }

  // On return everything has been consumed.
  void Settle() {
    AwaitAtMost(0);
    Consume(parcels_[filling_]);
  }

 private:
  static constexpr size_t kParcelBytes = 1 << 20;
  using Parcel = std::vector<uint8_t>;

  void PostParcel(size_t n) {
    // One job takes all that wait, so that the tables stay in one core's cache.
    pool_->Post(Pool::kLasting, [this, next = n]() mutable {
      do Consume(parcels_[next++ % parcels_.size()]);
      while (--waiting_ > 0);
    });
  }

  void AwaitAtMost(size_t parcels) {
    pool_->HelpUntil([&] { return waiting_ <= parcels; });
  }

  void Consume(Parcel& parcel) {
    if (!parcel.empty()) consumer_(parcel.data(), parcel.size());
    parcel.clear();
  }

  const Consumer consumer_;
  const std::shared_ptr<Pool> pool_ = Pool::Here();
  std::array<Parcel, 4> parcels_;
  size_t filling_ = 0;
  std::atomic<size_t> waiting_{0};
};

}  // namespace coral
