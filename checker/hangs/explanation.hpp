// Why processes hang at the end of a trace, for reports.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "semantics/core/model/model.hpp"

namespace ravel {

struct HangExplanation {
  struct Waiter {
    Unfinished who;
    // Who could release it: the next of its cycle or chain, or else all that come into question.
    std::vector<Term> needs = {};
    std::vector<Remark> near_misses = {};
    bool is_excused = false;  // by may-block
  };
  struct Chain {
    std::vector<Waiter> knot;  // as in a Cause
    bool is_a_cycle = false;
    std::vector<Waiter> followers = {};
  };
  std::vector<Chain> chains;  // each process is in one only
  std::vector<Unfinished> idle = {};
  std::vector<Unfinished> left_over = {};
};

// `stuck` are known to hang. A search of the graph may know that of more than the configuration shows.
HangExplanation explain_hang(const Model& model, TermSpan configuration, std::span<const Unfinished> stuck,
                             std::span<const std::string> may_block);

// Of `stuck`, which can never move again, those that do not hang.
std::vector<Term> harmless_among(const Model& model, TermSpan configuration, std::span<const Unfinished> stuck);

}  // namespace ravel
