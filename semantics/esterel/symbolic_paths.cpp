// The same rules, in an environment that answers with unknowns.
#include <fmt/format.h>

#include <algorithm>

#include "semantics/esterel/esterel_model.hpp"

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

std::vector<Term> conditions_in(const Record& record) {
  std::vector<Term> conditions;
  for (const Answer& answer : record.answers) {
    if (answer.kind == Question::Kind::condition) conditions.push_back(as_known(answer.term, answer.value));
  }
  return conditions;
}

class SymbolicEnvironment final : public Environment {
 public:
  SymbolicEnvironment(const EsterelModel& model, TermSpan location, const symbolic::Feasible& feasible,
                      const symbolic::PathReceiver& receiver)
      : model_(model), location_(location), feasible_(feasible), receiver_(receiver) {}

  void answer(const Question& question, const Record& record, Terms& answers) override {
    if (question.kind == Question::Kind::presence) {
      answers = {Term::boolean(false), Term::boolean(true)};
    } else if (question.kind == Question::Kind::condition) {
      std::vector<Term> conditions = conditions_in(record);
      conditions.push_back(as_known(question.term, Term::boolean(false)));
      if (feasible_(conditions)) answers.push_back(Term::boolean(false));
      conditions.back() = question.term;
      if (answers.empty() || feasible_(conditions)) answers.push_back(Term::boolean(true));
    } else if (question.kind == Question::Kind::unset && !sort_for(*question.type)) {
      answers.assign(question.type->domain.begin(), question.type->domain.end());  // as a search has them
    } else {
      answers.push_back(unknown_for(question));
    }
  }

  void receive(const Reaction& reaction) override {
    for (Successor& step : model_.successors_of(reaction, location_)) {
      receiver_({conditions_in(reaction.record), std::move(step), reaction.record.overflows});
    }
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

symbolic::Generalised EsterelModel::generalise(TermSpan configuration) const {
  symbolic::Generalised result;
  const auto unknown_for_value = [&](CellId id, Term value) {
    const Cell& cell = program_.cells[id];
    const std::optional<symbolic::Sort> sort = sort_for(*cell.type);
    if (!sort) return value;
    result.values.push_back(value);
    return result.unknowns.emplace_back(symbolic::unknown(*sort, cell.unique_name));
  };
  for (const Term component : configuration)
    result.location.push_back(engine_->map_values(component, unknown_for_value));
  return result;
}

void EsterelModel::paths(TermSpan location, const symbolic::Feasible& feasible,
                         const symbolic::PathReceiver& receive) const {
  const Semantics unbounded{program_, semantics_.causality, false};
  SymbolicEnvironment environment(*this, location, feasible, receive);
  engine_->react(unbounded, agenda_, location, environment, false);
}

symbolic::Gain EsterelModel::symbolic_gain() const {
  const Type* integer = program_.type(Type::Base::integer);
  bool has_open_inputs = false;
  for (const Type& type : program_.types) {
    if (type.base == Type::Base::boolean || suppliers_of(type).empty()) continue;
    if (!sort_for(type)) return symbolic::Gain::nothing;
    has_open_inputs = true;
  }
  if (has_open_inputs) return symbolic::Gain::open_inputs;
  const bool has_integers = std::ranges::count(program_.cells, integer, &Cell::type) != 0;
  return has_integers ? symbolic::Gain::large_data : symbolic::Gain::nothing;
}

}  // namespace ravel::esterel
