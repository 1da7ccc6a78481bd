#include "semantics/toolbus/model.hpp"

#include <algorithm>
#include <set>

#include "semantics/core/terms/lists.hpp"
#include "semantics/core/terms/symbolic_terms.hpp"
#include "semantics/toolbus/assumptions.hpp"
#include "semantics/toolbus/machine/tabled_program.hpp"
#include "semantics/toolbus/probe_reader.hpp"
#include "semantics/toolbus/reductions/footprints.hpp"
#include "semantics/toolbus/rules/biased_choice.hpp"
#include "semantics/toolbus/rules/creation.hpp"
#include "semantics/toolbus/rules/dispatch.hpp"
#include "semantics/toolbus/supplied_integers.hpp"
#include "semantics/toolbus/view.hpp"
#include "semantics/toolbus/waiting.hpp"

namespace ravel::toolbus {
namespace {

class BusModel final : public Model,
                       public Observation,
                       public Independence,
                       public BusWaiting,
                       public symbolic::OpenIntegers {
 public:
  BusModel(const Program& exact, const Observed& observed, const ReductionSet& reductions)
      : BusWaiting(program_, plan_),
        program_(exact.scripts(), exact.settings, exact.facts),
        plan_(program_, observed, reductions),
        probes_(program_, observed.names),
        looks_for_hangs_(observed.hangs) {
    program_.policy = policy_for(program_, plan_, [this](Process process) { return probes_.read_all(process); });
    if (!probes_.reads_at_steps()) return;
    program_.annotate = [this](const Attempt& attempt, Label& label) { probes_.add_step_readings(attempt, label); };
  }

  Configuration initial() const override { return create_bus(program_); }

  void local_transitions(Term component, LocalTransitions& out) const override {
    (is_biased() ? biased_local_transitions : unbiased_local_transitions)(program_, component, out);
  }
  void synchronise(Party sender, Party receiver, Synchronisations& out) const override {
    (is_biased() ? biased_synchronisations : unbiased_synchronisations)(program_, sender, receiver, out);
  }
  void global_transitions(const GlobalRequest& move, TermSpan configuration, GlobalTransitions& out) const override {
    (is_biased() ? biased_global_transitions : unbiased_global_transitions)(program_, move, configuration, out);
  }

  // The model of a tool is no part of the bus, and may wait for ever.
  std::vector<Unfinished> unfinished(TermSpan configuration) const override {
    std::vector<Unfinished> found;
    for (const Term component : configuration) {
      if (!is<Process>(component)) continue;
      const Identity self = Process{component}.self();
      if (!self.tool()) found.push_back({self.name(), self.definition()});
    }
    return found;
  }

  Term read(Term probe, Term component) const override { return probes_.read({probe}, component); }
  bool steps_have_readings() const override { return probes_.reads_at_steps(); }

  std::optional<std::string> why_irreducible() const override { return why_no_footprints(program_, plan_); }
  Footprint footprint(Term component) const override { return footprint_of(program_, plan_, component); }
  bool may_interfere(Term now, Term future) const override { return footprints_interfere(plan_, now, future); }

  StateView view(TermSpan configuration) const override { return view_of(program_, configuration); }
  std::vector<std::string> assumptions() const override { return assumptions_of(program_, plan_, looks_for_hangs_); }
  std::vector<std::string_view> reductions() const override { return plan_.names(); }

  std::vector<Span> statements() const override {
    std::set<Span> spans;
    for (const auto& script : program_.scripts()) {
      for (const Node& node : script->nodes) {
        if (node.kind == Node::Kind::atom) spans.insert(node.span);
      }
    }
    return {spans.begin(), spans.end()};
  }

  std::vector<Term> integer_conditions() const override {
    std::vector<Term> all;
    for (const auto& script : program_.scripts()) {
      const std::vector<Term> found = conditions_on_supplied_integers(*script, program_.settings);
      append(all, found);
    }
    return all;
  }

  std::vector<std::int64_t> integer_domain() const override {
    std::vector<std::int64_t> values;
    for (const Term value : domain_of(program_, types::integer)) values.push_back(value.as_integer());
    return values;
  }

 private:
  bool is_biased() const { return program_.facts.has_biased_choice; }

  TabledProgram program_;
  const ReductionPlan plan_;
  const ProbeReader probes_;
  bool looks_for_hangs_;
};

class BusBuilder final : public ModelBuilder {
 public:
  BusBuilder(Scripts scripts, Settings settings)
      : scripts_(std::move(scripts)),
        settings_(std::move(settings)),
        facts_(facts_of(scripts_, settings_)),
        program_(scripts_, settings_, facts_) {}

  Term probe(const StateName& name) const override { return probe_for(program_, name); }
  std::vector<std::string> state_names() const override { return probe_names(program_); }
  bool has_constant(std::string_view name) const override { return program_.mentions(Term::constant(name)); }

  std::vector<std::string> definitions() const override {
    std::set<std::string> names;
    for (const auto& script : scripts_) {
      for (const Definition& definition : script->definitions) names.emplace(name_of(definition.name));
    }
    return {names.begin(), names.end()};
  }

  std::unique_ptr<const Model> build(const Observed& observed, const ReductionSet& reductions) const override {
    return std::make_unique<BusModel>(program_, observed, reductions);
  }

  std::vector<Span> unused_statements() const override {
    const Script& script = *scripts_.front();
    std::vector<Span> unused;
    // Without this analysis, any definition may be started by code that is made at run time.
    if (facts_.live_nodes.empty()) return unused;
    for (const Definition& definition : script.definitions) {
      if (facts_.live_nodes[definition.body]) continue;
      for (const Node& node : script.nodes_of(definition)) unused.push_back(node.span);
    }
    return unused;
  }

 private:
  const Scripts scripts_;
  const Settings settings_;
  const Facts facts_;
  const TabledProgram program_;
};

}  // namespace

std::unique_ptr<const ModelBuilder> builder_of(Scripts scripts, Settings settings) {
  return std::make_unique<BusBuilder>(std::move(scripts), std::move(settings));
}

}  // namespace ravel::toolbus
