// A module's body, but for the statements of scopes.cpp.

#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/text.hpp"
#include "semantics/esterel/syntax/elaboration/module_copy.hpp"

namespace ravel::esterel {
namespace {

using Source = syntax::Statement::Kind;
using Kernel = Statement::Kind;

Statement* as_written(Statement* statement) {
  statement->written = true;
  return statement;
}

}  // namespace

Statement* ModuleCopy::statement(const syntax::Statement& source) {
  check_resources();
  Builder build = at(source.where);
  switch (source.kind) {
    case Source::sequence: {
      std::vector<Statement*> parts;
      for (const syntax::Statement& part : source.parts) parts.push_back(statement(part));
      return build.sequence(std::move(parts));
    }
    case Source::repeat:
    case Source::positive_repeat: {
      Expression count =
          typing_.data(source.subject.arguments.front(), shared_.program.type(Type::Base::integer), "a count");
      return build.repeat(std::move(count), statement(source.parts.front()), source.kind == Source::positive_repeat);
    }
    case Source::parallel:
      return parallel(source);
    case Source::loop:
      return build.make(Kernel::loop, {statement(source.parts.front())});
    case Source::sustain:
      return build.sustain(as_written(emit(source)));
    case Source::exit:
      return exit(source);
    case Source::present:
    case Source::conditional:
      return as_written(conditional(source));
    case Source::await:
      return build.await(delays(source));
    case Source::loop_each:
    case Source::abort:
    case Source::weak_abort:
    case Source::upto:
    case Source::every:
    case Source::suspend:
      return preemption(source);
    case Source::trap:
      return trap(source);
    case Source::var:
      return variables(source);
    case Source::signal:
      return signals(source);
    case Source::exec:
      return exec(source);
    case Source::run:
      return run(source);
    default:
      return as_written(simple(source));
  }
}

Statement* ModuleCopy::optional_statement(const std::vector<syntax::Statement>& source) {
  return source.empty() ? nullptr : statement(source.front());
}

Statement* ModuleCopy::simple(const syntax::Statement& source) {
  Builder build = at(source.where);
  switch (source.kind) {
    case Source::pause:
      return build.make(Kernel::pause);
    case Source::halt:
      return build.make(Kernel::halt);
    case Source::emit:
      return emit(source);
    case Source::call:
      return call(source.subject, names_.procedures, source.where);
    case Source::assign: {
      const CellId cell = typing_.target(source.subject.name);
      const Type* type = cell == no_cell ? typing_.invalid() : shared_.program.cells[cell].type;
      return build.assign(cell, typing_.data(source.subject.arguments.front(), type,
                                             fmt::format("the value of '{}'", source.subject.name.text)));
    }
    default:
      return build.make(Kernel::nothing);
  }
}

// Of `emit`, `sustain` or `exit`, whose signal is no_signal if it is not known or not needed.
Statement* ModuleCopy::emission(const syntax::Statement& source, SignalId signal) {
  const auto& [name, references, given] = source.subject;
  const Type* type = signal == no_signal ? nullptr : shared_.program.signals[signal].type;
  std::vector<Expression> value;
  if (type != nullptr && given.empty()) {
    error(name.where, fmt::format("'{}' needs a value of the type {}", name.text, type->name));
  } else if (type != nullptr) {
    value.push_back(typing_.data(given.front(), type, fmt::format("the value of '{}'", name.text)));
  } else if (!given.empty()) {
    error(given.front().where, fmt::format("'{}' is pure: it takes no value", name.text));
  }
  return at(source.where).emit(signal, std::move(value));
}

Statement* ModuleCopy::emit(const syntax::Statement& source) {
  const SignalId* id = names_.signals.use(source.subject.name);
  if (id == nullptr) {
    for (const syntax::Expression& value : source.subject.arguments) typing_.data(value);
    return at(source.where).make(Kernel::nothing);
  }
  const Signal& signal = shared_.program.signals[*id];
  if (signal.role == Signal::Role::sensor || signal.role == Signal::Role::tick) {
    error(source.subject.name.where,
          fmt::format("'{}' comes from the environment, and cannot be emitted", signal.name));
  }
  return emission(source, *id);
}

Statement* ModuleCopy::exit(const syntax::Statement& source) {
  Builder build = at(source.where);
  const Trap* target = names_.traps.use(source.subject.name);
  if (target == nullptr) return build.make(Kernel::nothing);
  Statement* raise = emission(source, target->flag);
  Statement* leave = as_written(build.exit(target->statement));
  return target->flag == no_signal ? leave : build.sequence({raise, leave});
}

Statement* ModuleCopy::call(const syntax::Invocation& invocation, const NameTable<Routine>& table, Span where) {
  Statement* result = at(where).make(Kernel::call);
  const Routine* routine = table.use(invocation.name);
  if (routine == nullptr) return result;
  if (invocation.references.size() != routine->references.size()) {
    error(invocation.name.where,
          fmt::format("'{}' takes {}, but is given {}", invocation.name.text,
                      counted(routine->references.size(), "variable"), invocation.references.size()));
    return result;
  }
  for (std::size_t index = 0; index < invocation.references.size(); ++index) {
    const Name& variable = invocation.references[index];
    const CellId cell = typing_.target(variable);
    if (cell == no_cell) continue;
    typing_.require(shared_.program.cells[cell].type, routine->references[index], variable.where,
                    fmt::format("variable {} of '{}'", index + 1, invocation.name.text));
    // A procedure may have a state of its own, so each place that calls it asks a question of its own.
    std::string question = fmt::format("{}.{}", routine->function.name.as_string(), variable.text);
    if (const auto site = ++shared_.call_sites[question]; site > 1) question += fmt::format("#{}", site);
    result->cells.push_back(cell);
    result->questions.push_back(Term::string(question));
  }
  result->values = typing_.arguments(invocation.name, invocation.arguments, routine->parameters);
  return result;
}

Statement* ModuleCopy::parallel(const syntax::Statement& source) {
  std::vector<Statement*> branches;
  std::vector<std::size_t> starts;
  for (const syntax::Statement& part : source.parts) {
    starts.push_back(typing_.accesses.size());
    branches.push_back(statement(part));
  }
  check_sharing(starts);
  return at(source.where).make(Kernel::parallel, std::move(branches));
}

// Each branch's accesses begin at one of `branch_starts`.
void ModuleCopy::check_sharing(const std::vector<std::size_t>& branch_starts) const {
  const std::vector<Access>& accesses = typing_.accesses;
  std::map<CellId, Access> earlier;  // a write, if there is one
  for (std::size_t branch = 0; branch < branch_starts.size(); ++branch) {
    const std::size_t end = branch + 1 < branch_starts.size() ? branch_starts[branch + 1] : accesses.size();
    const std::span own(accesses.data() + branch_starts[branch], accesses.data() + end);
    for (const Access& access : own) {
      const auto other = earlier.find(access.variable);
      if (other == earlier.end() || !(access.writes || other->second.writes)) continue;
      error(access.where,
            fmt::format("the variable '{}' is written in one parallel branch and used in another; use a signal",
                        shared_.program.cells[access.variable].name),
            {{other->second.where,
              other->second.writes ? "another branch writes it here" : "another branch reads it here"}});
    }
    for (const Access& access : own) {
      Access& kept = earlier.try_emplace(access.variable, access).first->second;
      if (access.writes && !kept.writes) kept = access;
    }
  }
}

Statement* ModuleCopy::conditional(const syntax::Statement& source) {
  Builder build = at(source.where);
  if (source.kind == Source::present) {
    std::vector<Delay> branches = delays(source);
    return build.test(Kernel::present, std::move(branches), optional_statement(source.parts));
  }
  std::vector<Delay> branches;
  for (const syntax::Case& each : source.cases) {
    branches.push_back({.test = typing_.data(each.test, shared_.program.type(Type::Base::boolean), "a condition"),
                        .where = each.where,
                        .handler = optional_statement(each.body)});
  }
  return build.test(Kernel::conditional, std::move(branches), optional_statement(source.parts));
}

std::vector<Delay> ModuleCopy::delays(const syntax::Statement& source) {
  std::vector<Delay> result;
  for (const syntax::Case& each : source.cases) {
    Delay delay{typing_.test(each.test, names_.signals), each.where, each.immediate};
    if (each.count) delay.count = typing_.data(*each.count, shared_.program.type(Type::Base::integer), "a count");
    delay.handler = optional_statement(each.body);
    result.push_back(std::move(delay));
  }
  return result;
}

Statement* ModuleCopy::preemption(const syntax::Statement& source) {
  Builder build = at(source.where);
  Statement* body = statement(source.parts.front());
  std::vector<Delay> all = delays(source);
  switch (source.kind) {
    case Source::abort:
      return build.abort(body, std::move(all));
    case Source::weak_abort:
      return build.weak_abort(body, std::move(all));
    case Source::upto:
      return build.upto(body, std::move(all.front()));
    case Source::loop_each:
      return build.loop_each(body, std::move(all.front()));
    case Source::every:
      return build.every(std::move(all.front()), body);
    default:
      return build.suspend(body, std::move(all.front()));
  }
}

// The task takes its values at the start, and sets its variables when its return signal comes.
Statement* ModuleCopy::exec(const syntax::Statement& source) {
  Builder build = at(source.where);
  std::vector<Statement*> steps;
  std::vector<Delay> returns = delays(source);
  for (std::size_t index = 0; index < returns.size(); ++index) {
    Delay& delay = returns[index];
    Statement* finish = call(source.cases[index].task, names_.tasks, delay.where);
    steps.push_back(at(delay.where).make(Kernel::call));
    steps.back()->values = std::exchange(finish->values, {});
    delay.handler = delay.handler != nullptr ? build.sequence({finish, delay.handler}) : finish;
  }
  steps.push_back(build.await(std::move(returns)));
  return build.sequence(std::move(steps));
}

}  // namespace ravel::esterel
