// One background thread that runs jobs in order, so that counting overlaps with decoding.
#pragma once
#include <atomic>
#include <condition_variable>
#include <deque>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <system_error>
#include <thread>

namespace coral {

class Worker {
 public:
  // The tables of one JavaScript thread share a worker: a second would only compete with that thread.
  static std::shared_ptr<Worker> Shared() {
    thread_local std::weak_ptr<Worker> current;
    auto worker = current.lock();
    if (!worker) current = worker = std::make_shared<Worker>();
    return worker;
  }

  // The same, for callers that have nowhere to keep it between calls.
  static Worker& Kept() {
    thread_local const std::shared_ptr<Worker> worker = Shared();
    return *worker;
  }

  ~Worker() {
    {
      std::lock_guard lock(mutex_);
      stopping_ = true;
    }
    posted_.notify_one();
    if (thread_.joinable()) thread_.join();
  }

  // Returns a ticket for Await. A job must not throw.
  uint64_t Post(std::function<void()> job) {
    if (!thread_.joinable()) thread_ = std::thread([this] { Run(); });
    {
      std::lock_guard lock(mutex_);
      jobs_.push_back(std::move(job));
    }
    posted_.notify_one();
    return ++tickets_;
  }

  void Await(uint64_t ticket) {
    std::unique_lock lock(mutex_);
    finished_.wait(lock, [&] { return done_ >= ticket; });
  }

  // Calls task(n) for each n below `count`, on this worker or the caller's thread, and passes on what one throws.
  template <typename Task>
  void Share(size_t count, Task task) {
    std::atomic<size_t> next = 0;
    const auto take_tasks = [&](std::exception_ptr& failure) {
      try {
        for (size_t n; (n = next++) < count;) task(n);
      } catch (...) {
        failure = std::current_exception();
      }
    };
    std::exception_ptr ours, theirs;
    uint64_t ticket = 0;
    try {
      ticket = Post([&] { take_tasks(theirs); });
    } catch (const std::system_error&) {
      // No thread could be started, so the caller takes them all.
    }
    take_tasks(ours);
    Await(ticket);
    if (ours || theirs) std::rethrow_exception(ours ? ours : theirs);
  }

 private:
  void Run() {
    std::unique_lock lock(mutex_);
    while (true) {
      posted_.wait(lock, [&] { return stopping_ || !jobs_.empty(); });
      if (jobs_.empty()) return;
      auto job = std::move(jobs_.front());
      jobs_.pop_front();
      lock.unlock();
      job();
      lock.lock();
      done_++;
      finished_.notify_one();
    }
  }

  std::mutex mutex_;
  std::condition_variable posted_, finished_;
  std::deque<std::function<void()>> jobs_;
  std::thread thread_;
  uint64_t tickets_ = 0, done_ = 0;
  bool stopping_ = false;
};

}  // namespace coral
