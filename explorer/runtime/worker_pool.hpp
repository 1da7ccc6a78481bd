// Threads that wait to run one job together.
#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <exception>
#include <functional>
#include <mutex>

#include "semantics/core/terms/resources.hpp"

namespace ravel {

// How many cores this process may use.
unsigned usable_cores();

class WorkerPool {
 public:
  using Job = std::function<void(unsigned worker)>;
  using PortionJob = std::function<void(unsigned worker, std::size_t begin, std::size_t end)>;

  // The threads start when they are first needed.
  explicit WorkerPool(unsigned size) : size_(size) {}
  ~WorkerPool();
  WorkerPool(const WorkerPool&) = delete;
  WorkerPool& operator=(const WorkerPool&) = delete;

  unsigned size() const { return size_; }

  // Runs the job on every thread, with the caller as worker 0, and then throws whatever one of them threw.
  // Where the system refuses a thread the others go on without it, so a job must not count on any but worker 0.
  void run(const Job& job);
  // Does `work` on each portion of [0, count). One portion alone wakes no thread.
  void share(std::size_t count, std::size_t portion, const PortionJob& work);

 private:
  void serve(unsigned worker, std::uint64_t last_round);
  void attempt(const Job& job, unsigned worker);
  void start_threads();

  unsigned size_;
  std::mutex mutex_;
  std::condition_variable changed_;
  const Job* job_ = nullptr;  // null in the round that ends the threads
  std::atomic<std::uint64_t> round_ = 0;
  std::atomic<std::size_t> busy_ = 0;
  std::exception_ptr failure_;
  std::deque<DeepThread> threads_;
};

}  // namespace ravel
