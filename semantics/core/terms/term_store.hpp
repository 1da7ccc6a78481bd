// Where terms live: an append-only arena of 32-bit words, shared by all threads. Only Term uses this.
#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace ravel::term_store {

// A node is [size << kind_bits | kind] [head] [payload...]. Its id is twice its place, since odd ids are integers.
inline constexpr unsigned kind_bits = 3;
inline constexpr std::uint32_t kind_mask = (1U << kind_bits) - 1;
inline constexpr std::size_t header_words = 2;
inline constexpr unsigned chunk_bits = 19;
inline constexpr std::size_t chunk_words = std::size_t{1} << chunk_bits;

extern std::array<std::uint32_t*, (std::size_t{1} << (31 - chunk_bits))> chunks;

[[gnu::always_inline]] inline const std::uint32_t* node(std::uint32_t id) {
  return chunks[id >> (chunk_bits + 1)] + ((id >> 1U) & (chunk_words - 1));
}

// The id of the one node with these words.
std::uint32_t intern(std::uint32_t shape, std::uint32_t head, std::span<const std::uint32_t> payload);

}  // namespace ravel::term_store
