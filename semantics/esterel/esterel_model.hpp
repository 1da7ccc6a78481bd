// An Esterel program as a Model. A step is an instant.
#pragma once

#include <memory>

#include "semantics/core/model/independence.hpp"
#include "semantics/core/model/reactive.hpp"
#include "semantics/core/model/reductions.hpp"
#include "semantics/core/model/symbolic_model.hpp"
#include "semantics/esterel/engine.hpp"
#include "semantics/esterel/probes.hpp"

namespace ravel::esterel {

class EsterelModel final : public Model,
                           public Observation,
                           public Independence,
                           public Reactive,
                           public symbolic::SymbolicModel {
 public:
  // The program and its terms must outlive the model.
  EsterelModel(const Semantics& semantics, std::span<const Stat> coerced, const Observed& observed,
               const ReductionSet& reductions);

  // esterel_model.cpp
  Configuration initial() const override { return engine_->initial(); }
  void local_transitions(Term component, LocalTransitions& out) const override;
  void global_transitions(const GlobalRequest& move, TermSpan configuration, GlobalTransitions& out) const override;
  std::vector<Unfinished> unfinished(TermSpan configuration) const override;
  Term read(Term probe, Term component) const override;
  std::vector<std::string_view> reductions() const override { return reductions_; }

  std::optional<std::string> why_irreducible() const override { return "an instant has no interleavings"; }
  Footprint footprint(Term /*component*/) const override { return {}; }
  bool may_interfere(Term /*now*/, Term /*future*/) const override { return true; }

  // reports.cpp
  StateView view(TermSpan configuration) const override;
  std::vector<std::string> assumptions() const override;
  std::vector<Span> statements() const override;

  // simulation.cpp
  std::string name() const override { return program_.instances.front().name; }
  const std::vector<InterfaceSignal>& signals() const override { return interface_; }
  std::vector<PresentSignal> signals_of(const Label& label) const override;
  Term parse_value(std::size_t signal, std::string_view text) const override;
  using Reactive::stimulus_of;
  Stimulus stimulus_of(std::span<const std::string> events) const override;
  Stimulus random_stimulus(std::uint64_t seed) const override;
  std::vector<Remark> broken_relations(const Stimulus& stimulus) const override;
  std::vector<Successor> reactions(TermSpan configuration, const Stimulus& stimulus) const override;
  InstantInside look_inside(TermSpan configuration, const Stimulus& stimulus,
                            std::span<const std::size_t> choices) const override;
  bool has_ended(TermSpan configuration) const override;

  // symbolic_paths.cpp
  symbolic::Generalised generalise(TermSpan configuration) const override;
  void paths(TermSpan location, const symbolic::Feasible& feasible,
             const symbolic::PathReceiver& receive) const override;
  std::pair<std::int64_t, std::int64_t> integer_range() const override { return {INT32_MIN, INT32_MAX}; }
  std::vector<std::string> symbolic_assumptions() const override;
  symbolic::Gain symbolic_gain() const override;

  const Program& program() const { return program_; }
  Label label_of(const Reaction& reaction) const;
  // One, or one for each fault.
  std::vector<Successor> successors_of(const Reaction& reaction, TermSpan before) const;

 private:
  // Whatever the environment supplies of this type that makes a difference: "?X", a constant, host code.
  std::vector<std::string> suppliers_of(const Type& type) const;

  const Program& program_;
  Semantics semantics_;
  std::vector<InterfaceSignal> interface_;
  Term process_;
  Watched watched_;
  std::vector<std::pair<Term, Probe>> probes_;
  Agenda agenda_;        // of a search
  Agenda given_agenda_;  // of an instant whose inputs are given: nothing else is drawn that nobody looks at
  std::unique_ptr<Engine> engine_;
  std::vector<std::string_view> reductions_;
};

}  // namespace ravel::esterel
