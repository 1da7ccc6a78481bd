#include "explorer/reduction/union_find.hpp"

#include <bit>
#include <span>

namespace ravel {

// As in the StateStore, each stretch is given back once it is moved.
void UnionFind::reserve(std::size_t more, WorkerPool& pool) {
  reserved_ += more;
  if (reserved_ < capacity_ / 4 * 3) return;
  UnionFind larger;
  larger.reserved_ = reserved_;
  larger.capacity_ = std::bit_ceil(reserved_ / 3 * 4 + 256);
  larger.pages_ = Pages(larger.capacity_ * sizeof(Entry));
  pool.share(capacity_, Pages::huge_page / sizeof(Entry), [&](unsigned /*worker*/, std::size_t begin, std::size_t end) {
    for (const Entry& entry : std::span(entries() + begin, entries() + end)) {
      const Root link = entry.link.load(std::memory_order_relaxed);
      if (link != 0) larger.add(entry.root).store(link, std::memory_order_relaxed);
    }
    pages_.discard(begin * sizeof(Entry), end * sizeof(Entry));
  });
  *this = std::move(larger);
}

}  // namespace ravel
