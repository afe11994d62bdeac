// A table's shards as one list of rows in first-seen order. src/table/counter-table.ts states the contract.
#pragma once
#include "sharded_counting.h"

namespace coral {

// All but `counting` is for a table that has settled.
class CounterTable {
 public:
  using Request = CounterShard::Request;
  using Columns = CounterShard::Columns;
  using Fates = std::array<size_t, CounterShard::kFates>;
  struct Group {
    CounterShard::Totals totals;
    Fates rows{};
  };

  // A row and its partner must be in one shard, and only their owner knows which those are.
  CounterTable(const CounterRules& rules, size_t threads)
      : counting_(rules, rules.paired ? 1 : std::min(threads, SampleParcel::kMaxShards)) {}

  ShardedCounting& counting() { return counting_; }
  const CounterRules& rules() const { return counting_.rules(); }
  size_t size() { return counting_.order().size(); }
  size_t slots();

  std::vector<Group> Survey(const Request& request);
  // Writes out the rows that Survey counted, group by group, and starts the next period.
  void Drain(const Request& request, const Columns& out);
  // Copies some rows, and says how long each has been idle: infinitely, if it has expired.
  void Copy(size_t from, size_t count, const Request& request, const Columns& out, double* idle);
  void Retain(const uint8_t* keep);

 private:
  // A place in the order, with the row that each shard has next.
  struct Cursor {
    size_t at = 0;
    std::array<size_t, SampleParcel::kMaxShards> rows{};
  };
  // A stretch of the order, for one thread.
  struct Stretch {
    Cursor start;
    size_t size = 0, kept = 0;
    // By group: first how many of its rows have each fate, and then where in the output the next of them goes.
    std::vector<Fates> fates;
  };

  template <typename Visit>
  void Walk(Cursor& cursor, size_t count, Visit visit);
  template <typename Task>
  void ForEachShard(Task task);
  void CutStretches(size_t groups);

  ShardedCounting counting_;
  std::vector<Stretch> stretches_;
  // Where the last Copy ended.
  Cursor copied_;
};

}  // namespace coral
