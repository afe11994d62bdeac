#include "sharded_counting.h"

namespace coral {

ShardedCounting::ShardedCounting(CounterRules rules, size_t shards)
    : rules_(std::move(rules)), parcels_for_a_job_(1 + shards / 4), ring_(shards == 1 ? 3 : 4 + 2 * shards), turns_(shards) {
  shards_.reserve(shards);
  while (shards_.size() < shards) shards_.emplace_back(rules_);
}

void ShardedCounting::Add(const uint8_t* samples, size_t count) {
  const size_t stride = rules_.sample_bytes();
  if (lost_ > 0) throw std::bad_alloc();
  while (count > 0) {
    if (!is_filling_) Open();
    is_filling_ = true;
    SampleParcel& filling = parcel(opened_ - 1);
    const size_t taken = std::min(count, SampleParcel::kCapacity - filling.count);
    std::memcpy(filling.samples() + filling.count * stride, samples, taken * stride);
    filling.count += taken;
    samples += taken * stride;
    count -= taken;
    if (filling.count == SampleParcel::kCapacity) SendFilled();
  }
}

void ShardedCounting::SendFilled() {
  if (!std::exchange(is_filling_, false)) return;
  pool_->Post(Pool::kSorting, [this, number = opened_ - 1] { Send(number); });
}

uint64_t ShardedCounting::Open() {
  SendFilled();
  pool_->HelpUntil([&] { return opened_ - finished_ < ring_.size(); });
  if (lost_ > 0) throw std::bad_alloc();
  std::lock_guard lock(mutex_);
  // The order must have room for every row that a shard makes, since by then it is too late to refuse.
  const size_t most_rows = order_.size() + (opened_ - finished_ + 1) * SampleParcel::kCapacity;
  if (most_rows > order_.capacity()) order_.reserve(2 * most_rows);
  Place& place = ring_[opened_ % ring_.size()];
  if (!place.parcel) place.parcel = std::make_unique<SampleParcel>(rules_);
  place.parcel->count = 0;
  busy_++;
  return opened_++;
}

void ShardedCounting::Send(uint64_t number) {
  parcel(number).Sort(shards_.size());
  {
    std::lock_guard lock(mutex_);
    ring_[number % ring_.size()].is_sent = true;
    while (std::exchange(ring_[sent_ % ring_.size()].is_sent, false)) sent_++;
    PostDueShards();
  }
  busy_--;
}

// The caller holds the mutex.
void ShardedCounting::PostDueShards() {
  for (size_t shard = 0; shard < turns_.size(); shard++) {
    Turn& turn = turns_[shard];
    if (turn.is_posted || sent_ - turn.next < (is_settling_ ? 1 : parcels_for_a_job_)) continue;
    turn.is_posted = true;
    busy_++;
    pool_->Post(Pool::kCounting, [this, shard] { RunShard(shard); });
  }
}

void ShardedCounting::RunShard(size_t shard) {
  std::unique_lock lock(mutex_);
  const uint64_t from = turns_[shard].next, to = std::min(sent_, from + 2 * parcels_for_a_job_);
  lock.unlock();
  for (uint64_t number = from; number < to; number++) Count(shard, parcel(number));
  lock.lock();
  turns_[shard] = {to, false};
  PostDueShards();
  lock.unlock();
  busy_--;
}

void ShardedCounting::Count(size_t shard, SampleParcel& parcel) {
  const ShardSamples part = parcel.PartOf(shard);
  try {
    auto& totals = shards_[shard].totals();
    // Room for more keeps the totals of two shards off one cache line.
    if (totals.size() < parcel.groups()) totals.reserve(2 * parcel.groups() + 4), totals.resize(parcel.groups());
    shards_[shard].Add(part);
  } catch (const std::bad_alloc&) {
    lost_ += rules_.paired ? part.count / 2 : part.count;
  }
  // Parcels finish in order, since this shard takes up the next one only after this.
  if (!parcel.Finish()) return;
  const auto [shards, rows] = parcel.NewRows();
  std::lock_guard lock(mutex_);
  order_.insert(order_.end(), shards, shards + rows);
  finished_++;
}

void ShardedCounting::Settle() {
  constexpr size_t kWorthAWakeUp = 1024;
  if (is_filling_ && finished_ + 1 == opened_ && parcel(finished_).count < kWorthAWakeUp) {
    is_filling_ = false;
    pool_->HelpUntil([&] { return busy_ == 1; });
    SampleParcel& only = parcel(finished_);
    only.Sort(shards_.size());
    for (size_t shard = 0; shard < shards_.size(); shard++) Count(shard, only);
    for (Turn& turn : turns_) turn.next = sent_ = opened_;
    busy_--;
  }
  SendFilled();
  if (finished_ < opened_) {
    std::lock_guard lock(mutex_);
    is_settling_ = true;
    PostDueShards();
  }
  pool_->HelpUntil([&] { return busy_ == 0; });
  is_settling_ = false;
}

}  // namespace coral
