#include "counter_table.h"

namespace coral {
namespace {

constexpr size_t kLeastStretch = 8192;
constexpr size_t kStretchesPerThread = 4;

}  // namespace

// Calls visit(shard's number, shard, row) for each row.
template <typename Visit>
void CounterTable::Walk(Cursor& cursor, size_t count, Visit visit) {
  const uint8_t* order = counting_.order().data() + cursor.at;
  CounterShard* shards = counting_.shards().data();
  for (size_t n = 0; n < count; n++) {
    const uint8_t number = order[n];
    visit(number, shards[number], shards[number].rows().Row(cursor.rows[number]++));
  }
  cursor.at += count;
}

template <typename Task>
void CounterTable::ForEachShard(Task task) {
  const size_t shards = counting_.shards().size();
  if (size() >= kLeastStretch) return counting_.pool().Share(shards, task);
  for (size_t shard = 0; shard < shards; shard++) task(shard);
}

size_t CounterTable::slots() {
  size_t sum = 0;
  for (CounterShard& shard : counting_.shards()) sum += shard.rows().slots();
  return sum;
}

void CounterTable::CutStretches(size_t groups) {
  // Each stretch has counts for every group, so many groups make for longer ones.
  const size_t most = kStretchesPerThread * counting_.pool().threads();
  const size_t count = std::clamp<size_t>(size() / std::max(kLeastStretch, 4 * groups), 1, most);
  const size_t shards = counting_.shards().size();
  stretches_.assign(count, Stretch());
  std::vector<Cursor> sizes(count);
  counting_.pool().Share(count, [&](size_t n) {
    Stretch& stretch = stretches_[n];
    stretch.start.at = size() * n / count;
    stretch.size = size() * (n + 1) / count - stretch.start.at;
    // With room to spare, so that no two threads count on one cache line.
    stretch.fates.resize(groups + 4);
    const uint8_t* order = counting_.order().data() + stretch.start.at;
    for (size_t shard = 0; n + 1 < count && shard < shards; shard++) {
      sizes[n].rows[shard] = std::count(order, order + stretch.size, static_cast<uint8_t>(shard));
    }
  });
  for (size_t n = 1; n < count; n++) {
    for (size_t shard = 0; shard < shards; shard++) {
      stretches_[n].start.rows[shard] = stretches_[n - 1].start.rows[shard] + sizes[n - 1].rows[shard];
    }
  }
}

std::vector<CounterTable::Group> CounterTable::Survey(const Request& request) {
  std::vector<Group> groups;
  for (CounterShard& shard : counting_.shards()) {
    const auto& totals = shard.totals();
    if (groups.size() < totals.size()) groups.resize(totals.size());
    for (size_t group = 0; group < totals.size(); group++) groups[group].totals.Add(totals[group]);
  }
  CutStretches(groups.size());
  const bool is_all_alike = !rules().lasting() && groups.size() == 1;
  counting_.pool().Share(stretches_.size(), [&](size_t n) {
    Stretch& stretch = stretches_[n];
    if (is_all_alike) return void(stretch.fates[0][CounterShard::kExpired] = stretch.size);
    Cursor cursor = stretch.start;
    Walk(cursor, stretch.size, [&](uint8_t, const CounterShard& shard, uint64_t* row) {
      stretch.fates[shard.GroupOf(row)][shard.FateOf(row, request)]++;
    });
  });

  size_t written = 0;
  for (size_t group = 0; group < groups.size(); group++) {
    for (size_t fate = 0; fate < CounterShard::kFates; fate++) {
      for (Stretch& stretch : stretches_) {
        const size_t rows = std::exchange(stretch.fates[group][fate], written);
        groups[group].rows[fate] += rows;
        if (fate != CounterShard::kHidden) written += rows;
      }
    }
  }
  return groups;
}

void CounterTable::Drain(const Request& request, const Columns& out) {
  std::vector<uint8_t>& order = counting_.order();
  counting_.pool().Share(stretches_.size(), [&](size_t n) {
    Stretch& stretch = stretches_[n];
    Cursor cursor = stretch.start;
    uint8_t* const kept = order.data() + cursor.at;
    size_t count = 0;
    Walk(cursor, stretch.size, [&](uint8_t number, const CounterShard& shard, uint64_t* row) {
      const CounterShard::Fate fate = shard.FateOf(row, request);
      if (fate != CounterShard::kHidden) shard.Write(row, request, out, stretch.fates[shard.GroupOf(row)][fate]++);
      if (fate != CounterShard::kExpired) kept[count++] = number;
    });
    stretch.kept = count;
  });
  ForEachShard([&](size_t shard) { counting_.shards()[shard].EndPeriod(request); });

  size_t rows = 0;
  for (const Stretch& stretch : stretches_) {
    if (stretch.kept > 0) std::memmove(order.data() + rows, order.data() + stretch.start.at, stretch.kept);
    rows += stretch.kept;
  }
  order.resize(rows);
  copied_ = Cursor();
}

void CounterTable::Copy(size_t from, size_t count, const Request& request, const Columns& out, double* idle) {
  if (copied_.at > from) copied_ = Cursor();
  Walk(copied_, from - copied_.at, [](uint8_t, const CounterShard&, uint64_t*) {});
  size_t at = 0;
  Walk(copied_, count, [&](uint8_t, const CounterShard& shard, uint64_t* row) {
    shard.Write(row, request, out, at);
    idle[at++] = shard.IdleTime(row, request);
  });
}

void CounterTable::Retain(const uint8_t* keep) {
  std::vector<uint8_t>& order = counting_.order();
  ForEachShard([&](size_t shard) {
    const uint8_t *const first = order.data(), *const end = first + order.size(), *at = first;
    counting_.shards()[shard].rows().Retain([&](uint64_t*) {
      at = static_cast<const uint8_t*>(std::memchr(at, shard, end - at));
      return keep[at++ - first] != 0;
    });
  });
  size_t rows = 0;
  for (size_t at = 0; at < order.size(); at++) {
    order[rows] = order[at];
    rows += keep[at] != 0;
  }
  order.resize(rows);
  copied_ = Cursor();
}

}  // namespace coral
