#include "semantics/toolbus/rules/control.hpp"

#include <ranges>

#include "semantics/core/terms/resources.hpp"
#include "semantics/toolbus/rules/program.hpp"

namespace ravel::toolbus {
namespace {

void collect_cells(const Program& program, Term rest, std::vector<Cell>& cells) {
  check_resources();
  Terms chain;
  for (; rest != control::done; rest = control::next_of(rest)) chain.push_back(rest);
  for (const Term link : chain | std::views::reverse) {
    if (link.is(control::disrupting)) collect_cells(program, link[2], cells);
    if (link.is(control::merging)) {
      for (const Term branch : link[0].args()) collect_cells(program, branch, cells);
    }
    if (!link.is(control::leave)) continue;
    for (Index offset = 0; offset < index_of(link[2]); ++offset) {
      const Cell cell = cell_of(program, {link[0]}, index_of(link[1]) + offset);
      if (cell.frame.term == link[0]) cells.push_back(cell);
    }
  }
}

void collect_pending(Term rest, std::vector<Place>& pending) {
  check_resources();
  for (; rest != control::done; rest = control::next_of(rest)) {
    if (rest.is(control::at) || rest.is(control::disrupting)) pending.push_back({{rest[0]}, index_of(rest[1])});
    if (rest.is(control::disrupting)) collect_pending(rest[2], pending);
    if (!rest.is(control::merging)) continue;
    for (const Term branch : rest[0].args()) collect_pending(branch, pending);
  }
}

}  // namespace

Cell cell_of(const Program& program, Frame frame, Index variable) {
  const Script* script = &program.script(frame.script());
  while (script->variables[variable].is_result && frame.caller().term) {
    const Index position = script->variables[variable].local;
    script = &program.script(frame.caller().script());
    variable = script->nodes[frame.call_node()].args[position].variable;
    frame = frame.caller();
  }
  return {Term::tuple({frame.term, number(variable)}), frame, script, &script->variables[variable]};
}

std::vector<Cell> layout_of(const Program& program, Term control) {
  std::vector<Cell> cells;
  collect_cells(program, control, cells);
  return cells;
}

std::vector<Place> pending_places(Term control) {
  std::vector<Place> pending;
  collect_pending(control, pending);
  return pending;
}

}  // namespace ravel::toolbus
