// Empties a UDP socket into a queue on a thread of its own. src/system/udp-receiver.ts states the contract.
#include <netdb.h>
#include <netinet/in.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <chrono>
#include <cstring>
#include <deque>
#include <mutex>
#include <thread>
#include <vector>

#include "../arguments.h"

namespace coral {

class UdpReceiver : public Napi::ObjectWrap<UdpReceiver> {
 public:
  // Takes a numeric host, a port, the most bytes to queue, and whether headers give the sender's port.
  explicit UdpReceiver(const Napi::CallbackInfo& info)
      : ObjectWrap(info), limit_(CountArg(info[2])), with_ports_(info[3].ToBoolean()) {
    const std::string host = info[0].As<Napi::String>();
    if (const int code = Bind(host, std::to_string(CountArg(info[1])))) {
      if (socket_ >= 0) close(socket_);
      auto error = Napi::Error::New(info.Env(), std::strerror(code));
      error.Set("errno", Napi::Number::New(info.Env(), -code));
      throw error;
    }
    thread_ = std::thread([this] { Run(); });
  }

  ~UdpReceiver() { Join(); }

  Napi::Value Read(const Napi::CallbackInfo& info) {
    uint8_t* into = ArrayArg<uint8_t>(info[0], kPiece);
    const size_t room = info[0].As<Napi::Uint8Array>().ElementLength();
    size_t end = 0;
    std::lock_guard lock(mutex_);
    for (; !pieces_.empty() && end + pieces_.front().size() <= room; pieces_.pop_front()) {
      std::memcpy(into + end, pieces_.front().data(), pieces_.front().size());
      end += pieces_.front().size();
    }
    queued_ -= end;
    return Napi::Number::New(info.Env(), end);
  }

  Napi::Value Port(const Napi::CallbackInfo& info) { return Napi::Number::New(info.Env(), port_); }
  Napi::Value Dropped(const Napi::CallbackInfo& info) { return Napi::Number::New(info.Env(), dropped_); }
  void Stop(const Napi::CallbackInfo&) { Join(); }

 private:
  static constexpr size_t kHeader = 20, kDatagram = 65536, kPiece = 1 << 18;
  static constexpr int kSocketBuffer = 32 << 20;

  // Returns 0 or an errno.
  int Bind(const std::string& host, const std::string& port) {
    addrinfo hints{}, *found;
    hints.ai_flags = AI_NUMERICHOST | AI_NUMERICSERV;
    hints.ai_socktype = SOCK_DGRAM;
    if (getaddrinfo(host.c_str(), port.c_str(), &hints, &found) != 0) return EINVAL;
    socket_ = socket(found->ai_family, SOCK_DGRAM, 0);
    const int code = socket_ < 0 || bind(socket_, found->ai_addr, found->ai_addrlen) != 0 ? errno : 0;
    freeaddrinfo(found);
    if (code != 0) return code;
    // Linux cuts the size down to what it allows; other systems refuse it.
    for (int size = kSocketBuffer; size > 65536; size /= 2) {
      if (setsockopt(socket_, SOL_SOCKET, SO_RCVBUF, &size, sizeof size) == 0) break;
    }
    sockaddr_in6 bound{};
    socklen_t size = sizeof bound;
    getsockname(socket_, reinterpret_cast<sockaddr*>(&bound), &size);
    port_ = ntohs(bound.sin6_port);  // It lies at the same place in both families.
    return 0;
  }

  void Run() {
    std::vector<uint8_t> piece(kPiece);
    while (!stopping_) {
      pollfd readable{socket_, POLLIN, 0};
      if (poll(&readable, 1, 50) <= 0) continue;
      // Waking for each datagram would cost more than reading it.
      if (!Drain(piece.data())) std::this_thread::sleep_for(std::chrono::microseconds(300));
    }
    // What the socket holds now had arrived in time; a flood must not keep us here, though.
    for (size_t read = 0; read < 2 * size_t{kSocketBuffer} && Drain(piece.data());) read += kPiece - kDatagram;
  }

  // Queues one piece, and says whether the socket may hold more.
  bool Drain(uint8_t* piece) {
    size_t end = 0, count = 0;
    bool more = true;
    while (end + kHeader + kDatagram <= kPiece) {
      sockaddr_storage from;
      socklen_t size = sizeof from;
      const ssize_t length =
          recvfrom(socket_, piece + end + kHeader, kDatagram, MSG_DONTWAIT, reinterpret_cast<sockaddr*>(&from), &size);
      if (!(more = length >= 0)) break;
      WriteHeader(piece + end, length, from);
      end += kHeader + length;
      count++;
    }
    if (count > 0 && !Queue(piece, end)) dropped_ += count;
    return more;
  }

  void WriteHeader(uint8_t* header, uint16_t length, const sockaddr_storage& from) const {
    std::memset(header, 0, kHeader);
    const uint16_t port = with_ports_ ? ntohs(reinterpret_cast<const sockaddr_in&>(from).sin_port) : 0;
    std::memcpy(header, &length, 2);
    std::memcpy(header + 2, &port, 2);
    if (from.ss_family == AF_INET6) {
      std::memcpy(header + 4, &reinterpret_cast<const sockaddr_in6&>(from).sin6_addr, 16);
    } else {
      header[14] = header[15] = 0xff;
      std::memcpy(header + 16, &reinterpret_cast<const sockaddr_in&>(from).sin_addr, 4);
    }
  }

  bool Queue(const uint8_t* piece, size_t size) try {
    std::vector<uint8_t> copy(piece, piece + size);
    std::lock_guard lock(mutex_);
    if (queued_ + size > limit_) return false;
    pieces_.push_back(std::move(copy));
    queued_ += size;
    return true;
  } catch (const std::bad_alloc&) {
    return false;
  }

  void Join() {
    if (!thread_.joinable()) return;
    stopping_ = true;
    thread_.join();
    close(socket_);
  }

  const size_t limit_;
  const bool with_ports_;
  int socket_ = -1, port_ = 0;
  std::thread thread_;
  std::mutex mutex_;
  std::deque<std::vector<uint8_t>> pieces_;
  size_t queued_ = 0;
  std::atomic<uint64_t> dropped_{0};
  std::atomic<bool> stopping_{false};
};

void ExportUdpReceiver(Napi::Env env, Napi::Object exports) {
  exports["UdpReceiver"] = UdpReceiver::DefineClass(
      env, "UdpReceiver",
      {UdpReceiver::InstanceMethod<&UdpReceiver::Read>("read"), UdpReceiver::InstanceMethod<&UdpReceiver::Stop>("stop"),
       UdpReceiver::InstanceAccessor<&UdpReceiver::Port>("port"),
       UdpReceiver::InstanceAccessor<&UdpReceiver::Dropped>("dropped")});
}

}  // namespace coral
