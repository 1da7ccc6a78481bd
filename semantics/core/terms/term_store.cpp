#include "semantics/core/terms/term_store.hpp"

#include <algorithm>
#include <mutex>
#include <new>
#include <vector>

#include "semantics/core/terms/hash.hpp"
#include "semantics/core/terms/intern_table.hpp"
#include "semantics/core/terms/pages.hpp"

namespace ravel::term_store {

constinit std::array<std::uint32_t*, (std::size_t{1} << (31 - chunk_bits))> chunks = {};

namespace {

// Words [next, end) of the arena, which one thread fills without a lock.
struct Block {
  std::uint32_t next = 0;
  std::uint32_t end = 0;
};
constexpr std::size_t block_words = 4096;
constinit thread_local Block own_block;

class Arena {
 public:
  Block take(std::size_t words) {
    const std::lock_guard lock(mutex_);
    if (next_ + words > end_) add_chunks(words);
    const Block block{static_cast<std::uint32_t>(next_), static_cast<std::uint32_t>(next_ + words)};
    next_ += words;
    return block;
  }

  InternTable table;

 private:
  // A large node lies in several chunks, mapped in one piece.
  void add_chunks(std::size_t words) {
    const std::size_t first = end_ / chunk_words;
    const std::size_t count = (words + header_words + chunk_words - 1) / chunk_words;
    if (first + count >= chunks.size()) throw std::bad_alloc();
    auto* start = pages_.emplace_back(count * chunk_words * sizeof(std::uint32_t)).as<std::uint32_t>();
    for (std::size_t index = 0; index < count; ++index) chunks[first + index] = start + index * chunk_words;
    next_ = std::max(end_, header_words);  // place 0 would be the id of no term
    end_ += count * chunk_words;
  }

  std::mutex mutex_;
  std::vector<Pages> pages_;
  std::size_t next_ = 0;
  std::size_t end_ = 0;
};

// Made on first use and never destroyed, since constants make terms before main and may read them after it.
Arena& arena() {
  static auto* const the_arena = new Arena;
  return *the_arena;
}

std::uint32_t hash_of_node(std::uint32_t shape, std::uint32_t head, std::span<const std::uint32_t> payload) {
  std::uint64_t hash = pack(head, shape);
  const auto absorb = [&hash](std::uint64_t word) {
    hash *= 0x9E3779B97F4A7C15ULL;
    hash = (hash ^ (hash >> 29U)) + word;
  };
  std::size_t index = 0;
  for (; index + 1 < payload.size(); index += 2) absorb(pack(payload[index + 1], payload[index]));
  if (index < payload.size()) absorb(payload[index]);
  return hash32(hash);
}

std::uint32_t append_node(std::uint32_t shape, std::uint32_t head, std::span<const std::uint32_t> payload) {
  const std::size_t words = header_words + payload.size();
  if (own_block.end - own_block.next < words) own_block = arena().take(std::max(words, block_words));
  const std::uint32_t id = own_block.next * 2;
  own_block.next += static_cast<std::uint32_t>(words);
  auto* place = const_cast<std::uint32_t*>(node(id));
  place[0] = shape;
  place[1] = head;
  std::ranges::copy(payload, place + header_words);
  return id;
}

}  // namespace

std::uint32_t intern(std::uint32_t shape, std::uint32_t head, std::span<const std::uint32_t> payload) {
  const auto same = [&](std::uint32_t id) {
    const std::uint32_t* words = node(id);
    if (words[0] != shape || words[1] != head) return false;
    for (std::size_t index = 0; index < payload.size(); ++index) {
      if (words[header_words + index] != payload[index]) return false;
    }
    return true;
  };
  return arena().table.intern(hash_of_node(shape, head, payload), same,
                              [&] { return append_node(shape, head, payload); });
}

}  // namespace ravel::term_store
