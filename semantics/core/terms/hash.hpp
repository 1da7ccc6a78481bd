// Hashes of words. Their high bits are the good ones.
#pragma once

#include <cstdint>

namespace ravel {

constexpr std::uint64_t pack(std::uint32_t high, std::uint32_t low) { return std::uint64_t{high} << 32U | low; }
constexpr std::uint32_t high_half(std::uint64_t word) { return static_cast<std::uint32_t>(word >> 32U); }
constexpr std::uint32_t low_half(std::uint64_t word) { return static_cast<std::uint32_t>(word); }

constexpr std::uint64_t hash64(std::uint64_t word) {
  word *= 0x9E3779B97F4A7C15ULL;
  return (word ^ (word >> 32U)) * 0xD6E8FEB86659FD93ULL;
}
constexpr std::uint32_t hash32(std::uint64_t word) { return high_half(hash64(word)); }

}  // namespace ravel
