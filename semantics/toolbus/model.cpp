#include "semantics/toolbus/model.hpp"

#include <algorithm>
#include <set>

#include "semantics/core/terms/lists.hpp"
#include "semantics/core/terms/symbolic_terms.hpp"
#include "semantics/toolbus/analysis/conditions.hpp"
#include "semantics/toolbus/assumptions.hpp"
#include "semantics/toolbus/rules/biased_choice.hpp"
#include "semantics/toolbus/rules/creation.hpp"
#include "semantics/toolbus/rules/dispatch.hpp"
#include "semantics/toolbus/rules/domains.hpp"
#include "semantics/toolbus/rules/footprints.hpp"
#include "semantics/toolbus/rules/probes.hpp"
#include "semantics/toolbus/view.hpp"

namespace ravel::toolbus {
namespace {

class BusModel final : public WatchingModel, public symbolic::OpenIntegers {
 public:
  BusModel(std::vector<std::unique_ptr<Script>> scripts, Settings settings, Facts facts)
      : program_(std::move(scripts), std::move(settings), std::move(facts)) {}

  Configuration initial() const override { return create_bus(program_); }

  void local_transitions(Term component, LocalTransitions& out) const override {
    (program_.facts.has_biased_choice ? biased_moves : plain_moves)(program_, component, out);
  }
  void synchronise(Party sender, Party receiver, Synchronisations& out) const override {
    (program_.facts.has_biased_choice ? biased_meeting : plain_meeting)(program_, sender, receiver, out);
  }
  void global_transitions(const GlobalRequest& move, TermSpan configuration, GlobalTransitions& out) const override {
    (program_.facts.has_biased_choice ? biased_wide_move : plain_wide_move)(program_, move, configuration, out);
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

  Term watch(const StateName& name) override {
    const Term probe = probe_for(program_, name);
    if (probe && std::ranges::count(program_.probes, probe) == 0) program_.probes.push_back(probe);
    program_.probes_read_pids |= probe && !program_.facts.changes_code && may_read_pid(program_, probe);
    return probe;
  }
  Term read(Term probe, Term component) const override { return read_probe(program_, probe, component); }
  std::vector<std::string> state_names() const override { return probe_names(program_); }
  bool has_constant(std::string_view name) const override { return program_.mentions(Term::constant(name)); }

  std::vector<std::string> definitions() const override {
    std::set<std::string> names;
    for (const auto& script : program_.scripts()) {
      for (const Definition& definition : script->definitions) names.emplace(name_of(definition.name));
    }
    return {names.begin(), names.end()};
  }

  std::optional<std::string> why_irreducible() const override {
    if (program_.facts.has_monitors) return "a monitor can tell the order of any two steps";
    if (program_.facts.changes_code) return "reconfigure depends on every other step";
    if (program_.facts.has_endless_clock && !program_.settings.is_urgent)
      return "the script can tell any two times apart";
    return {};
  }
  Footprint footprint(Term component) const override { return footprint_of(program_, component); }
  bool may_interfere(Term now, Term future) const override { return footprints_interfere(program_, now, future); }

  StateView view(TermSpan configuration) const override { return view_of(program_, configuration); }
  std::vector<std::string> assumptions() const override { return assumptions_of(program_); }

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
  Program program_;
};

}  // namespace

std::unique_ptr<WatchingModel> model_of(std::vector<std::unique_ptr<Script>> scripts, Settings settings, Facts facts) {
  return std::make_unique<BusModel>(std::move(scripts), std::move(settings), std::move(facts));
}

}  // namespace ravel::toolbus
