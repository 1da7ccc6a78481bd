#include "semantics/esterel/engine.hpp"
#include "semantics/esterel/machine/decompile.hpp"
#include "semantics/esterel/machine/expand.hpp"
#include "semantics/esterel/machine/instant.hpp"

namespace ravel::esterel {
namespace {

class MachineEngine final : public Engine {
 public:
  MachineEngine(const Program& program, std::span<const Stat> coerced, machine::Plan plan)
      : program_(program), coerced_(coerced), plan_(std::move(plan)) {}

  Configuration initial() const override { return {clock_component(Phase::unstarted)}; }

  void react(const Semantics& semantics, const Agenda& agenda, TermSpan configuration, Environment& environment,
             bool keeps_trail) const override {
    thread_local machine::Workspace room;  // no Environment starts an instant while it is told of another
    const machine::Setup setup{semantics, plan_};
    machine::Instant(setup, agenda, environment, room, keeps_trail).react(configuration);
  }

  Stat term_of(TermSpan configuration) const override { return machine::decompile(program_, coerced_, configuration); }

  Term map_values(Term component, const CellChange& change) const override {
    Terms entries(component.args());
    bool has_changed = false;
    const auto on_cell = [&](CellId cell, std::size_t position) {
      if (program_.cells[cell].role != Cell::Role::pre) entries[position] = change(cell, entries[position]);
      has_changed = has_changed || entries[position] != component[position];
    };
    machine::for_each_entry(component, on_cell, [](std::uint32_t) {});
    return has_changed ? Term::list(entries) : component;
  }

 private:
  const Program& program_;
  std::span<const Stat> coerced_;
  machine::Plan plan_;
};

}  // namespace

std::unique_ptr<Engine> machine_engine(const Program& program, std::span<const Stat> coerced, machine::Plan plan) {
  return std::make_unique<MachineEngine>(program, coerced, std::move(plan));
}

}  // namespace ravel::esterel
