#include "semantics/manifold/reductions/unused_error_ports.hpp"

namespace ravel::manifold {

UnusedErrorPorts::UnusedErrorPorts(const v1::Program& program, const Observers& observers) {
  const bool is_named = std::ranges::any_of(
      program.nodes, [](const v1::Node& node) { return node.form == v1::Node::Form::port && node.text == "error"; });
  for (const Family& family : program.catalog.families) {
    const Kind& kind = program.catalog.kinds[family.kind];
    // A buffer may raise `badunit`, which a pattern could see.
    is_unused_.push_back(!is_named && !kind.puts.empty() && !kind.ports[error_port].buffer &&
                         !observers.may_see("put", 0, family.name));
  }
}

void UnusedErrorPorts::drop_moves(const Process& process, std::vector<Move>& moves) const {
  if (!is_unused_[family_of(process.id)]) return;
  std::erase_if(moves, [](Move move) { return move.rule == RuleName::atomic_put && move.subject == error_port; });
}

}  // namespace ravel::manifold
