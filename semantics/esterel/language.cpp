#include "semantics/esterel/language.hpp"

#include "semantics/esterel/syntax/elaboration/elaborate.hpp"
#include "semantics/esterel/esterel_model.hpp"

namespace ravel::esterel {
namespace {

std::unique_ptr<WatchingModel> load_model(const LoadRequest& request) {
  const bool by_potentials = request.options.choice("causality", {"constructive", "potential"}) == "potential";
  std::unique_ptr<Program> program = elaborate(request);
  if (program == nullptr) return nullptr;
  return std::make_unique<EsterelModel>(std::move(program),
                                        by_potentials ? Causality::potential : Causality::constructive);
}

}  // namespace

const Language& language() {
  static const Language esterel{
      .name = "esterel",
      .extensions = {".strl"},
      .options = {{"module", "NAME", "The main module. Default: the first that no other runs."},
                  {"causality", "constructive|potential",
                   "When a signal may be read: as in Esterel v5 (the default), or only once nothing can emit it."}},
      .rules = rule_table(),
      .load = load_watching<load_model>,
      .default_checks = "causality,error",
      .positions = Positions::instants,
      .diagram = Diagram::waveform,
  };
  return esterel;
}

}  // namespace ravel::esterel
