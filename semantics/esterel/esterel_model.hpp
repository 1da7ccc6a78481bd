// An Esterel program as a Model. A step is an instant.
#pragma once

#include <memory>

#include "semantics/core/model/reactive.hpp"
#include "semantics/core/model/symbolic_model.hpp"
#include "semantics/core/model/watching_model.hpp"
#include "semantics/esterel/probes.hpp"
#include "semantics/esterel/machine/instant.hpp"

namespace ravel::esterel {

class EsterelModel final : public WatchingModel, public Reactive, public symbolic::SymbolicModel {
 public:
  EsterelModel(std::unique_ptr<Program> program, Causality causality);

  // esterel_model.cpp
  Configuration initial() const override;
  void local_transitions(Term component, LocalTransitions& out) const override;
  void global_transitions(const GlobalRequest& move, TermSpan configuration, GlobalTransitions& out) const override;
  std::vector<Unfinished> unfinished(TermSpan configuration) const override;
  Term watch(const StateName& name) override { return probes_.watch(*program_, name); }
  Term read(Term probe, Term component) const override { return probes_.read(probe, component); }
  std::vector<std::string> state_names() const override { return Probes::names(*program_); }
  bool has_constant(std::string_view name) const override;
  std::vector<std::string> definitions() const override { return {name()}; }
  std::optional<std::string> why_irreducible() const override { return "an instant has no interleavings"; }

  // reports.cpp
  StateView view(TermSpan configuration) const override;
  std::vector<std::string> assumptions() const override;
  std::vector<Span> statements() const override;

  // simulation.cpp
  std::string name() const override { return program_->instances.front().name; }
  const std::vector<InterfaceSignal>& signals() const override { return interface_; }
  std::vector<PresentSignal> signals_of(const Label& label) const override;
  Term parse_value(std::size_t signal, std::string_view text) const override;
  using Reactive::stimulus_of;
  Stimulus stimulus_of(std::span<const std::string> events) const override;
  Stimulus random_stimulus(std::uint64_t seed) const override;
  std::vector<Remark> broken_relations(const Stimulus& stimulus) const override;
  Successor react(TermSpan configuration, const Stimulus& stimulus) const override;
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

  const Program& program() const { return *program_; }
  Label label_of(const Reaction& reaction) const;
  Successor successor_of(const Reaction& reaction, TermSpan before) const;

 private:
  std::unique_ptr<Program> program_;
  Semantics semantics_;
  std::vector<InterfaceSignal> interface_;
  Term process_;
  std::vector<Term> unknown_names_;  // by cell
  Probes probes_;
};

// Each thread's own. No Environment starts an instant while it is told of another.
Workspace& thread_workspace();

// Whatever the environment supplies of this type that makes a difference: "?X", a constant, host code.
std::vector<std::string> suppliers_of(const Program& program, const Type& type);

std::vector<Term> unique_cell_names(const Program& program);

}  // namespace ravel::esterel
