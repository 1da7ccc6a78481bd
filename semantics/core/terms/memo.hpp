// Ways for a language to remember what a pure function gave. Both are safe on any thread, and change no result.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>

#include "semantics/core/terms/hash.hpp"
#include "semantics/core/terms/intern_table.hpp"
#include "semantics/core/terms/stable_array.hpp"
#include "semantics/core/terms/term.hpp"

namespace ravel {

// Never forgets, so it suits keys that the program's text bounds, such as control points.
template <class Value>
class Memo {
 public:
  // The reference lives as long as the Memo. `compute` may use this Memo for other keys.
  template <class Compute>
  const Value& get(Term key, Compute&& compute) const {
    return get(key, Term(), compute);
  }

  template <class Compute>
  const Value& get(Term first, Term second, Compute&& compute) const {
    const std::uint64_t key = pack(first.id(), second.id());
    const auto same = [&](std::uint32_t index) { return entries_[index - 1].key == key; };
    std::uint32_t index = table_.find(hash32(key), same);
    if (index == 0) [[unlikely]] {
      const std::uint32_t made = entries_.push({key, std::make_unique<const Value>(compute())}) + 1;
      index = table_.intern(hash32(key), same, [made] { return made; });
    }
    return *entries_[index - 1].value;
  }

 private:
  struct Entry {
    std::uint64_t key = 0;
    std::unique_ptr<const Value> value;
  };
  mutable InternTable table_;
  mutable StableArray<Entry> entries_;
};

// Remembers recent results of one function from two terms to a term, in bounded memory, for keys that are states.
class TermCache {
 public:
  template <class Compute>
  Term get(Term first, Term second, Compute&& compute) const {
    const std::uint64_t key = pack(first.id(), second.id());
    Line& line = lines()[(hash32(key) + owner_ * 0x9E37U) % line_count];
    if (line.key == key && line.owner == owner_) return line.result;
    const Term result = compute();
    line = {key, owner_, result};
    return result;
  }

 private:
  struct Line {
    std::uint64_t key;
    std::uint32_t owner;
    Term result;
  };
  static constexpr std::size_t line_count = std::size_t{1} << 16;

  // Each thread has one set of lines, which all caches share.
  static Line* lines() { return thread_lines != nullptr ? thread_lines : allocate_lines(); }
  static Line* allocate_lines();
  static constinit thread_local Line* thread_lines;
  static inline std::atomic<std::uint32_t> owners = 0;

  std::uint32_t owner_ = ++owners;
};

}  // namespace ravel
