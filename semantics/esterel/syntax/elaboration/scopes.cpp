// The statements that bring names into scope: `var`, `signal`, `trap` and `run`.
#include <algorithm>
#include <memory>

#include "semantics/core/text/text.hpp"
#include "semantics/esterel/syntax/elaboration/module_copy.hpp"

namespace ravel::esterel {
namespace {

// Modules that run each other twice can make a program of any size.
constexpr std::size_t most_statements = 1'000'000;

}  // namespace

Statement* ModuleCopy::variables(const syntax::Statement& source) {
  std::vector<CellId> cells;
  std::vector<Statement*> steps;
  for (const syntax::Declared& variable : source.declared) {
    const Type* type = typing_.type(*variable.type);
    cells.push_back(at(variable.name.where).new_cell(Cell::Role::variable, variable.name.text, type));
    if (!variable.initial) continue;
    Expression value = typing_.data(*variable.initial, type, fmt::format("the value of '{}'", variable.name.text));
    steps.push_back(at(join(variable.name.where, variable.initial->where)).assign(cells.back(), std::move(value)));
  }
  for (std::size_t index = 0; index < cells.size(); ++index) {
    names_.variables.declare(source.declared[index].name, cells[index], &source);
  }
  steps.push_back(statement(source.parts.front()));
  names_.variables.forget(source.declared);
  Builder build = at(source.where);
  return build.with_variables(std::move(cells), build.sequence(std::move(steps)));
}

std::vector<SignalId> ModuleCopy::local_signals(const syntax::Statement& source, Signal::Role role) {
  std::vector<const syntax::Declared*> declared;
  for (const syntax::Declared& each : source.declared) declared.push_back(&each);
  auto initial = initial_values(declared);
  std::vector<SignalId> ids;
  for (std::size_t index = 0; index < declared.size(); ++index) {
    ids.push_back(new_signal(*declared[index], role));
    if (initial[index]) shared_.initial_values.emplace(ids.back(), *std::move(initial[index]));
  }
  return ids;
}

// Called once the body is read, since a module that it runs may have supplied an initial value.
Statement* ModuleCopy::initialised(const std::vector<SignalId>& signals, Statement* body) {
  std::vector<Statement*> steps;
  for (const SignalId signal : signals) {
    const auto value = shared_.initial_values.find(signal);
    if (value == shared_.initial_values.end()) continue;
    steps.push_back(at(value->second.where).emit(signal, {value->second}));
    steps.back()->kind = Statement::Kind::initialise;
  }
  steps.push_back(body);
  return at(body->where).sequence(std::move(steps));
}

Statement* ModuleCopy::signals(const syntax::Statement& source) {
  const std::vector<SignalId> ids = local_signals(source, Signal::Role::local);
  for (std::size_t index = 0; index < ids.size(); ++index) {
    names_.signals.declare(source.declared[index].name, ids[index], &source);
  }
  Statement* body = statement(source.parts.front());
  names_.signals.forget(source.declared);
  return at(source.where).with_signals(ids, initialised(ids, body));
}

// Traps that are declared together are one trap, and a signal for each tells the handlers which were exited.
Statement* ModuleCopy::trap(const syntax::Statement& source) {
  Builder build = at(source.where);
  const bool valued = std::ranges::any_of(source.declared, [](const auto& each) { return each.type.has_value(); });
  std::vector<SignalId> flags;
  if (valued || !source.cases.empty()) flags = local_signals(source, Signal::Role::trap);
  Statement* kernel = build.make(Statement::Kind::trap);
  for (std::size_t index = 0; index < source.declared.size(); ++index) {
    names_.traps.declare(source.declared[index].name, {kernel, flags.empty() ? no_signal : flags[index]}, &source);
  }
  kernel->parts = {statement(source.parts.front())};
  names_.traps.forget(source.declared);
  if (flags.empty()) return kernel;

  for (std::size_t index = 0; index < flags.size(); ++index) {
    names_.handled.declare(source.declared[index].name, flags[index], &source.declared[index]);
  }
  std::vector<Delay> handlers;
  std::vector<std::size_t> starts;
  for (const syntax::Case& each : source.cases) {
    starts.push_back(typing_.accesses.size());
    handlers.push_back({.test = typing_.test(each.test, names_.handled),
                        .where = each.where,
                        .handler = optional_statement(each.body)});
  }
  check_sharing(starts);
  names_.handled.forget(source.declared);
  return build.with_signals(flags, initialised(flags, build.handle(kernel, std::move(handlers), flags.size() == 1)));
}

Statement* ModuleCopy::run(const syntax::Statement& source) {
  const Name& name = source.subject.name;
  const auto module = shared_.modules.find(name.text);
  if (module == shared_.modules.end()) {
    std::vector<std::string> known;
    for (const auto& each : shared_.modules) known.push_back(each.first);
    error(name.where,
          fmt::format("the module '{}' is in none of the files{}", name.text, did_you_mean(name.text, known)));
    return at(source.where).make(Statement::Kind::nothing);
  }
  if (shared_.program.statements.size() + shared_.program.instances.size() > most_statements) {
    throw InputError(source.where, fmt::format("with its modules in place, the program has over {}",
                                               counted(most_statements, "statement")));
  }
  const std::unique_ptr<ModuleCopy> copy(new ModuleCopy(shared_, *module->second, this, &source));
  return shared_.expands_runs ? copy->elaborate() : at(source.where).make(Statement::Kind::nothing);
}

}  // namespace ravel::esterel
