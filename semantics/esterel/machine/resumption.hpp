// What is left of a program inside an instant, and the set `terminated`.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "semantics/esterel/syntax/kernel/program.hpp"

namespace ravel::esterel::machine {

// The result of `terminated`. Of the paper's set of traps only the outermost matters, so it is one number.
enum Completion : std::uint8_t {
  terminated = 0,  // true, {}
  paused = 1,      // false, {}
  exited = 2,      // false, {T}, for the nearest trap; 1 more for each trap further out
  running = 255,   // `terminated` is not defined
};

// [terminated-parallel] Defined only if it is for both.
inline Completion terminated_parallel(Completion left, Completion right) { return std::max(left, right); }

// [terminated-trap]
inline Completion terminated_trap(Completion body) {
  if (body == exited) return terminated;
  return body > exited && body != running ? static_cast<Completion>(body - 1) : body;
}

// An immutable tree. Where it has not started, it is the program's own statement.
struct Resumption {
  enum class Stage : std::uint8_t {
    fresh,     // not started; of a statement with cases, those before `index` have failed
    started,   // `parts` is under way: of a sequence, part `index`; of a loop, since this instant if `index` is 1
    guarded,   // expanded: the cases from `index` on are tested before `parts` goes on
    frozen,    // suspended for this instant
    spinning,  // a loop whose round has taken no time
  };
  const Statement* statement = nullptr;
  const Resumption* parts = nullptr;  // one, or one for each branch of `||`
  std::uint32_t index = 0;
  Stage stage = Stage::fresh;
  Completion completion = running;  // `terminated`, worked out when the node is made

  static Resumption start(const Statement& statement, std::uint32_t index = 0) { return {&statement, nullptr, index}; }
  static Resumption finished(Completion completion = terminated) { return {.completion = completion}; }

  std::span<const Resumption> children() const {
    if (parts == nullptr) return {};
    return {parts, statement->kind == Statement::Kind::parallel ? statement->parts.size() : 1};
  }
};

// Holds the resumptions of one instant.
class Arena {
 public:
  using Mark = std::pair<std::size_t, std::size_t>;

  Resumption* allocate(std::size_t count) {
    if (used_ + count > capacity_) [[unlikely]]
      advance(count);
    used_ += count;
    return base_ + used_ - count;
  }
  const Resumption* keep(const Resumption& resumption) { return &(*allocate(1) = resumption); }

  Mark mark() const { return {block_, used_}; }
  void rewind(Mark mark) {
    enter(mark.first);
    used_ = mark.second;
  }

 private:
  static constexpr std::size_t block_size = 4096;

  void advance(std::size_t count) {
    if (block_ + 1 == blocks_.size()) blocks_.emplace_back();
    std::vector<Resumption>& next = blocks_[block_ + 1];
    next.resize(std::max({next.size(), count, block_size}));
    rewind({block_ + 1, 0});
  }
  void enter(std::size_t block) {
    block_ = block;
    base_ = blocks_[block].data();
    capacity_ = blocks_[block].size();
  }

  std::vector<std::vector<Resumption>> blocks_{1};
  Resumption* base_ = nullptr;
  std::size_t block_ = 0, used_ = 0, capacity_ = 0;
};

}  // namespace ravel::esterel::machine
