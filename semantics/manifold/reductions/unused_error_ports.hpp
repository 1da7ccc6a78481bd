// An open process puts no unit on an error port that no stream can ever leave.
//
// Keeps: the graph, less those steps. The unit would lie in the port until its owner died.
// Applies: in version 1.0, if the program never writes `P.error`, and no pattern could match a `put` of that process.
#pragma once

#include <vector>

#include "semantics/core/model/reductions.hpp"
#include "semantics/manifold/reductions/observers.hpp"
#include "semantics/manifold/rules/dialect.hpp"

namespace ravel::manifold {

inline constexpr Reduction unused_error_ports{"unused-error-ports", Reduction::Keeps::graph,
                                              "leaves out the units on error ports that the program never names"};

class UnusedErrorPorts {
 public:
  UnusedErrorPorts(const v1::Program& program, const Observers& observers);

  bool applies() const { return std::ranges::count(is_unused_, true) > 0; }
  void drop_moves(const Process& process, std::vector<Move>& moves) const;

 private:
  std::vector<bool> is_unused_;  // by family
};

}  // namespace ravel::manifold
