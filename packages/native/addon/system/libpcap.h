// The part of libpcap's stable ABI that we call, found at run time so that building needs no headers.
#pragma once
#include <dlfcn.h>
#include <sys/time.h>

#include <cstdint>
#include <cstdio>
#include <cstdlib>

namespace coral {

struct Pcap;

struct BpfProgram {
  unsigned length = 0;
  void* instructions = nullptr;
};

struct PcapHeader {
  timeval time;
  uint32_t captured, wire;
};

struct PcapStatistics {
  unsigned received, dropped, dropped_by_interface;
};

using PcapCallback = void (*)(uint8_t* user, const PcapHeader*, const uint8_t* packet);

constexpr size_t kPcapErrorBytes = 256;

#define CORAL_PCAP_FUNCTIONS(F)                                                  \
  F(const char*, lib_version, ())                                                \
  F(const char*, statustostr, (int))                                             \
  F(char*, geterr, (Pcap*))                                                      \
  F(Pcap*, fopen_offline, (FILE*, char*))                                        \
  F(Pcap*, create, (const char*, char*))                                         \
  F(void, close, (Pcap*))                                                        \
  F(int, compile, (Pcap*, BpfProgram*, const char*, int, uint32_t))              \
  F(void, freecode, (BpfProgram*))                                               \
  F(int, offline_filter, (const BpfProgram*, const PcapHeader*, const uint8_t*)) \
  F(int, set_snaplen, (Pcap*, int))                                              \
  F(int, set_promisc, (Pcap*, int))                                              \
  F(int, set_timeout, (Pcap*, int))                                              \
  F(int, set_buffer_size, (Pcap*, int))                                          \
  F(int, set_tstamp_precision, (Pcap*, int))                                     \
  F(int, activate, (Pcap*))                                                      \
  F(int, datalink, (Pcap*))                                                      \
  F(int, set_datalink, (Pcap*, int))                                             \
  F(int, lookupnet, (const char*, uint32_t*, uint32_t*, char*))                  \
  F(int, setfilter, (Pcap*, BpfProgram*))                                        \
  F(int, setnonblock, (Pcap*, int, char*))                                       \
  F(int, next_ex, (Pcap*, PcapHeader**, const uint8_t**))                        \
  F(int, dispatch, (Pcap*, int, PcapCallback, uint8_t*))                         \
  F(int, fileno, (Pcap*))                                                        \
  F(int, stats, (Pcap*, PcapStatistics*))

struct Libpcap {
#define CORAL_DECLARE(result, name, parameters) result(*name) parameters = nullptr;
  CORAL_PCAP_FUNCTIONS(CORAL_DECLARE)
#undef CORAL_DECLARE
  bool usable = false;

  Libpcap() {
    const char* chosen = getenv("CORAL_LIBPCAP");
    void* library = nullptr;
    // Debian kept the name of version 0.8.
    for (const char* name : {"libpcap.so.1", "libpcap.so.0.8", "libpcap.A.dylib", "libpcap.so"}) {
      if (!library) library = dlopen(chosen && *chosen ? chosen : name, RTLD_LAZY);
    }
    if (!library) return;
    usable = true;
#define CORAL_FIND(result, name, parameters)                              \
  name = reinterpret_cast<decltype(name)>(dlsym(library, "pcap_" #name)); \
  usable = usable && name;
    CORAL_PCAP_FUNCTIONS(CORAL_FIND)
#undef CORAL_FIND
  }

  static const Libpcap& Get() {
    static const Libpcap library;
    return library;
  }
};

}  // namespace coral
