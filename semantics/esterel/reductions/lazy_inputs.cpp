#include "semantics/esterel/reductions/lazy_inputs.hpp"

#include <algorithm>

namespace ravel::esterel {

Agenda full_agenda(const Program& program, const Watched& watched) {
  Agenda agenda;
  for (SignalId id = 0; id < program.signals.size(); ++id) {
    if (program.signals[id].is_supplied()) agenda.inputs.push_back({id, program.signals[id].type != nullptr});
  }
  for (CellId id = 0; id < program.cells.size(); ++id) {
    if (program.cells[id].role != Cell::Role::constant) continue;
    if (watched.cells[id] || std::ranges::count(program.constants, id) != 0) agenda.constants.push_back(id);
  }
  return agenda;
}

Agenda lazy_agenda(const Program& program, const Watched& watched, const std::vector<std::uint8_t>& is_kept) {
  Agenda agenda = full_agenda(program, watched);
  for (auto& [id, with_value] : agenda.inputs) {
    with_value = with_value && (watched.values[id] || is_kept[program.signals[id].held] != 0);
  }
  std::erase_if(agenda.inputs, [&](const Agenda::Input& input) {
    return !input.with_value && !watched.presence[input.signal] && program.signals[input.signal].pre == no_cell;
  });
  std::erase_if(agenda.constants, [&](CellId id) { return !watched.cells[id]; });
  return agenda;
}

}  // namespace ravel::esterel
