#include "explorer/runtime/worker_pool.hpp"

#include <sched.h>

#include <algorithm>
#include <chrono>
#include <thread>
#include <utility>

namespace ravel {
namespace {

// Most waits between jobs are shorter than it takes to wake a thread, so it stays awake for a while.
void await(std::condition_variable& changed, std::unique_lock<std::mutex>& lock, auto is_over) {
  const auto bedtime = std::chrono::steady_clock::now() + std::chrono::microseconds(300);
  while (!is_over() && std::chrono::steady_clock::now() < bedtime) std::this_thread::yield();
  lock.lock();
  changed.wait(lock, is_over);
}

}  // namespace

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
  await(changed_, lock, [this] { return busy_ == 0; });
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void WorkerPool::share(std::size_t count, std::size_t portion, const PortionJob& work) {
  std::atomic<std::size_t> next = 0;
  const auto take_portions = [&](unsigned worker) {
    for (std::size_t begin = 0; (begin = next.fetch_add(portion)) < count;) {
      work(worker, begin, std::min(begin + portion, count));
    }
  };
  count > portion ? run(take_portions) : take_portions(0);
}

void WorkerPool::start_threads() {
  try {
    while (threads_.size() + 1 < size_) {
      threads_.emplace_back([this, worker = threads_.size() + 1, round = round_.load()] { serve(worker, round); });
    }
  } catch (const std::bad_alloc&) {
    size_ = static_cast<unsigned>(threads_.size() + 1);
  }
}

void WorkerPool::serve(unsigned worker, std::uint64_t last_round) {
  for (std::unique_lock lock(mutex_, std::defer_lock);; lock.unlock()) {
    await(changed_, lock, [&] { return round_ != last_round; });
    last_round = round_;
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
