// Hands bytes to the worker thread, in parcels large enough to be worth a wake-up.
#pragma once
#include <array>
#include <cstdint>
#include <system_error>
#include <vector>

#include "worker.h"

namespace coral {

class Parcels {
 public:
  // Called with each parcel in order, on either thread. It must not throw.
  using Consumer = std::function<void(const uint8_t* bytes, size_t size)>;

  explicit Parcels(Consumer consumer) : consumer_(std::move(consumer)) {}
  ~Parcels() { worker_->Await(last_ticket_); }

  // The head and the body stay together. Throws std::bad_alloc and takes neither, or takes both.
  void Add(const void* head, size_t head_size, const void* body, size_t body_size) {
    if (body_size == 0) return;
    Parcel& parcel = parcels_[filling_];
    parcel.bytes.reserve(std::max(2 * kParcelBytes, parcel.bytes.size() + head_size + body_size));
    for (auto [data, size] : {std::pair{head, head_size}, std::pair{body, body_size}}) {
      const auto* from = static_cast<const uint8_t*>(data);
      if (size > 0) parcel.bytes.insert(parcel.bytes.end(), from, from + size);
    }
    if (parcel.bytes.size() >= kParcelBytes) Send(parcel);
  }

  // On return everything has been consumed, and the worker is done with it.
  void Settle() {
    worker_->Await(last_ticket_);
    Consume(parcels_[filling_]);
  }

  void Close() {
    worker_->Await(last_ticket_);
    parcels_ = {};
  }

 private:
  static constexpr size_t kParcelBytes = 1 << 20;
  struct Parcel {
    std::vector<uint8_t> bytes;
    uint64_t ticket = 0;
  };

  void Send(Parcel& parcel) {
    try {
      last_ticket_ = parcel.ticket = worker_->Post([this, &parcel] { Consume(parcel); });
    } catch (const std::system_error&) {
      return Consume(parcel);  // No thread could be started.
    }
    filling_ = (filling_ + 1) % parcels_.size();
    worker_->Await(parcels_[filling_].ticket);
  }

  void Consume(Parcel& parcel) {
    if (!parcel.bytes.empty()) consumer_(parcel.bytes.data(), parcel.bytes.size());
    parcel.bytes.clear();
  }

  const Consumer consumer_;
  std::shared_ptr<Worker> worker_ = Worker::Shared();
  std::array<Parcel, 4> parcels_;
  size_t filling_ = 0;
  uint64_t last_ticket_ = 0;
};

}  // namespace coral
