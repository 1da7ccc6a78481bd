// What a process may do from here on, as far as its code tells.
#pragma once

#include "semantics/core/terms/memo.hpp"
#include "semantics/manifold/machine/dialect.hpp"
#include "semantics/manifold/v1/syntax/program.hpp"

namespace ravel::manifold::v1 {

class Outlooks {
 public:
  explicit Outlooks(const Program& program) : program_(program) {}

  Outlook of(const Process& process) const;

 private:
  Outlook of_atomic(const Process& process) const;
  Outlook of_manifold(Index kind) const;

  const Program& program_;
  Memo<Outlook> by_kind_;
};

}  // namespace ravel::manifold::v1
