// Zeroed memory on huge pages, which spare a large table most of its TLB misses.
#pragma once
#include <sys/mman.h>

#include <cstddef>
#include <cstdint>
#include <new>
#include <utility>

namespace coral {

class Pages {
 public:
  static constexpr size_t kHuge = 2 << 20;

  Pages() = default;
  explicit Pages(size_t bytes) : size_(bytes + (bytes >= kHuge ? kHuge + kLead : 0)) {
    base_ = mmap(nullptr, size_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (base_ == MAP_FAILED) throw std::bad_alloc();
    words_ = static_cast<uint64_t*>(base_);
    if (bytes < kHuge) return;
    const uintptr_t aligned = (reinterpret_cast<uintptr_t>(base_) + kLead + kHuge - 1) & ~(kHuge - 1);
    words_ = reinterpret_cast<uint64_t*>(aligned - kLead);
#ifdef MADV_HUGEPAGE
    madvise(reinterpret_cast<void*>(aligned), bytes, MADV_HUGEPAGE);
#endif
  }
  Pages(Pages&& other) noexcept { *this = std::move(other); }
  Pages& operator=(Pages&& other) noexcept {
    std::swap(base_, other.base_);
    std::swap(words_, other.words_);
    std::swap(size_, other.size_);
    return *this;
  }
  ~Pages() {
    if (base_) munmap(base_, size_);
  }

  uint64_t* words() const { return words_; }

 private:
  // The start stays on small pages, so that a table of a few rows does not pay for zeroing a huge one.
  static constexpr uintptr_t kLead = 64 << 10;
  void* base_ = nullptr;
  uint64_t* words_ = nullptr;
  size_t size_ = 0;
};

}  // namespace coral
