#include "semantics/esterel/rules/front.hpp"

#include "semantics/core/terms/resources.hpp"

namespace ravel::esterel {
namespace {

class FrontFinder {
 public:
  FrontFinder(const Semantics& semantics, const Memory& memory) : semantics_(semantics), memory_(memory) {}

  void visit(const Resumption& resumption) {
    if (resumption.statement == nullptr || resumption.stage == Resumption::Stage::spinning) return;
    check_resources();
    const Statement& statement = *resumption.statement;
    if (resumption.stage == Resumption::Stage::frozen) {
      found.suspended.push_back(statement.cases.front().where);
    } else if (resumption.parts == nullptr && resumption.completion == paused) {
      found.suspended.push_back(statement.where);
    } else if (resumption.stage == Resumption::Stage::started) {
      for (const Resumption& part : resumption.children()) visit(part);
    } else if (statement.cases.empty()) {
      add_point(statement, statement.where, statement.reads);
    } else {
      const Case& test = statement.cases[resumption.index];
      add_point(statement, test.where, test.reads);
      if (statement.kind != Statement::Kind::conditional) add_unknown_signals(test.test);
    }
  }

  Front found;

 private:
  void add_point(const Statement& statement, Span where, const std::vector<ValueRead>& reads) {
    ExecutionPoint& point = found.points.emplace_back(ExecutionPoint{&statement, where});
    for (const ValueRead& read : reads) {
      if (!is_readable(read, memory_)) point.blocked_on.push_back({read.signal, read.where, true});
    }
  }

  void add_unknown_signals(const Expression& test) {
    SignalId undecided = no_signal;
    if (presence(test, memory_.signals.data(), semantics_.causality, undecided) != Truth::unknown) return;
    if (test.operands.empty()) found.points.back().blocked_on.push_back({test.subject, test.where, false});
    for (const Expression& operand : test.operands) add_unknown_signals(operand);
  }

  const Semantics& semantics_;
  const Memory& memory_;
};

void add_guards(const Resumption& resumption, std::vector<Span>& guards) {
  if (resumption.parts == nullptr) return;
  for (const Case& guard : resumption.statement->cases)
    guards.push_back(guard.test.where ? guard.test.where : guard.where);
  for (const Resumption& part : resumption.children()) add_guards(part, guards);
}

}  // namespace

Front front(const Semantics& semantics, const Resumption& resumption, const Memory& memory) {
  FrontFinder finder(semantics, memory);
  finder.visit(resumption);
  return std::move(finder.found);
}

std::vector<Span> show_xpans(const Resumption& resumption) {
  std::vector<Span> guards;
  add_guards(resumption, guards);
  return guards;
}

}  // namespace ravel::esterel
