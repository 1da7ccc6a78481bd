// Random numbers that a seed fixes on every machine: SplitMix64.
#pragma once

#include <cstdint>

namespace ravel {

constexpr std::uint64_t scrambled(std::uint64_t word) {
  word = (word ^ (word >> 30U)) * 0xBF58476D1CE4E5B9ULL;
  word = (word ^ (word >> 27U)) * 0x94D049BB133111EBULL;
  return word ^ (word >> 31U);
}

class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(scrambled(seed)) {}

  std::uint64_t next() { return scrambled(state_ += 0x9E3779B97F4A7C15ULL); }
  // `bound` is above 0 and below 2^32.
  std::uint32_t below(std::uint64_t bound) { return static_cast<std::uint32_t>((next() >> 32U) * bound >> 32U); }
  bool one_in(std::uint64_t count) { return below(count) == 0; }

 private:
  std::uint64_t state_;
};

}  // namespace ravel
