#include "semantics/esterel/rules/front.hpp"

#include "semantics/core/terms/lists.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/esterel/rules/terminated.hpp"

namespace ravel::esterel {
namespace {

void add_unknown_signals(const Expression& test, const SignalKnowledge& known, ExecutionPoint& point) {
  if (known.presence(test) != Truth::unknown) return;
  if (test.operands.empty()) point.blocked_on.push_back({test.subject, test.where, false});
  for (const Expression& operand : test.operands) add_unknown_signals(operand, known, point);
}

void add_to_front(const Context& context, const Memory& memory, Stat stat, Front& found) {
  check_resources();
  if (is_over(context.program, stat)) return;
  const Statement& source = context.statement(stat.source());
  const SignalKnowledge known{[&](const ValueRead& read) { return is_readable(memory, read); },
                              [&](const Expression& test) { return sig_presence(context, memory, test); }};
  switch (stat.form()) {
    case Form::halt:
    case Form::pause:
      return found.suspended.push_back(source.where);
    case Form::suspended:
      return found.suspended.push_back(source.cases.front().where);
    case Form::action:
    case Form::conditional:
    case Form::present:
    case Form::guard:
    case Form::suspend_guard:
      return found.points.push_back(point_at(source, stat.index(), known));
    case Form::failed:
      found.points.push_back(point_at(source, stat.body().index(), known));
      found.points.back().has_failed = true;
      return;
    default:
      const Memory inner = unclose(memory, stat);
      for (const Stat part : reached_parts(context.program, stat)) add_to_front(context, inner, part, found);
  }
}

}  // namespace

ExecutionPoint point_at(const Statement& statement, std::size_t index, const SignalKnowledge& known) {
  const Case* tested = statement.cases.empty() ? nullptr : &statement.cases[index];
  ExecutionPoint point{&statement, tested != nullptr ? tested->where : statement.where};
  for (const ValueRead& read : tested != nullptr ? tested->reads : statement.reads) {
    if (!known.is_readable(read)) point.blocked_on.push_back({read.signal, read.where, true});
  }
  if (tested != nullptr && statement.kind != Statement::Kind::conditional)
    add_unknown_signals(tested->test, known, point);
  return point;
}

Front front(const Context& context, Stat program) {
  Front found;
  add_to_front(context, {}, program, found);
  return found;
}

std::vector<Span> show_xpans(const Program& program, Stat next) {
  check_resources();
  std::vector<Span> guards;
  if (next.is_held_back()) {
    const Case& guard = program.numbered[next.source()]->cases[next.index()];
    guards.push_back(guard.test.where ? guard.test.where : guard.where);
  }
  for (const Stat part : next.under_way()) append(guards, show_xpans(program, part));
  return guards;
}

Stat::Parts reached_parts(const Program& program, Stat stat) {
  if (stat.is_held_back()) return {};
  if (stat.form() == Form::loop) return {stat.body()};
  if (stat.form() == Form::sequence && has_terminated(program, stat.part(0))) return {stat.part(0), stat.part(1)};
  return stat.under_way();
}

}  // namespace ravel::esterel
