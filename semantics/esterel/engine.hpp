// What works out the instants of a model: the rules or the machine. Each has its own form of configuration.
#pragma once

#include <functional>
#include <memory>
#include <span>

#include "semantics/esterel/machine/memory.hpp"
#include "semantics/esterel/rules/environment.hpp"
#include "semantics/esterel/rules/memory.hpp"

namespace ravel::esterel {

class Engine {
 public:
  virtual ~Engine() = default;

  virtual Configuration initial() const = 0;
  // Gives the environment each reaction that can follow `configuration`.
  virtual void react(const Semantics& semantics, const Agenda& agenda, TermSpan configuration, Environment& environment,
                     bool keeps_trail) const = 0;
  // The whole program, as the rules have it.
  virtual Stat term_of(TermSpan configuration) const = 0;
  // The component with `change` applied to each value of a variable, count, constant or signal in it.
  virtual Term map_values(Term component, const CellChange& change) const = 0;
};

// The record of an instant that has not begun, with the values that the configuration has.
Record record_before(const Program& program, const Engine& engine, TermSpan configuration);

// The program and its terms must outlive these. `reduce` is applied to what the rules give for the next instant.
std::unique_ptr<Engine> rules_engine(const Program& program, std::span<const Stat> coerced,
                                     std::function<Stat(Stat)> reduce);
std::unique_ptr<Engine> machine_engine(const Program& program, std::span<const Stat> coerced, machine::Plan plan);

}  // namespace ravel::esterel
