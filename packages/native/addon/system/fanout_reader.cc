#include "fanout_reader.h"

#include <poll.h>

#include <chrono>
#include <system_error>

namespace coral {
namespace {

constexpr int64_t kMillisecond = 1000000, kNever = INT64_MAX;
// The kernel holds a packet for two timeouts at most. The rest is for a timer that is late.
constexpr int64_t kHeldByKernel = 4 * FanoutReader::kBlockMs * kMillisecond;
constexpr int kPollMs = 10;
constexpr size_t kUsualBlockBytes = 256 << 10;

int64_t SteadyNow() { return NanosNow<std::chrono::steady_clock>(); }

// False only if the ring surely has no block to read.
bool Poll(int fd, int timeout_ms) {
  pollfd wanted{fd, POLLIN, 0};
  return poll(&wanted, 1, timeout_ms) != 0;
}

}  // namespace

FanoutReader::FanoutReader(std::vector<PcapSocket>& sockets, size_t budget) : budget_(budget), queues_(sockets.size()) {
  for (PcapSocket& socket : sockets) socket.TakeDrops(&socket == &sockets[0]);
  // Until the group was whole and filtered, a packet could reach two sockets or none.
  const int64_t begins = HostNow();
  for (PcapSocket& socket : sockets) socket.BeginAt(begins);
  try {
    for (size_t n = 0; n < sockets.size(); n++) {
      queues_[n].quiet_until = SteadyNow() - kHeldByKernel;
      queues_[n].thread = std::thread(&FanoutReader::Drain, this, std::ref(sockets[n]), std::ref(queues_[n]));
    }
  } catch (const std::system_error&) {
    Stop();
    throw PcapFailure{-1, "the system allows no more threads; try --threads 1"};
  }
}

void FanoutReader::Stop() {
  stopping_ = true;
  for (Queue& queue : queues_) {
    if (queue.thread.joinable()) queue.thread.join();
  }
}

void FanoutReader::Drain(PcapSocket& socket, Queue& queue) {
  const bool is_first = &queue == &queues_[0];
  try {
    for (int64_t counted_at = 0; !stopping_;) {
      const int64_t now = SteadyNow();
      if (now >= counted_at + kBlockMs * kMillisecond) {
        drops_ += socket.TakeDrops(is_first);
        counted_at = now;
      }
      if (!AwaitRoom(queue)) continue;
      Block block = ReadBlock(socket);
      // libpcap also gives nothing for a block whose packets it discards, such as loopback's second copies.
      const bool is_empty = !Poll(socket.fd(), 0);
      {
        std::lock_guard lock(mutex_);
        LiveRecord first{};
        if (!block.bytes.empty()) {
          std::memcpy(&first, block.bytes.data(), sizeof first);
          const size_t size = queue.blocks.emplace_back(std::move(block)).bytes.capacity();
          queue.bytes += size;
          bytes_ += size;
        }
        if (is_empty) queue.quiet_until = now - kHeldByKernel;
        // Once one socket has failed, the others read only what they had by then.
        if (failure_ && (is_empty || first.time() > failed_at_)) break;
      }
      if (is_empty) Poll(socket.fd(), kPollMs);
    }
  } catch (PcapFailure& failure) {
    Fail(std::move(failure));
  } catch (const std::bad_alloc&) {
    Fail({-1, "out of memory"});
  }
  drops_ += socket.TakeDrops(is_first);
  std::lock_guard lock(mutex_);
  queue.quiet_until = kNever;
}

// A socket that is behind the others may always read a little, since the merge cannot go on without it.
bool FanoutReader::AwaitRoom(const Queue& queue) {
  std::unique_lock lock(mutex_);
  return freed_.wait_for(lock, std::chrono::milliseconds(kPollMs),
                         [&] { return bytes_ < budget_ || queue.bytes < budget_ / 4 / queues_.size(); });
}

FanoutReader::Block FanoutReader::ReadBlock(PcapSocket& socket) {
  Block block;
  std::vector<uint8_t>& bytes = block.bytes;
  bool is_whole = true;
  socket.ReadBlock([&](const LiveRecord& record, const uint8_t* packet) {
    if (!is_whole) return;
    try {
      const size_t needed = bytes.size() + sizeof record + record.captured;
      if (needed > bytes.capacity()) bytes.reserve(std::max(kUsualBlockBytes, 2 * needed));
    } catch (const std::bad_alloc&) {
      is_whole = false;
      return;
    }
    const auto* header = reinterpret_cast<const uint8_t*>(&record);
    bytes.insert(bytes.end(), header, header + sizeof record);
    bytes.insert(bytes.end(), packet, packet + record.captured);
  });
  if (!is_whole) throw std::bad_alloc();
  if (bytes.size() < bytes.capacity() / 2) bytes.shrink_to_fit();
  block.read_at = SteadyNow();
  return block;
}

void FanoutReader::Fail(PcapFailure failure) {
  std::lock_guard lock(mutex_);
  if (failure_) return;
  failure_ = std::move(failure);
  failed_at_ = HostNow();
}

// Replaces the blocks that are used up. Returns the time until which the sockets that have none are known to be quiet.
int64_t FanoutReader::OpenBlocks() {
  int64_t quiet_until = kNever;
  std::lock_guard lock(mutex_);
  for (Queue& queue : queues_) {
    if (queue.has_packet()) continue;
    if (const size_t size = queue.open.bytes.capacity()) {
      queue.bytes -= size;
      bytes_ -= size;
      freed_.notify_all();
    }
    queue.at = 0;
    if (queue.blocks.empty()) {
      queue.open = {};
      quiet_until = std::min(quiet_until, queue.quiet_until);
    } else {
      queue.open = std::move(queue.blocks.front());
      queue.blocks.pop_front();
    }
  }
  return quiet_until;
}

void FanoutReader::Read(PacketSink& sink) {
  std::vector<Head> heads;
  while (sink.has_room()) {
    const int64_t quiet_until = OpenBlocks(), now = HostNow();
    // A stamp from the future is from before the clock was set back, and must not wait for the clock to reach it.
    const auto turn_of = [now](const Queue& queue) {
      const int64_t time = queue.head().time();
      return time > now ? time - kNever : time;
    };
    heads.clear();
    lag_ = quiet_until == kNever ? 0 : SteadyNow() - quiet_until;
    for (Queue& queue : queues_) {
      if (!queue.has_packet()) continue;
      heads.push_back({turn_of(queue), &queue});
      lag_ = std::max(lag_, now - queue.head().time());
    }
    if (heads.empty()) {
      // Every thread has ended, which they do only after a failure.
      if (quiet_until == kNever) throw *failure_;
      return;
    }
    while (sink.has_room()) {
      Head& first = *std::min_element(heads.begin(), heads.end(), [](auto& a, auto& b) { return a.turn < b.turn; });
      Queue& queue = *first.queue;
      if (queue.open.read_at > quiet_until) return;
      const LiveRecord record = queue.head();
      sink.Put(record, queue.open.bytes.data() + queue.at + sizeof record);
      queue.at += sizeof record + record.captured;
      if (!queue.has_packet()) break;
      first.turn = turn_of(queue);
    }
  }
}

}  // namespace coral
