#include "semantics/manifold/model.hpp"

#include <fmt/core.h>

#include <optional>

#include "semantics/core/text/text.hpp"
#include "semantics/manifold/machine/machine.hpp"
#include "semantics/manifold/picture.hpp"
#include "semantics/manifold/probes.hpp"
#include "semantics/manifold/reductions/canonical_form.hpp"
#include "semantics/manifold/reductions/conduits.hpp"
#include "semantics/manifold/reductions/dependency.hpp"
#include "semantics/manifold/reductions/footprints.hpp"
#include "semantics/manifold/reductions/prompt_printers.hpp"
#include "semantics/manifold/rules/application.hpp"
#include "semantics/manifold/waiting.hpp"

namespace ravel::manifold {
namespace {

class ManifoldModel final : public Model, public Observation, public Independence, public NetworkWaiting {
 public:
  ManifoldModel(const Dialect& dialect, const Futures& futures, Reducers reducers, const ReductionSet& wanted)
      : NetworkWaiting(dialect, futures),
        dialect_(dialect),
        catalog_(dialect.catalog()),
        reducer_(std::move(reducers.reducer)),
        at_work_(std::move(reducers.at_work)),
        why_irreducible_(std::move(reducers.why_irreducible)),
        footprints_{dialect, *reducer_, futures, wanted.has(conduits), wanted.has(prompt_printers)} {
    if (wanted.has(machine_reduction)) {
      machine_.emplace(dialect, *reducer_);
      at_work_.insert(at_work_.begin(), machine_reduction.name);
    }
    const auto prints = [&](const Family& family) { return is_of_printers(catalog_, family.name); };
    if (wanted.has(conduits)) at_work_.push_back(conduits.name);
    if (wanted.has(prompt_printers) && std::ranges::any_of(catalog_.families, prints))
      at_work_.push_back(prompt_printers.name);
  }

  Configuration initial() const override {
    Configuration configuration;
    for (const Process& process : dialect_.initial()) put_component(configuration, encode(process));
    return configuration;
  }

  void local_transitions(Term component, LocalTransitions& out) const override {
    if (machine_) return machine_->local_transitions(component, out);
    for (const Move move : moves_of(dialect_, *reducer_, decode(component))) out.global(request_for(move));
  }
  void synchronise(Party sender, Party receiver, Synchronisations& out) const override {
    if (machine_) machine_->synchronise(sender, receiver, out);
  }
  void global_transitions(const GlobalRequest& asked, TermSpan configuration, GlobalTransitions& out) const override {
    if (machine_) return machine_->global_transitions(asked, configuration, out);
    apply_move({dialect_, *reducer_, configuration}, id_of(configuration[asked.mover]), move_in(asked.request), out);
  }

  std::vector<Unfinished> unfinished(TermSpan configuration) const override {
    std::vector<Unfinished> found;
    for (const Term component : configuration) {
      if (!is_unfinished(catalog_, component)) continue;
      const Pid id = id_of(component);
      found.push_back({Term::constant(catalog_.name_of(id)), Term::constant(catalog_.kind_of(id).name)});
    }
    return found;
  }

  Term read(Term probe, Term component) const override { return read_probe(dialect_, probe, component); }
  bool steps_have_readings() const override { return false; }

  std::optional<std::string> why_irreducible() const override { return why_irreducible_; }
  Footprint footprint(Term component) const override { return footprint_of(footprints_, component); }
  bool may_interfere(Term now, Term future) const override { return footprints_interfere(now, future); }
  bool may_interfere_unwatched(Term now, Term future) const override {
    return footprints_interfere_unwatched(now, future);
  }
  Configuration canonical_form(TermSpan configuration) const override {
    return canonical_form_of(catalog_, configuration);
  }

  StateView view(TermSpan configuration) const override { return picture_of(dialect_, configuration); }
  std::vector<Span> statements() const override { return catalog_.statements; }
  std::vector<std::string_view> reductions() const override { return at_work_; }

  std::vector<std::string> assumptions() const override {
    const auto puts_units = [&](const Family& family) { return !catalog_.kinds[family.kind].puts.empty(); };
    std::vector<std::string> sentences = dialect_.assumptions();
    if (std::ranges::none_of(catalog_.families, puts_units)) return sentences;
    sentences.push_back(fmt::format("an atomic process puts at most {} on each port (--units)",
                                    counted(catalog_.units_per_port, "unit")));
    if (catalog_.conventions.makes_instances && catalog_.units_per_port > 0) {
      sentences.push_back(fmt::format("the units of atomic processes are among {} (--domain)",
                                      abbreviate(to_text(Term::list(catalog_.unit_values)), 60)));
    }
    return sentences;
  }

 private:
  const Dialect& dialect_;
  const Catalog& catalog_;
  std::unique_ptr<const Reducer> reducer_;
  std::vector<std::string_view> at_work_;
  std::optional<std::string> why_irreducible_;
  FootprintSources footprints_;
  std::optional<Machine> machine_;
};

}  // namespace

std::unique_ptr<const Model> make_model(const Dialect& dialect, const Futures& futures, Reducers reducers,
                                        const ReductionSet& wanted) {
  return std::make_unique<ManifoldModel>(dialect, futures, std::move(reducers), wanted);
}

}  // namespace ravel::manifold
