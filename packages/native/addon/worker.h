// One background thread that runs jobs in order, for work that may take long and so is kept out of the pool.
#pragma once
#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>

namespace coral {

class Worker {
 public:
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
