// What people read: where the threads of a state wait, and what a verdict rests on.
#include <fmt/format.h>

#include <algorithm>

#include "semantics/core/terms/lists.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/esterel/esterel_model.hpp"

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

void add_waits(const Program& program, Stat stat, const Record& values, std::vector<Wait>& waits) {
  check_resources();
  const Statement& statement = *program.numbered[stat.source()];
  if (stat.form() == Form::resumed) waits.push_back({"tick", statement.where});
  if (stat.is_held_back()) {
    const Case& guard = statement.cases[stat.index()];
    const std::string count = guard.counter == no_cell ? "" : to_text(values.cells[guard.counter]) + " ";
    waits.push_back({count + test_text(program, guard.test, !count.empty()), guard.where});
  }
  for (const Stat part : stat.under_way()) add_waits(program, part, values, waits);
}

std::vector<std::string> host_assumptions(const Program& program) {
  const auto sets_by_call = [](const Statement* each) {
    return each->kind == Statement::Kind::call && !each->cells.empty();
  };
  const auto combines_by_host = [](const Signal& each) {
    return each.has_emitter && each.combine && !each.combine->op;
  };
  std::vector<std::string> all;
  if (program.calls_functions) {
    all.push_back(fmt::format("within an instant, equal calls of a host function have equal results{}",
                              program.calls_impure_functions ? "; without arguments, only those from one place" : ""));
  }
  if (std::ranges::any_of(program.numbered, sets_by_call)) {
    all.emplace_back("within an instant, equal calls of a procedure or task from one place have equal results");
  }
  if (std::ranges::any_of(program.signals, combines_by_host)) {
    all.emplace_back("a host function that combines values is associative and commutative, so one order is tried");
  }
  return all;
}

}  // namespace

StateView EsterelModel::view(TermSpan configuration) const {
  ProcessView process{name(), has_ended(configuration) ? ProcessView::Status::ended : ProcessView::Status::live};
  const Record values = record_before(program_, *engine_, configuration);
  add_waits(program_, engine_->term_of(configuration), values, process.waits);
  for (CellId id = 0; id < values.cells.size(); ++id) {
    const Cell& cell = program_.cells[id];
    if (!values.cells[id] || (cell.role != Cell::Role::variable && cell.role != Cell::Role::constant)) continue;
    process.variables.push_back({to_text(cell.unique_name), to_text(values.cells[id])});
  }
  return {{std::move(process)}};
}

std::vector<std::string> EsterelModel::suppliers_of(const Type& type) const {
  std::vector<std::string> suppliers;
  for (SignalId id = 0; id < program_.signals.size(); ++id) {
    const Signal& signal = program_.signals[id];
    const bool matters = signal.value_is_read || watched_.values[id] || (signal.combine && signal.has_emitter);
    if (signal.is_supplied() && matters && signal.type == &type) suppliers.push_back("?" + signal.name);
  }
  std::vector<CellId> constants = program_.constants;
  for (const CellId constant : given_agenda_.constants) {
    if (std::ranges::count(constants, constant) == 0) constants.push_back(constant);
  }
  for (const CellId constant : constants) {
    if (program_.cells[constant].type == &type) suppliers.push_back(program_.cells[constant].name);
  }
  if (std::ranges::count(program_.host_results, &type) != 0) suppliers.emplace_back("what host code returns");
  return suppliers;
}

std::vector<std::string> EsterelModel::assumptions() const {
  std::vector<std::string> all;
  for (const Type& type : program_.types) {
    const std::vector<std::string> suppliers = suppliers_of(type);
    if (suppliers.empty() || (type.base == Type::Base::boolean && type.domain.size() == 2)) continue;
    all.push_back(fmt::format("{} in {}, for {}", type.name, domain_text(type.domain), fmt::join(suppliers, ", ")));
  }
  append(all, host_assumptions(program_));
  return all;
}

std::vector<std::string> EsterelModel::symbolic_assumptions() const { return host_assumptions(program_); }

std::vector<Span> EsterelModel::statements() const {
  std::vector<Span> places;
  for (const Statement& statement : program_.statements) {
    if (!statement.written || statement.kind == Statement::Kind::nothing) continue;
    places.push_back(statement.cases.empty() ? statement.where : statement.cases.front().where);
  }
  make_set(places);
  return places;
}

}  // namespace ravel::esterel
