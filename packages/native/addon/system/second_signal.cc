// Ends the process at a second stop signal, even while JavaScript is held in a system call.
#include <signal.h>
#include <time.h>
#include <unistd.h>

#include <atomic>

#include "../arguments.h"

namespace coral {
namespace {

struct sigaction node_interrupt, node_terminate;
std::atomic<int64_t> first_ms, echo_ms;

int64_t NowMs() {
  timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return int64_t{now.tv_sec} * 1000 + now.tv_nsec / 1000000;
}

[[noreturn]] void DieOf(int number) {
  sigset_t only;
  sigemptyset(&only);
  sigaddset(&only, number);
  signal(number, SIG_DFL);
  pthread_sigmask(SIG_UNBLOCK, &only, nullptr);
  raise(number);
  // A container's first process is spared the default action.
  _exit(128 + number);
}

void OnSignal(int number) {
  const int64_t now = NowMs();
  int64_t first = 0;
  if (first_ms.compare_exchange_strong(first, now)) {
    (number == SIGINT ? node_interrupt : node_terminate).sa_handler(number);
  } else if (now - first >= echo_ms) {
    DieOf(number);
  }
}

void Precede(int number, struct sigaction& node) {
  struct sigaction action;
  sigaction(number, nullptr, &action);
  const auto handler = action.sa_handler;
  if (action.sa_flags & SA_SIGINFO || handler == SIG_DFL || handler == SIG_IGN || handler == OnSignal) return;
  node = action;
  action.sa_handler = OnSignal;
  sigaction(number, &action, nullptr);
}

// (echoMs). src/system/second-signal.ts states the contract.
void EndAtSecondSignal(const Napi::CallbackInfo& info) {
  echo_ms = CountArg(info[0]);
  first_ms = 0;
  Precede(SIGINT, node_interrupt);
  Precede(SIGTERM, node_terminate);
}

}  // namespace

void ExportSecondSignal(Napi::Env env, Napi::Object exports) {
  exports["endAtSecondSignal"] = Napi::Function::New<EndAtSecondSignal>(env);
}

}  // namespace coral
