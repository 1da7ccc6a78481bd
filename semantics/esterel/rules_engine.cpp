// A configuration is a clock and one term: the whole program, in a closure that has the constants.
#include <algorithm>

#include "semantics/core/terms/resources.hpp"
#include "semantics/esterel/engine.hpp"
#include "semantics/esterel/rewriting.hpp"

namespace ravel::esterel {
namespace {

bool has_closure_of(const Statement& declaration, Stat stat) {
  check_resources();
  const bool is_closure = stat.form() == Form::var_closure || stat.form() == Form::signal_closure;
  return (is_closure && stat.source() == declaration.id) ||
         std::ranges::any_of(stat.under_way(), [&](Stat part) { return has_closure_of(declaration, part); });
}

class NextTerm final : public Remainder {
 public:
  explicit NextTerm(Stat state) : state_(state) {}

  bool has_ended() const { return body() == Stat::nothing(); }

  void make_configuration(Configuration& after) const override {
    after = {clock_component(has_ended() ? Phase::ended : Phase::running), state_.term()};
  }
  bool is_within(const Statement& declaration) const override { return has_closure_of(declaration, body()); }

 private:
  Stat body() const { return state_.body().body(); }

  Stat state_;
};

class RulesEngine final : public Engine {
 public:
  RulesEngine(const Program& program, std::span<const Stat> coerced, std::function<Stat(Stat)> reduce)
      : program_(program), start_(whole_program(program, coerced.front())), reduce_(std::move(reduce)) {}

  Configuration initial() const override {
    return {clock_component(Phase::unstarted), var_closure(0, {}, start_).term()};
  }

  void react(const Semantics& semantics, const Agenda& agenda, TermSpan configuration, Environment& environment,
             bool /*keeps_trail*/) const override {
    const Record before = record_before(program_, *this, configuration);
    Choices choices;
    do {
      Rewriting instant(semantics, term_of(configuration), before, environment, choices);
      instant.ask(agenda);
      instant.run({});
      const std::vector<Fault> faults = instant.finish();
      std::optional<NextTerm> next;
      if (const std::optional<Stat> expanded = next_instant(instant.context(), instant.program())) {
        next.emplace(with_constants(instant.record(), reduce_(*expanded)));
      }
      const bool goes_on = next && instant.record().clash == nullptr;
      environment.receive(
          {instant.record(), goes_on ? &*next : nullptr, next && next->has_ended(), faults, instant.trail()});
    } while (choices.advance());
  }

  Stat term_of(TermSpan configuration) const override { return Stat(configuration[1]).body(); }

  Term map_values(Term component, const CellChange& change) const override {
    return component.is_list() ? map_cells(program_, Stat(component), change).term() : component;
  }

 private:
  Stat with_constants(const Record& record, Stat next) const {
    Memory chosen;
    std::vector<CellId> cells;
    for (CellId id = 0; id < program_.cells.size(); ++id) {
      if (program_.cells[id].role != Cell::Role::constant || !record.cells[id]) continue;
      chosen.variables[id] = record.cells[id];
      cells.push_back(id);
    }
    return local_values(chosen, var_closure(0, cells, next));
  }

  const Program& program_;
  Stat start_;
  std::function<Stat(Stat)> reduce_;
};

}  // namespace

Record record_before(const Program& program, const Engine& engine, TermSpan configuration) {
  Record record;
  record.clear(program);
  for (const Term component : configuration) {
    engine.map_values(component, [&](CellId cell, Term value) { return record.cells[cell] = value; });
  }
  return record;
}

std::unique_ptr<Engine> rules_engine(const Program& program, std::span<const Stat> coerced,
                                     std::function<Stat(Stat)> reduce) {
  return std::make_unique<RulesEngine>(program, coerced, std::move(reduce));
}

}  // namespace ravel::esterel
