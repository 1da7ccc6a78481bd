// A forward analysis of the values that are sure to be of this instant when control reaches a statement: those of
// signals that are present, and of variables that have been set.
#include "semantics/esterel/reductions/dead_values.hpp"

#include <algorithm>
#include <boost/container/flat_set.hpp>
#include <optional>
#include <unordered_map>

#include "semantics/core/terms/resources.hpp"
#include "semantics/esterel/rules/memory.hpp"

namespace ravel::esterel {
namespace {

using Fresh = boost::container::flat_set<CellId>;  // of a signal, its Signal::emitted
// Nothing, where control never arrives.
using Reached = std::optional<Fresh>;

void merge_into(Reached& merged, const Reached& other) {
  if (!other) return;
  if (!merged) {
    merged = other;
    return;
  }
  Fresh both;
  std::ranges::set_intersection(*merged, *other, std::inserter(both, both.end()));
  merged = std::move(both);
}

class FreshnessFlow {
 public:
  FreshnessFlow(const Program& program, std::vector<std::uint8_t>& is_live) : program_(program), is_live_(is_live) {}

  // The first pass learns what holds at the end of each loop's body, with nothing assumed at its start.
  void run() {
    after(*program_.root, {});
    marking_ = true;
    after(*program_.root, {});
  }

 private:
  Reached after(const Statement& statement, Fresh fresh) {
    check_resources();
    for (const Expression& value : statement.values) mark(value, fresh);
    switch (statement.kind) {
      case Statement::Kind::pause:
        return Fresh();
      case Statement::Kind::halt:
        return std::nullopt;
      case Statement::Kind::exit:
        merge_into(exits_[statement.trap], fresh);
        return std::nullopt;
      case Statement::Kind::emit:
        add(statement.signal, fresh);
        return fresh;
      case Statement::Kind::assign:
      case Statement::Kind::call:
        return after_setting(statement, std::move(fresh));
      case Statement::Kind::conditional:
      case Statement::Kind::present:
      case Statement::Kind::watching:
        return after_cases(statement, std::move(fresh));
      case Statement::Kind::parallel:
        return after_parallel(statement, fresh);
      case Statement::Kind::loop:
        return after_loop(statement, std::move(fresh));
      case Statement::Kind::trap:
        return after_trap(statement, std::move(fresh));
      default:
        break;
    }
    for (const SignalId declared : statement.signals) fresh.erase(program_.signals[declared].emitted);
    for (const CellId declared : statement.cells) fresh.erase(declared);
    Reached reached = std::move(fresh);
    for (const Statement* part : statement.parts) {
      if (reached) reached = after(*part, *std::move(reached));
    }
    return reached;
  }

  // A call also reads its variables.
  Reached after_setting(const Statement& statement, Fresh fresh) {
    for (const CellId cell : statement.cells) {
      if (statement.kind == Statement::Kind::call) mark_variable(cell, fresh);
      remember(cell, fresh);
    }
    return fresh;
  }

  Reached after_cases(const Statement& statement, Fresh fresh) {
    const bool is_guard = statement.kind == Statement::Kind::watching;
    Reached merged;
    for (std::size_t index = 0; index < statement.cases.size(); ++index) {
      const Case& each = statement.cases[index];
      mark(each.test, fresh);
      Fresh taken = is_guard ? Fresh() : fresh;
      learn(each.test, true, taken);
      merge_into(merged, after(*statement.parts[index], std::move(taken)));
      if (!is_guard) learn(each.test, false, fresh);
    }
    merge_into(merged, after(statement.body(), std::move(fresh)));
    return merged;
  }

  // Any branch may be the last to terminate, and only what that one knows is of the same instant.
  Reached after_parallel(const Statement& statement, const Fresh& fresh) {
    Reached merged;
    for (const Statement* part : statement.parts) merge_into(merged, after(*part, fresh));
    return merged;
  }

  Reached after_loop(const Statement& statement, Fresh fresh) {
    Reached start = marking_ ? std::move(fresh) : Fresh();
    merge_into(start, round_ends_[&statement]);
    Reached end = after(statement.body(), *std::move(start));
    round_ends_[&statement] = std::move(end);
    return std::nullopt;
  }

  Reached after_trap(const Statement& statement, Fresh fresh) {
    exits_.erase(&statement);
    Reached merged = after(statement.body(), std::move(fresh));
    merge_into(merged, exits_[&statement]);
    return merged;
  }

  // Adds what must be present for `test` to come out as `outcome`.
  void learn(const Expression& test, bool outcome, Fresh& fresh) const {
    if (test.kind == Expression::Kind::presence && outcome) add(test.subject, fresh);
    if (test.operators.empty()) return;
    const Operator op = test.operators.front();
    if (op != Operator::negation && op != (outcome ? Operator::conjunction : Operator::disjunction)) return;
    for (const Expression& operand : test.operands) learn(operand, outcome != (op == Operator::negation), fresh);
  }

  void add(SignalId id, Fresh& fresh) const {
    if (program_.signals[id].value_is_read) remember(program_.signals[id].emitted, fresh);
  }

  static void remember(CellId cell, Fresh& fresh) {
    constexpr std::size_t most_remembered = 256;  // to know less is safe, and keeps the analysis linear
    if (fresh.size() == most_remembered) fresh.clear();
    fresh.insert(cell);
  }

  void mark(const Expression& expression, const Fresh& fresh) {
    for (const Expression& operand : expression.operands) mark(operand, fresh);
    if (expression.kind == Expression::Kind::variable) mark_variable(expression.subject, fresh);
    if (!marking_ || expression.kind != Expression::Kind::value) return;
    const Signal& signal = program_.signals[expression.subject];
    if (signal.can_hold_value() && !fresh.contains(signal.emitted)) is_live_[signal.held] = 1;
  }

  void mark_variable(CellId cell, const Fresh& fresh) {
    if (marking_ && !fresh.contains(cell)) is_live_[cell] = 1;
  }

  const Program& program_;
  std::vector<std::uint8_t>& is_live_;
  bool marking_ = false;
  std::unordered_map<const Statement*, Reached> exits_, round_ends_;
};

}  // namespace

std::vector<std::uint8_t> lasting_cells(const Program& program) {
  std::vector<std::uint8_t> lasts;
  for (const Cell& cell : program.cells) {
    const bool is_of_sensor = cell.signal != no_signal && program.signals[cell.signal].role == Signal::Role::sensor;
    lasts.push_back(cell.role != Cell::Role::emitted && !is_of_sensor ? 1 : 0);
  }
  return lasts;
}

std::vector<std::uint8_t> live_cells(const Program& program, const Watched& watched) {
  std::vector<std::uint8_t> is_live = lasting_cells(program);
  for (CellId id = 0; id < program.cells.size(); ++id) {
    const Cell& cell = program.cells[id];
    if (cell.role == Cell::Role::variable && !watched.cells[id]) is_live[id] = 0;
    if (cell.role != Cell::Role::held) continue;
    if (!watched.values[cell.signal] && !program.signals[cell.signal].previous_value_is_read) is_live[id] = 0;
  }
  FreshnessFlow(program, is_live).run();
  return is_live;
}

Stat without_dead_values(const Program& program, const std::vector<std::uint8_t>& is_live, Stat stat) {
  return map_cells(program, stat, [&](CellId cell, Term value) { return is_live[cell] != 0 ? value : Term(); });
}

}  // namespace ravel::esterel
