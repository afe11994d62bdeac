// Takes parcels of samples through a table's shards. Each shard counts the parcels in order, on whichever thread is free.
#pragma once
#include "../pool.h"
#include "sample_parcel.h"

namespace coral {

class ShardedCounting {
 public:
  ShardedCounting(CounterRules rules, size_t shards);
  ~ShardedCounting() { Settle(); }

  const CounterRules& rules() const { return rules_; }
  Pool& pool() const { return *pool_; }

  // Copies the samples. This and Open throw std::bad_alloc if a shard has run out of memory.
  void Add(const uint8_t* samples, size_t count);
  // The number of an empty parcel that is next in order. Any thread may fill it, and must then Send it.
  uint64_t Open();
  SampleParcel& parcel(uint64_t number) const { return *ring_[number % ring_.size()].parcel; }
  void Send(uint64_t number);

  // On return all has been counted, and no other thread touches the three below until the next sample.
  void Settle();
  std::vector<CounterShard>& shards() { return shards_; }
  // The shard of each row, in first-seen order. A shard's own rows are in that order too, so this is all it takes.
  std::vector<uint8_t>& order() { return order_; }
  // Samples that were accepted, and then found no memory.
  uint64_t lost() const { return lost_; }

 private:
  struct Place {
    std::unique_ptr<SampleParcel> parcel;
    bool is_sent = false;
  };
  struct Turn {
    uint64_t next = 0;
    bool is_posted = false;
  };

  void SendFilled();
  void PostDueShards();
  void RunShard(size_t shard);
  void Count(size_t shard, SampleParcel& parcel);

  const CounterRules rules_;
  const std::shared_ptr<Pool> pool_ = Pool::Here();
  std::vector<CounterShard> shards_;
  // With many shards each has little of a parcel, and waits for this many to make a job worth its cost.
  const uint64_t parcels_for_a_job_;
  // Whether Add has a parcel open. It is the last that was opened.
  bool is_filling_ = false;
  uint64_t opened_ = 0;
  std::atomic<uint64_t> finished_{0}, busy_{0}, lost_{0};

  // Guards all below.
  std::mutex mutex_;
  std::vector<Place> ring_;
  std::vector<Turn> turns_;
  std::vector<uint8_t> order_;
  // All parcels before this one have been sent.
  uint64_t sent_ = 0;
  bool is_settling_ = false;
};

}  // namespace coral
