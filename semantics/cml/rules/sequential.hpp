// Sequential evaluation of Mini-CML (B.3.4) as the slides define it: by substitution, one redex at a time.
#pragma once

#include "semantics/cml/rules/evaluator.hpp"
#include "semantics/cml/rules/expressions.hpp"
#include "semantics/cml/rules/translation.hpp"

namespace ravel::cml {

class SequentialRules final : public Evaluator {
 public:
  SequentialRules(MiniProgram program, const Settings& settings) : program_(std::move(program)), settings_(settings) {}

  ActiveThread begin() const override;
  ActiveThread start(ActiveThread blank, Term function, Term argument) const override;
  ActiveThread resume(ActiveThread stopped, const Match& match, Term value) const override;
  Term definition_of(Term function) const override;
  Span place(Site site) const override { return program_.places[site]; }

 private:
  ActiveThread evaluate(ActiveThread self, Focus focus) const;

  MiniProgram program_;
  Settings settings_;
};

}  // namespace ravel::cml
