#include "semantics/esterel/language.hpp"

#include <algorithm>

#include "semantics/esterel/esterel_model.hpp"
#include "semantics/esterel/outline.hpp"
#include "semantics/esterel/reductions/compiled_machine.hpp"
#include "semantics/esterel/reductions/dead_values.hpp"
#include "semantics/esterel/reductions/lazy_inputs.hpp"
#include "semantics/esterel/reductions/merged_waits.hpp"
#include "semantics/esterel/syntax/elaboration/elaborate.hpp"

namespace ravel::esterel {
namespace {

class EsterelBuilder final : public ModelBuilder {
 public:
  EsterelBuilder(std::unique_ptr<const Program> program, Causality causality)
      : program_(std::move(program)), causality_(causality), coerced_(coerce(*program_)) {}

  Term probe(const StateName& name) const override {
    const std::optional<Probe> found = find_probe(*program_, name);
    return found ? found->term() : Term();
  }

  std::vector<std::string> state_names() const override { return probe_names(*program_); }

  // The names that --domain gives to the values of a host type.
  bool has_constant(std::string_view name) const override {
    const Term constant = Term::constant(name);
    return std::ranges::any_of(program_->types,
                               [&](const Type& type) { return std::ranges::count(type.domain, constant) != 0; });
  }

  std::vector<std::string> definitions() const override { return {program_->instances.front().name}; }

  std::unique_ptr<const Model> build(const Observed& observed, const ReductionSet& reductions) const override {
    return std::make_unique<EsterelModel>(Semantics{*program_, causality_}, coerced_, observed, reductions);
  }

 private:
  std::unique_ptr<const Program> program_;
  Causality causality_;
  std::vector<Stat> coerced_;
};

std::unique_ptr<const ModelBuilder> load_builder(const LoadRequest& request) {
  const bool by_potentials = request.options.choice("causality", {"constructive", "potential"}) == "potential";
  std::unique_ptr<Program> program = elaborate(request);
  if (program == nullptr) return nullptr;
  return std::make_unique<EsterelBuilder>(std::move(program),
                                          by_potentials ? Causality::potential : Causality::constructive);
}

constexpr Reduction all_reductions[] = {machine_reduction, dead_values_reduction, lazy_inputs_reduction,
                                        merged_waits_reduction};

}  // namespace

const Language& language() {
  static const Language esterel{
      .name = "esterel",
      .extensions = {".strl"},
      .options = {{"module", "NAME", "The main module. Default: the first that no other runs."},
                  {"causality", "constructive|potential",
                   "When a signal may be read: as in Esterel v5 (the default), or only once nothing can emit it."},
                  {"impure-functions", "",
                   "Let a host function without arguments answer differently at each place that calls it."}},
      .rules = rule_table(),
      .reductions = all_reductions,
      .load = load_builder,
      .default_checks = "causality,error",
      .positions = Positions::instants,
      .diagram = Diagram::waveform,
      .format_1_options = {"impure-functions"},
      .outline = outline_of,
  };
  return esterel;
}

}  // namespace ravel::esterel
