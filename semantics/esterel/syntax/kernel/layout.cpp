#include "semantics/esterel/syntax/kernel/layout.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "semantics/core/terms/resources.hpp"

namespace ravel::esterel {
namespace {

// A set of completion codes is one word.
constexpr std::ptrdiff_t most_traps_passed = 61;
// Threads are grouped until a component has about so many entries.
constexpr std::size_t component_width = 4;

class Layout {
 public:
  Layout(Program& program, bool impure_functions, Diagnostics& diagnostics)
      : program_(program), impure_functions_(impure_functions), diagnostics_(diagnostics) {}

  // Returns the most entries that the statement can add to a state.
  std::size_t visit(Statement& statement) {
    check_resources();
    statement.id = count_++;
    program_.numbered.push_back(&statement);
    note_declarations(statement);
    note_uses(statement);
    if (statement.kind == Statement::Kind::exit) number_exit(statement);
    if (statement.kind == Statement::Kind::trap) traps_.push_back(&statement);
    std::size_t width = 0;
    std::size_t grouped = component_width;
    for (Statement* part : statement.parts) {
      part->parent = &statement;
      const std::size_t part_width = visit(*part);
      if (statement.kind != Statement::Kind::parallel) {
        width = std::max(width, part_width);
        continue;
      }
      part->starts_component = grouped >= component_width || part_width > component_width;
      grouped = part_width + (part->starts_component ? 0 : grouped);
      width += part_width;
    }
    if (statement.kind == Statement::Kind::trap) traps_.pop_back();
    statement.end = count_;
    return width + own_width(statement);
  }

 private:
  static std::size_t own_width(const Statement& statement) {
    if (statement.kind == Statement::Kind::pause || statement.kind == Statement::Kind::halt) return 1;
    return statement.parts.empty() ? 0 : statement.cells.size();
  }

  void number_exit(Statement& exit) {
    const std::ptrdiff_t passed = std::find(traps_.rbegin(), traps_.rend(), exit.trap) - traps_.rbegin();
    if (passed > most_traps_passed) {
      diagnostics_.error(exit.where, fmt::format("this exit passes more than {} traps, weak abortions and repeats",
                                                 most_traps_passed));
    }
    exit.code = static_cast<std::uint8_t>(2 + passed);
  }

  void note_declarations(const Statement& statement) {
    for (const SignalId id : statement.signals) program_.signals[id].declaration = &statement;
    if (statement.kind != Statement::Kind::var) return;
    for (const CellId id : statement.cells) program_.cells[id].declaration = &statement;
  }

  void note_uses(Statement& statement) {
    if (statement.kind == Statement::Kind::emit) program_.signals[statement.signal].has_emitter = true;
    if (statement.kind == Statement::Kind::call) {
      for (const CellId cell : statement.cells) note_host_result(program_.cells[cell].type);
    }
    for (Expression& value : statement.values) note_uses(value, statement.reads);
    for (Case& each : statement.cases) note_uses(each.test, each.reads);
    if (statement.kind == Statement::Kind::emit) note_combine(program_.signals[statement.signal]);
  }

  void note_uses(Expression& expression, std::vector<ValueRead>& reads) {
    for (Expression& operand : expression.operands) note_uses(operand, reads);
    switch (expression.kind) {
      case Expression::Kind::value:
        reads.push_back({expression.subject, expression.where});
        program_.signals[expression.subject].value_is_read = true;
        break;
      case Expression::Kind::pre_value:
        program_.signals[expression.subject].previous_value_is_read = true;
        program_.signals[expression.subject].value_is_read = true;
        break;
      case Expression::Kind::pre:
        note_pre(expression.subject);
        break;
      case Expression::Kind::call:
        note_host_result(expression.type);
        program_.calls_functions = true;
        if (impure_functions_ && expression.operands.empty()) number_call(expression);
        break;
      case Expression::Kind::constant:
        if (std::ranges::count(program_.constants, expression.subject) == 0) {
          program_.constants.push_back(expression.subject);
        }
        break;
      default:
        break;
    }
  }

  void number_call(Expression& call) {
    program_.calls_impure_functions = true;
    const std::string name(call.term.as_string());
    if (const int site = ++call_sites_[name]; site > 1) call.term = Term::string(fmt::format("{}#{}", name, site));
  }

  void note_pre(SignalId id) {
    Signal& signal = program_.signals[id];
    if (signal.pre != no_cell) return;
    signal.pre = static_cast<CellId>(program_.cells.size());
    program_.cells.push_back({Cell::Role::pre, "pre(" + signal.name + ")", program_.type(Type::Base::boolean),
                              signal.where, signal.instance, id});
  }

  void note_combine(Signal& signal) {
    if (!signal.combine) return;
    if (!signal.combine->op) return note_host_result(signal.type);
    if (signal.type->base != Type::Base::integer || signal.peak != no_cell) return;
    signal.peak = static_cast<CellId>(program_.cells.size());
    program_.cells.push_back(
        {Cell::Role::emitted, "peak(" + signal.name + ")", signal.type, signal.where, signal.instance});
  }

  void note_host_result(const Type* type) {
    if (std::ranges::count(program_.host_results, type) == 0) program_.host_results.push_back(type);
  }

  Program& program_;
  bool impure_functions_;
  Diagnostics& diagnostics_;
  std::uint32_t count_ = 0;
  std::map<std::string, int> call_sites_;
  std::vector<const Statement*> traps_;
};

void name_cells(Program& program) {
  std::map<std::string, int> uses;
  for (Cell& cell : program.cells) {
    const std::string name = program.qualified_name(cell.role == Cell::Role::constant ? 0 : cell.instance, cell.name);
    const int use = ++uses[name];
    cell.unique_name = Term::constant(use == 1 ? name : fmt::format("{}#{}", name, use));
  }
}

}  // namespace

void lay_out(Program& program, bool impure_functions, Diagnostics& diagnostics) {
  Layout(program, impure_functions, diagnostics).visit(*program.root);
  name_cells(program);
}

}  // namespace ravel::esterel
