// One libpcap handle on a network interface. One thread at a time may use it.
#pragma once
#include <algorithm>
#include <chrono>
#include <memory>
#include <string>
#include <thread>
#include <vector>

#include "libpcap.h"

#ifdef __linux__
#include <linux/filter.h>
#include <sys/socket.h>
#endif

namespace coral {

template <typename Clock>
int64_t NanosNow() {
  return std::chrono::duration_cast<std::chrono::nanoseconds>(Clock::now().time_since_epoch()).count();
}
inline int64_t HostNow() { return NanosNow<std::chrono::system_clock>(); }

struct PcapFailure {
  int status;
  std::string message;
};

// A packet's header as a pcap file with nanoseconds has it.
struct LiveRecord {
  uint32_t seconds, nanos, captured, wire;
  int64_t time() const { return int64_t{seconds} * 1000000000 + nanos; }
};

struct SocketOptions {
  std::string name;
  size_t snap, ring_bytes;
  int timeout_ms;
};

// Its reads never wait. What fails throws a PcapFailure.
class PcapSocket {
 public:
  explicit PcapSocket(const SocketOptions& options) : name_(options.name), snap_(options.snap) {
    constexpr int kNanoseconds = 1;
    char error[kPcapErrorBytes] = "";
    handle_.reset(pcap_.create(name_.c_str(), error));
    if (!handle_) throw PcapFailure{-1, error};
    pcap_.set_snaplen(handle(), snap_);
    // Linux's "any" cannot be promiscuous, and would always warn of it.
    pcap_.set_promisc(handle(), name_ != "any");
    pcap_.set_buffer_size(handle(), options.ring_bytes);
    pcap_.set_timeout(handle(), options.timeout_ms);
    tick_ = pcap_.set_tstamp_precision(handle(), kNanoseconds) == 0 ? 1 : 1000;
    const int status = Check(pcap_.activate(handle()));
    if (status > 0) warning_ = Explain(status);
    if (pcap_.setnonblock(handle(), 1, error) < 0) throw PcapFailure{-1, error};
  }

  int fd() const { return pcap_.fileno(handle()); }
  const std::string& warning() const { return warning_; }
  int datalink() const { return pcap_.datalink(handle()); }
  void PreferDatalink(int type) { pcap_.set_datalink(handle(), type); }

  void SetFilter(const std::string& expression) {
    char error[kPcapErrorBytes];
    uint32_t network, mask;
    if (pcap_.lookupnet(name_.c_str(), &network, &mask, error) < 0) mask = 0;
    BpfProgram program;
    Check(pcap_.compile(handle(), &program, expression.c_str(), 1, mask));
    const int status = pcap_.setfilter(handle(), &program);
    pcap_.freecode(&program);
    Check(status);
    LeaveFilterToKernel();
  }

  // Discards what the ring has from before this time.
  void BeginAt(int64_t time) { begins_ = time; }

  // Calls take(record, packet) for one packet, if one is waiting.
  template <typename Take>
  bool ReadOne(Take take) {
    PcapHeader* header;
    const uint8_t* packet;
    if (Check(pcap_.next_ex(handle(), &header, &packet)) == 0) return false;
    Pass(*header, packet, take);
    return true;
  }

  // The same for the packets of one block of the ring. `take` must not throw.
  template <typename Take>
  void ReadBlock(Take take) {
    auto pass = [&](const PcapHeader& header, const uint8_t* packet) { Pass(header, packet, take); };
    const PcapCallback callback = [](uint8_t* user, const PcapHeader* header, const uint8_t* packet) {
      (*reinterpret_cast<decltype(pass)*>(user))(*header, packet);
    };
    Check(pcap_.dispatch(handle(), -1, callback, reinterpret_cast<uint8_t*>(&pass)));
  }

  // The packets lost since the last call. Every socket is told of the interface's own, so only one should ask.
  unsigned TakeDrops(bool with_interface) {
    // Some systems append fields.
    PcapStatistics statistics[2] = {};
    if (pcap_.stats(handle(), statistics) < 0) return 0;
    const unsigned before = dropped_;
    dropped_ = statistics->dropped + (with_interface ? statistics->dropped_by_interface : 0);
    return dropped_ - before;
  }

 private:
  Pcap* handle() const { return handle_.get(); }

  template <typename Take>
  void Pass(const PcapHeader& header, const uint8_t* packet, Take& take) {
    const LiveRecord record{static_cast<uint32_t>(header.time.tv_sec), static_cast<uint32_t>(header.time.tv_usec * tick_),
                            std::min(header.captured, snap_), header.wire};
    // An early stamp may also be that of a clock that has been set back.
    if (record.time() < begins_ && HostNow() >= begins_) return;
    begins_ = 0;
    take(record, packet);
  }

  // libpcap runs a new filter over the ring's first block once more. One that asks the kernel about a packet, as
  // "inbound" does, then rejects them all. So libpcap is given a filter that passes all, and the kernel the real one.
  void LeaveFilterToKernel() {
#ifdef SO_GET_FILTER
    socklen_t length = 0;
    if (getsockopt(fd(), SOL_SOCKET, SO_GET_FILTER, nullptr, &length) != 0 || length == 0) return;
    std::vector<sock_filter> code(length);
    if (getsockopt(fd(), SOL_SOCKET, SO_GET_FILTER, code.data(), &length) != 0) return;
    const auto asks_kernel = [](const sock_filter& step) {
      return BPF_CLASS(step.code) == BPF_LD && BPF_MODE(step.code) == BPF_ABS && step.k >= uint32_t(SKF_AD_OFF);
    };
    if (std::none_of(code.begin(), code.end(), asks_kernel)) return;
    sock_filter accept = BPF_STMT(BPF_RET | BPF_K, snap_);
    BpfProgram all{1, &accept};
    Check(pcap_.setfilter(handle(), &all));
    const sock_fprog real{static_cast<unsigned short>(length), code.data()};
    if (setsockopt(fd(), SOL_SOCKET, SO_ATTACH_FILTER, &real, sizeof real) != 0) {
      throw PcapFailure{-1, "the kernel refused the filter"};
    }
    // For the packets that got past meanwhile to reach the ring.
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
    BeginAt(HostNow());
#endif
  }

  const char* Explain(int status) const {
    const char* detail = pcap_.geterr(handle());
    return *detail ? detail : pcap_.statustostr(status);
  }

  int Check(int status) const {
    if (status < 0) throw PcapFailure{status, Explain(status)};
    return status;
  }

  const Libpcap& pcap_ = Libpcap::Get();
  std::unique_ptr<Pcap, void (*)(Pcap*)> handle_{nullptr, pcap_.close};
  const std::string name_;
  const uint32_t snap_;
  std::string warning_;
  int64_t begins_ = 0;
  int tick_ = 1;
  unsigned dropped_ = 0;
};

}  // namespace coral
