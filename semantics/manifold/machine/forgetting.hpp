// Instances that can never matter again leave the configuration, so that a loop which makes them has finitely many
// states. That is any instance with nothing to do and no running manifold that could reach it.
#pragma once

#include <vector>

#include "semantics/core/model/step.hpp"
#include "semantics/core/terms/memo.hpp"
#include "semantics/manifold/machine/dialect.hpp"
#include "semantics/manifold/machine/encoding.hpp"

namespace ravel::manifold {

class Forgetting {
 public:
  explicit Forgetting(const Dialect& dialect) : dialect_(&dialect) {}

  // Keeps the phase of the instance with this name and ordinal, which no other one then takes.
  void remember(Index name, Index ordinal) { insert(remembered_, {name, ordinal}); }

  // Whether this change to a process may call for a sweep.
  bool may_follow(const Decoded& before, const Process& after) const;
  // Removes what is forgotten, and marks the orphans.
  void sweep(Configuration& configuration) const;

 private:
  struct Ties {
    std::vector<Pid> references;
    bool is_anchor;  // it stays for its own sake
    bool is_busy;    // it stays until its work is done
  };

  Ties ties_of(Term component) const;
  Term remains_of(Term component) const;

  const Dialect* dialect_;
  std::vector<std::pair<Index, Index>> remembered_;  // a set
  Memo<Ties> ties_;
};

}  // namespace ravel::manifold
