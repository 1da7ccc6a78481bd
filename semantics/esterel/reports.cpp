// What people read: where the threads of a state wait, and what a verdict rests on.
#include <fmt/format.h>

#include <algorithm>

#include "semantics/core/terms/lists.hpp"
#include "semantics/esterel/esterel_model.hpp"
#include "semantics/esterel/machine/expand.hpp"

namespace ravel::esterel {
namespace {

std::string domain_text(const std::vector<Term>& domain) {
  std::string text;
  for (std::size_t first = 0, last = 0; first < domain.size(); first = ++last) {
    while (last + 1 < domain.size() && domain[last].is_integer() &&
           domain[last + 1] == Term::integer(domain[last].as_integer() + 1)) {
      ++last;
    }
    text += (first == 0 ? "" : ",") + to_text(domain[first]) + (last > first ? ".." + to_text(domain[last]) : "");
  }
  return text;
}

std::string test_text(const Program& program, const Expression& test, bool is_operand = false) {
  if (test.kind == Expression::Kind::presence) return program.signals[test.subject].name;
  if (test.kind == Expression::Kind::pre) return fmt::format("pre({})", program.signals[test.subject].name);
  if (test.kind == Expression::Kind::unary) return "not " + test_text(program, test.operands.front(), true);
  std::string text;
  for (const Expression& operand : test.operands) {
    if (!text.empty()) text += fmt::format(" {} ", spelling(test.operators.front()));
    text += test_text(program, operand, true);
  }
  return is_operand ? "(" + text + ")" : text;
}

void add_waits(const Program& program, const Resumption& resumption, const Memory& memory, std::vector<Wait>& waits) {
  if (resumption.statement == nullptr || resumption.stage == Resumption::Stage::fresh) return;
  const Statement& statement = *resumption.statement;
  if (statement.kind == Statement::Kind::pause) waits.push_back({"tick", statement.where});
  for (const Case& guard : statement.cases) {
    const std::string count = guard.counter == no_cell ? "" : to_text(memory.cells[guard.counter]) + " ";
    waits.push_back({count + test_text(program, guard.test, !count.empty()), guard.where});
  }
  for (const Resumption& part : resumption.children()) add_waits(program, part, memory, waits);
}

}  // namespace

StateView EsterelModel::view(TermSpan configuration) const {
  ProcessView process{name(), has_ended(configuration) ? ProcessView::Status::ended : ProcessView::Status::live};
  Memory memory;
  Arena arena;
  const Resumption resumption = expand(*program_, configuration, memory, arena);
  add_waits(*program_, resumption, memory, process.waits);
  for (CellId id = 0; id < memory.cells.size(); ++id) {
    const Cell& cell = program_->cells[id];
    if (!memory.cells[id] || (cell.role != Cell::Role::variable && cell.role != Cell::Role::constant)) continue;
    process.variables.push_back({to_text(unknown_names_[id]), to_text(memory.cells[id])});
  }
  return {{std::move(process)}};
}

std::vector<std::string> suppliers_of(const Program& program, const Type& type) {
  std::vector<std::string> suppliers;
  for (const Signal& signal : program.signals) {
    const bool is_supplied = signal.is_input() || signal.role == Signal::Role::sensor;
    const bool matters = signal.value_is_read || signal.value_is_watched || (signal.combine && signal.has_emitter);
    if (is_supplied && matters && signal.type == &type) suppliers.push_back("?" + signal.name);
  }
  for (const CellId constant : program.constants) {
    if (program.cells[constant].type == &type) suppliers.push_back(program.cells[constant].name);
  }
  if (std::ranges::count(program.host_results, &type) != 0) suppliers.emplace_back("what host code returns");
  return suppliers;
}

std::vector<std::string> EsterelModel::assumptions() const {
  std::vector<std::string> all;
  for (const Type& type : program_->types) {
    const std::vector<std::string> suppliers = suppliers_of(*program_, type);
    if (suppliers.empty() || (type.base == Type::Base::boolean && type.domain.size() == 2)) continue;
    all.push_back(fmt::format("{} in {}, for {}", type.name, domain_text(type.domain), fmt::join(suppliers, ", ")));
  }
  if (!program_->host_results.empty())
    all.emplace_back("within an instant, equal calls of host code have equal results");
  return all;
}

std::vector<Span> EsterelModel::statements() const {
  std::vector<Span> places;
  for (const Statement& statement : program_->statements) {
    if (!statement.written || statement.kind == Statement::Kind::nothing) continue;
    places.push_back(statement.cases.empty() ? statement.where : statement.cases.front().where);
  }
  make_set(places);
  return places;
}

}  // namespace ravel::esterel
