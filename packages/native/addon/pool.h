// The threads that read, count and format. The JavaScript thread is one of them: it runs jobs whenever it must wait.
#pragma once
#include <time.h>

#include <array>
#include <atomic>
#include <condition_variable>
#include <deque>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace coral {

class Pool {
 public:
  // The earlier stage here runs first, which takes data through to the end while it is still in a cache.
  // A kLasting job would keep the JavaScript thread from feeding it, so that takes one only if it is alone.
  enum Stage { kLasting, kAwaited, kCounting, kSorting, kReading, kStages };

  // The pool of the calling JavaScript thread. Whoever posts a job keeps this, and waits for the job before it goes.
  static const std::shared_ptr<Pool>& Here() {
    thread_local const auto pool = std::make_shared<Pool>();
    return pool;
  }

  ~Pool() {
    Change([&] { stopping_ = true; });
    for (std::thread& worker : workers_) worker.join();
  }

  size_t threads() const { return threads_; }
  void SetThreads(size_t threads) {
    Change([&] { threads_ = threads; });
  }

  // The processor time that the calling thread has spent on what no other could have done for it.
  static double SerialSeconds() { return ThreadSeconds() - shared_seconds_; }

  // From any thread. A job must not throw.
  void Post(Stage stage, std::function<void()> job) {
    std::unique_lock lock(mutex_);
    jobs_[stage].push_back(std::move(job));
    if (++queued_ > idle_ && workers_.size() + 1 < threads_) StartWorker();
    const bool wakes_worker = idle_ > 0, wakes_waiter = waiters_ > 0 && queued_ > idle_;
    lock.unlock();
    if (wakes_worker) posted_.notify_one();
    if (wakes_waiter) changed_.notify_all();
  }

  // Runs jobs until `done`, which some job must make true.
  template <typename Done>
  void HelpUntil(Done done) {
    if (done()) return;
    std::unique_lock lock(mutex_);
    while (!done()) {
      const bool is_alone = threads_ == 1;
      if (queued_ > (is_alone ? 0 : jobs_[kLasting].size())) {
        const SharedWork work;
        RunOne(lock, is_alone ? kLasting : kAwaited);
        continue;
      }
      waiters_++;
      changed_.wait(lock);
      waiters_--;
    }
  }

  // Calls task(n) for each n below `count`, on any threads, and passes on what one throws.
  template <typename Task>
  void Share(size_t count, Task task) {
    if (count <= 1 || threads_ == 1) {
      for (size_t n = 0; n < count; n++) task(n);
      return;
    }
    // A helper may start only after all is done, and then it touches nothing but this.
    const auto shared = std::make_shared<SharedTasks>();
    const auto take_tasks = [shared, count, &task] {
      for (size_t n; (n = shared->next++) < count; shared->done++) {
        try {
          task(n);
        } catch (...) {
          if (!shared->failed.exchange(true)) shared->failure = std::current_exception();
        }
      }
    };
    try {
      for (size_t n = 1; n < std::min<size_t>(count, threads_); n++) Post(kAwaited, take_tasks);
    } catch (const std::bad_alloc&) {
      // The caller takes the more.
    }
    {
      const SharedWork work;
      take_tasks();
    }
    HelpUntil([&] { return shared->done == count; });
    if (shared->failure) std::rethrow_exception(shared->failure);
  }

 private:
  static double ThreadSeconds() {
    timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
  }

  // While one lasts, this thread does what any could. They may nest.
  struct SharedWork {
    const double serial_before = SerialSeconds();
    ~SharedWork() { shared_seconds_ = ThreadSeconds() - serial_before; }
  };
  inline static thread_local double shared_seconds_ = 0;

  struct SharedTasks {
    std::atomic<size_t> next{0}, done{0};
    std::atomic<bool> failed{false};
    std::exception_ptr failure;
  };

  template <typename Work>
  void Change(Work work) {
    std::lock_guard lock(mutex_);
    work();
    posted_.notify_all();
    resized_.notify_all();
  }

  void StartWorker() {
    try {
      workers_.emplace_back([this, number = workers_.size() + 1] { Work(number); });
    } catch (const std::exception&) {
      threads_ = workers_.size() + 1;  // The system allows no more, so those that there are do the work.
    }
  }

  void Work(size_t number) {
    std::unique_lock lock(mutex_);
    while (!stopping_) {
      if (number >= threads_) {
        resized_.wait(lock);
      } else if (!RunOne(lock, kLasting)) {
        idle_++;
        posted_.wait(lock);
        idle_--;
      }
    }
  }

  bool RunOne(std::unique_lock<std::mutex>& lock, Stage first) {
    for (size_t stage = first; stage < kStages; stage++) {
      auto& jobs = jobs_[stage];
      if (jobs.empty()) continue;
      auto job = std::move(jobs.front());
      jobs.pop_front();
      queued_--;
      lock.unlock();
      job();
      job = nullptr;
      lock.lock();
      if (waiters_ > 0) changed_.notify_all();
      return true;
    }
    return false;
  }

  std::mutex mutex_;
  std::condition_variable posted_, changed_, resized_;
  std::array<std::deque<std::function<void()>>, kStages> jobs_;
  std::vector<std::thread> workers_;
  std::atomic<size_t> threads_{1};
  size_t queued_ = 0, idle_ = 0, waiters_ = 0;
  bool stopping_ = false;
};

}  // namespace coral
