// The same rules, in an environment that answers with unknowns.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "semantics/esterel/esterel_model.hpp"
#include "semantics/esterel/machine/expand.hpp"

namespace ravel::esterel {
namespace {

// A host type has equality and nothing else, so integers can stand for its values.
std::optional<symbolic::Sort> sort_for(const Type& type) {
  if (type.base == Type::Base::boolean) return symbolic::Sort::boolean;
  if (type.base == Type::Base::integer || type.base == Type::Base::host) return symbolic::Sort::integer;
  return std::nullopt;
}

Term as_known(Term condition, Term truth) {
  return truth == Term::boolean(true) ? condition : symbolic::operators().negation(condition);
}

std::vector<Term> conditions_in(const Memory& memory) {
  std::vector<Term> conditions;
  for (const Answer& answer : memory.answers) {
    if (answer.kind == Question::Kind::condition) conditions.push_back(as_known(answer.term, answer.value));
  }
  return conditions;
}

class SymbolicEnvironment final : public Environment {
 public:
  SymbolicEnvironment(const EsterelModel& model, TermSpan location, const symbolic::Feasible& feasible,
                      const symbolic::PathReceiver& receiver)
      : model_(model), location_(location), feasible_(feasible), receiver_(receiver) {}

  void answer(const Question& question, const Memory& memory, Terms& answers) override {
    if (question.kind == Question::Kind::presence) {
      answers = {Term::boolean(false), Term::boolean(true)};
    } else if (question.kind == Question::Kind::condition) {
      std::vector<Term> conditions = conditions_in(memory);
      conditions.push_back(as_known(question.term, Term::boolean(false)));
      if (feasible_(conditions)) answers.push_back(Term::boolean(false));
      conditions.back() = question.term;
      if (answers.empty() || feasible_(conditions)) answers.push_back(Term::boolean(true));
    } else {
      answers.push_back(unknown_for(question));
    }
  }

  void receive(const Reaction& reaction) override {
    receiver_({conditions_in(reaction.memory), model_.successor_of(reaction, location_)});
  }

 private:
  Term unknown_for(const Question& question) const {
    const Term subject = question.kind == Question::Kind::value
                             ? Term::constant("?" + model_.program().signals[question.subject].name)
                             : question.term;
    const std::optional<symbolic::Sort> sort = sort_for(*question.type);
    if (!sort) {
      throw InputError(question.where,
                       fmt::format("--symbolic covers integers and booleans, but {} is a {} from outside",
                                   subject.head().name(), question.type->name));
    }
    if (question.repeatable) return symbolic::uninterpreted(*sort, subject);
    return symbolic::unknown(*sort, Symbol("supplied")(subject));
  }

  const EsterelModel& model_;
  TermSpan location_;
  const symbolic::Feasible& feasible_;
  const symbolic::PathReceiver& receiver_;
};

}  // namespace

// Cells with equal names are told apart as "x", "x#2" and so on.
std::vector<Term> unique_cell_names(const Program& program) {
  std::map<std::string, int> uses;
  std::vector<Term> names;
  for (const Cell& cell : program.cells) {
    const std::string name = qualified_name(program, cell.role == Cell::Role::constant ? 0 : cell.instance, cell.name);
    const int use = ++uses[name];
    names.push_back(Term::constant(use == 1 ? name : fmt::format("{}#{}", name, use)));
  }
  return names;
}

symbolic::Generalised EsterelModel::generalise(TermSpan configuration) const {
  symbolic::Generalised result;
  for (const Term component : configuration) {
    Terms entries(component.args());
    const auto on_cell = [&](CellId id, std::size_t position) {
      const Cell& cell = program_->cells[id];
      const std::optional<symbolic::Sort> sort = sort_for(*cell.type);
      if (!sort || cell.role == Cell::Role::pre) return;
      result.values.push_back(entries[position]);
      entries[position] = result.unknowns.emplace_back(symbolic::unknown(*sort, unknown_names_[id]));
    };
    for_each_entry(component, on_cell, [](std::uint32_t) {});
    result.location.push_back(component.with_args(entries));
  }
  return result;
}

void EsterelModel::paths(TermSpan location, const symbolic::Feasible& feasible,
                         const symbolic::PathReceiver& receive) const {
  const Semantics unbounded{*program_, semantics_.causality, false};
  SymbolicEnvironment environment(*this, location, feasible, receive);
  Instant(unbounded, environment, thread_workspace(), false).react(location);
}

std::vector<std::string> EsterelModel::symbolic_assumptions() const {
  std::vector<std::string> all = {"integers are mathematical: they never overflow"};
  if (!program_->host_results.empty()) {
    all.emplace_back("a host function with arguments depends on them alone");
    all.emplace_back("other host code may return anything, but the same for equal calls within an instant");
  }
  return all;
}

symbolic::Gain EsterelModel::symbolic_gain() const {
  const Type* integer = program_->type(Type::Base::integer);
  bool has_open_inputs = false;
  for (const Type& type : program_->types) {
    if (type.base == Type::Base::boolean || suppliers_of(*program_, type).empty()) continue;
    if (!sort_for(type)) return symbolic::Gain::nothing;
    has_open_inputs = true;
  }
  if (has_open_inputs) return symbolic::Gain::open_inputs;
  const bool has_integers = std::ranges::count(program_->cells, integer, &Cell::type) != 0;
  return has_integers ? symbolic::Gain::large_data : symbolic::Gain::nothing;
}

}  // namespace ravel::esterel
