// Which of the threads that can never move again hang, and which are idle or left over.
#pragma once

#include "semantics/cml/rounds.hpp"
#include "semantics/core/model/waiting.hpp"
#include "semantics/core/terms/memo.hpp"

namespace ravel::cml {

// The Round of each thread, remembered.
class Rounds {
 public:
  // `machine` is null for Mini-CML.
  Rounds(const Evaluator& evaluator, const Machine* machine) : evaluator_(evaluator), machine_(machine) {}

  Round of(Term thread, TermSpan configuration) const;

 private:
  const Evaluator& evaluator_;
  const Machine* machine_;
  Memo<Round> known_;
};

// One answer for each of the slots `stuck`. `main_is_done` says whether producers count as left over.
std::vector<Plight> plights_of(const Rounds& rounds, TermSpan configuration, std::span<const Slot> stuck,
                               bool main_is_done);

}  // namespace ravel::cml
