// Asks for memory before it is needed.
#pragma once

namespace ravel {

inline void ask_early_for(const void* address) {
  __builtin_prefetch(address);
  // To g++, a function that only prefetches has no effect, and it drops the calls.
  asm volatile("");
}

}  // namespace ravel
