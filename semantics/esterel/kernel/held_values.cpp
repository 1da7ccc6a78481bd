// A forward analysis of the valued signals that are sure to be present when control reaches a statement.
#include <algorithm>
#include <boost/container/flat_set.hpp>
#include <optional>
#include <unordered_map>

#include "semantics/core/resources.hpp"
#include "semantics/esterel/kernel/layout.hpp"

namespace ravel::esterel {
namespace {

using SurelyPresent = boost::container::flat_set<SignalId>;
// Nothing, where control never arrives.
using Arrival = std::optional<SurelyPresent>;

void merge_into(Arrival& merged, const Arrival& other) {
  if (!other) return;
  if (!merged) {
    merged = other;
    return;
  }
  SurelyPresent both;
  std::ranges::set_intersection(*merged, *other, std::inserter(both, both.end()));
  merged = std::move(both);
}

class PresenceFlow {
 public:
  explicit PresenceFlow(Program& program) : program_(program) {}

  // The first pass learns what holds at the end of each loop's body, with nothing assumed at its start.
  void run() {
    after(*program_.root, {});
    marking_ = true;
    after(*program_.root, {});
  }

 private:
  Arrival after(const Statement& statement, SurelyPresent present) {
    check_resources();
    mark(statement.reads, present);
    switch (statement.kind) {
      case Statement::Kind::pause:
        return SurelyPresent();
      case Statement::Kind::halt:
        return std::nullopt;
      case Statement::Kind::exit:
        merge_into(exits_[statement.trap], present);
        return std::nullopt;
      case Statement::Kind::emit:
        add(statement.signal, present);
        return present;
      case Statement::Kind::conditional:
      case Statement::Kind::present:
      case Statement::Kind::watching:
        return after_cases(statement, std::move(present));
      case Statement::Kind::parallel:
        return after_parallel(statement, present);
      case Statement::Kind::loop:
        return after_loop(statement, std::move(present));
      case Statement::Kind::trap:
        return after_trap(statement, std::move(present));
      default:
        break;
    }
    for (const SignalId fresh : statement.signals) present.erase(fresh);
    Arrival arrival = std::move(present);
    for (const Statement* part : statement.parts) {
      if (arrival) arrival = after(*part, *std::move(arrival));
    }
    return arrival;
  }

  Arrival after_cases(const Statement& statement, SurelyPresent present) {
    const bool is_guard = statement.kind == Statement::Kind::watching;
    Arrival merged;
    for (std::size_t index = 0; index < statement.cases.size(); ++index) {
      const Case& each = statement.cases[index];
      mark(each.reads, present);
      SurelyPresent taken = is_guard ? SurelyPresent() : present;
      learn(each.test, true, taken);
      merge_into(merged, after(*statement.parts[index], std::move(taken)));
      if (!is_guard) learn(each.test, false, present);
    }
    merge_into(merged, after(statement.body(), std::move(present)));
    return merged;
  }

  // Any branch may be the last to terminate, and only what that one knows is of the same instant.
  Arrival after_parallel(const Statement& statement, const SurelyPresent& present) {
    Arrival merged;
    for (const Statement* part : statement.parts) merge_into(merged, after(*part, present));
    return merged;
  }

  Arrival after_loop(const Statement& statement, SurelyPresent present) {
    Arrival start = marking_ ? std::move(present) : SurelyPresent();
    merge_into(start, round_ends_[&statement]);
    Arrival end = after(statement.body(), *std::move(start));
    round_ends_[&statement] = std::move(end);
    return std::nullopt;
  }

  Arrival after_trap(const Statement& statement, SurelyPresent present) {
    exits_.erase(&statement);
    Arrival merged = after(statement.body(), std::move(present));
    merge_into(merged, exits_[&statement]);
    return merged;
  }

  // Adds what must be present for `test` to come out as `outcome`.
  void learn(const Expression& test, bool outcome, SurelyPresent& present) const {
    if (test.kind == Expression::Kind::presence && outcome) add(test.subject, present);
    if (test.operators.empty()) return;
    const Operator op = test.operators.front();
    if (op != Operator::negation && op != (outcome ? Operator::conjunction : Operator::disjunction)) return;
    for (const Expression& operand : test.operands) learn(operand, outcome != (op == Operator::negation), present);
  }

  void add(SignalId signal, SurelyPresent& present) const {
    constexpr std::size_t most_remembered = 64;  // forgetting is safe, and keeps the analysis linear
    if (!program_.signals[signal].value_is_read) return;
    if (present.size() == most_remembered) present.clear();
    present.insert(signal);
  }

  void mark(const std::vector<ValueRead>& reads, const SurelyPresent& present) {
    for (const ValueRead& read : reads) {
      Signal& signal = program_.signals[read.signal];
      if (marking_ && signal.role != Signal::Role::sensor && !present.contains(read.signal)) signal.holds_value = true;
    }
  }

  Program& program_;
  bool marking_ = false;
  std::unordered_map<const Statement*, Arrival> exits_, round_ends_;
};

}  // namespace

void find_held_values(Program& program) { PresenceFlow(program).run(); }

}  // namespace ravel::esterel
