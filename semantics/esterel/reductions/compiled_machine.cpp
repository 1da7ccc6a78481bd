#include "semantics/esterel/reductions/compiled_machine.hpp"

#include <numeric>

#include "semantics/esterel/reductions/merged_waits.hpp"

namespace ravel::esterel {
namespace {

// The readings of a variable depend on what was written near it, so all variables are traced if one is watched.
std::vector<std::uint8_t> traced_cells(const Program& program, const Watched& watched) {
  bool watches_a_variable = false;
  for (CellId id = 0; id < program.cells.size(); ++id) {
    watches_a_variable = watches_a_variable || (watched.cells[id] && program.cells[id].role == Cell::Role::variable);
  }
  std::vector<std::uint8_t> is_traced;
  for (const Cell& cell : program.cells) {
    const bool is_of_local = cell.role == Cell::Role::held && !program.signals[cell.signal].is_interface();
    const bool is_read =
        is_of_local ? watched.values[cell.signal] : cell.role == Cell::Role::variable && watches_a_variable;
    is_traced.push_back(is_read ? 1 : 0);
  }
  return is_traced;
}

}  // namespace

machine::Plan plan_machine(const Program& program, const Watched& watched, std::vector<std::uint8_t> is_kept,
                           bool merges_waits) {
  machine::Plan plan{std::move(is_kept), traced_cells(program, watched), merged_places(program)};
  if (!merges_waits) std::iota(plan.places.begin(), plan.places.end(), 0U);
  for (SignalId id = 0; id < program.signals.size(); ++id) {
    const Signal& signal = program.signals[id];
    const bool is_remembered = signal.pre != no_cell || (signal.held != no_cell && plan.is_kept[signal.held] != 0);
    if (is_remembered && (signal.is_interface() || id == tick_signal)) plan.remembered.push_back(id);
    if (signal.combine && signal.has_emitter && (!signal.combine->op || signal.type->is_floating())) {
      plan.minds_order = true;
    }
  }
  for (CellId id = 0; id < program.cells.size(); ++id) {
    if (program.cells[id].role == Cell::Role::constant) plan.constants.push_back(id);
  }
  return plan;
}

}  // namespace ravel::esterel
