#include "explorer/worker_pool.hpp"

#include <sched.h>

#include <algorithm>
#include <thread>
#include <utility>

namespace ravel {

unsigned usable_cores() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return static_cast<unsigned>(CPU_COUNT(&allowed));
  return std::max(1U, std::thread::hardware_concurrency());
}

WorkerPool::~WorkerPool() {
  {
    const std::lock_guard lock(mutex_);
    job_ = nullptr;
    ++round_;
  }
  changed_.notify_all();
  threads_.clear();
}

void WorkerPool::run(const Job& job) {
  start_threads();
  std::unique_lock lock(mutex_);
  job_ = &job;
  ++round_;
  busy_ = threads_.size();
  lock.unlock();
  changed_.notify_all();
  attempt(job, 0);
  lock.lock();
  changed_.wait(lock, [this] { return busy_ == 0; });
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void WorkerPool::start_threads() {
  try {
    while (threads_.size() + 1 < size_) {
      threads_.emplace_back([this, worker = threads_.size() + 1, round = round_] { serve(worker, round); });
    }
  } catch (const std::bad_alloc&) {
    size_ = static_cast<unsigned>(threads_.size() + 1);
  }
}

void WorkerPool::serve(unsigned worker, std::uint64_t last_round) {
  std::unique_lock lock(mutex_);
  for (;; last_round = round_) {
    changed_.wait(lock, [&] { return round_ != last_round; });
    const Job* job = job_;
    if (job == nullptr) return;
    lock.unlock();
    attempt(*job, worker);
    lock.lock();
    if (--busy_ == 0) changed_.notify_all();
  }
}

void WorkerPool::attempt(const Job& job, unsigned worker) {
  try {
    job(worker);
  } catch (...) {
    const std::lock_guard lock(mutex_);
    if (!failure_) failure_ = std::current_exception();
  }
}

}  // namespace ravel
