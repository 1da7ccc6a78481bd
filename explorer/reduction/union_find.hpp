// The links of a union-find over states, for the cycle proviso. Threads may use it together, except while it grows.
#pragma once

#include <atomic>

#include "explorer/runtime/worker_pool.hpp"
#include "explorer/store/prefetch.hpp"
#include "explorer/store/tree_store.hpp"

namespace ravel {

class UnionFind {
 public:
  // The state linked to, or 0 for none.
  using Link = std::atomic<Root>;

  // Makes room for so many calls of `add`. It moves the links.
  void reserve(std::size_t more, WorkerPool& pool);

  void prefetch(Root root) const { ask_early_for(entries() + home(root)); }

  Link& add(Root root) {
    for (std::size_t place = home(root);; place = (place + 1) & (capacity_ - 1)) {
      Entry& entry = entries()[place];
      Root seen = entry.root.load(std::memory_order_relaxed);
      if (seen == root || (seen == 0 && entry.root.compare_exchange_strong(seen, root))) return entry.link;
    }
  }

  // Null if the state has no link.
  Link* find(Root root) const {
    for (std::size_t place = home(root);; place = (place + 1) & (capacity_ - 1)) {
      Entry& entry = entries()[place];
      const Root seen = entry.root.load(std::memory_order_relaxed);
      if (seen == 0) return nullptr;
      if (seen == root) return entry.link.load(std::memory_order_relaxed) != 0 ? &entry.link : nullptr;
    }
  }

 private:
  struct Entry {
    std::atomic<Root> root;
    Link link;
  };

  Entry* entries() const { return pages_.as<Entry>(); }
  std::size_t home(Root root) const { return home_of(root, capacity_); }

  Pages pages_;
  std::size_t capacity_ = 0;  // a power of two
  std::size_t reserved_ = 0;
};

}  // namespace ravel
