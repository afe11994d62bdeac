// Reads each socket of a fan-out group on a thread of its own, and merges their packets by time.
// These threads wait on the kernel and must drain it while every other is busy, so they are not the pool's.
#pragma once
#include <atomic>
#include <condition_variable>
#include <cstring>
#include <deque>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "packet_sink.h"
#include "pcap_socket.h"

namespace coral {

class FanoutReader {
 public:
  // The sockets' timeout. A socket's packets wait for those of the others, so it is shorter than a lone socket's.
  static constexpr int kBlockMs = 20;

  // The capture begins now. The sockets are the threads' until this is destroyed. `budget` is for packets that wait.
  FanoutReader(std::vector<PcapSocket>& sockets, size_t budget);
  ~FanoutReader() { Stop(); }

  // Gives the packets that no earlier one can still follow. After the last, it throws a socket's failure.
  void Read(PacketSink& sink);
  // As of the last `Read`, every packet from longer ago than this had been given.
  int64_t lag_nanos() const { return lag_; }
  uint64_t TakeDrops() { return drops_.exchange(0); }

 private:
  // Packets of one block of a ring, each after its LiveRecord. `read_at` and `quiet_until` are by the steady clock.
  struct Block {
    std::vector<uint8_t> bytes;
    int64_t read_at = 0;
  };

  struct Queue {
    // Under the mutex. Nothing that reached the socket before `quiet_until` is still in the kernel.
    std::deque<Block> blocks;
    size_t bytes = 0;
    int64_t quiet_until = 0;
    // The merging thread's: the block that it has taken out, and its place there.
    Block open;
    size_t at = 0;
    std::thread thread;

    bool has_packet() const { return at < open.bytes.size(); }
    LiveRecord head() const {
      LiveRecord record;
      std::memcpy(&record, open.bytes.data() + at, sizeof record);
      return record;
    }
  };

  struct Head {
    int64_t turn;
    Queue* queue;
  };

  void Drain(PcapSocket& socket, Queue& queue);
  static Block ReadBlock(PcapSocket& socket);
  bool AwaitRoom(const Queue& queue);
  void Fail(PcapFailure failure);
  int64_t OpenBlocks();
  void Stop();

  const size_t budget_;
  std::vector<Queue> queues_;
  int64_t lag_ = 0;
  std::atomic<uint64_t> drops_{0};
  std::atomic<bool> stopping_{false};
  std::mutex mutex_;
  std::condition_variable freed_;
  size_t bytes_ = 0;
  std::optional<PcapFailure> failure_;
  int64_t failed_at_ = 0;
};

}  // namespace coral
