// The machine as an Evaluator, with those of its reductions that are switched on.
#pragma once

#include <optional>

#include "semantics/cml/reductions/tail_doit.hpp"

namespace ravel::cml {

class CompiledEvaluator final : public Evaluator {
 public:
  CompiledEvaluator(const Program& program, const Settings& settings, const ObservedNames& observed,
                    const ReductionSet& reductions);

  ActiveThread begin() const override;
  ActiveThread start(ActiveThread blank, Term function, Term argument) const override;
  ActiveThread resume(ActiveThread stopped, const Match& match, Term value) const override;
  Term definition_of(Term function) const override { return machine_.definition_of(function); }
  Span place(Site site) const override { return machine_.program().code[site].span; }

  const Machine& machine() const { return machine_; }

 private:
  template <class Run>
  ActiveThread evaluate(ActiveThread self, Run run) const;
  ActiveThread finished(ActiveThread stopped, bool is_first_effect = false) const;

  FrameLayout layout_;
  Machine machine_;
  Lookahead lookahead_;
  const ObservedNames& observed_;
  bool has_private_cells_;
  std::optional<TailDoit> tail_doit_;
};

}  // namespace ravel::cml
