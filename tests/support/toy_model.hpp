// A fifth language, as small as can be, so that the engine is tested without the other four.
#pragma once

#include <random>
#include <string>
#include <vector>

#include "semantics/core/model/builder.hpp"
#include "semantics/core/model/independence.hpp"
#include "semantics/core/model/waiting.hpp"

namespace ravel::testing {

enum class Toy : std::uint8_t {
  skip,
  show,     // the event `show(N)`
  print,    // the digit N
  send,     // on channel N, which is below 8; the event is `pass(N)`
  receive,  //
  write,    // N to the one cell
  await,    // until the cell holds N
  spawn,    // process N, which does not exist until then
  idle,     // only when nothing else can move
  fail,
  err,    // and go on
  flash,  // the step alone shows N as `Flash`
  stop,   // every process
  limit,
  prompt,  // a silent step of the environment
  abort,   // every process, with a failure status
};

struct ToyEdge {
  int from;
  Toy action;
  int argument;
  int to;
};
// It starts at place 0, and has ended at a place that no edge leaves.
using ToyProcess = std::vector<ToyEdge>;

// Process N is `PN`. Properties read `Cell`, `Flash`, `ended(PN)`, `PN.Place` and `PN.Far`, which is true beyond
// place 1. It has no reductions, so it is its own builder.
class ToyModel : public Model, public Observation, public Independence, public Waiting, public ModelBuilder {
 public:
  explicit ToyModel(std::vector<ToyProcess> processes) : processes_(std::move(processes)) {}

  Configuration initial() const override;
  void local_transitions(Term component, LocalTransitions& out) const override;
  void synchronise(Party sender, Party receiver, Synchronisations& out) const override;
  void global_transitions(const GlobalRequest& move, TermSpan configuration, GlobalTransitions& out) const override;
  std::vector<Unfinished> unfinished(TermSpan configuration) const override;

  std::unique_ptr<const Model> build(const Observed& /*observed*/, const ReductionSet& /*reductions*/) const override {
    return std::make_unique<ToyModel>(processes_);
  }
  Term probe(const StateName& name) const override;
  Term read(Term probe, Term component) const override;
  std::vector<std::string> state_names() const override { return {"Cell", "P0.Place", "P0.Far"}; }
  bool has_constant(std::string_view name) const override { return name == "pair"; }
  std::vector<std::string> definitions() const override;

  Footprint footprint(Term component) const override;
  bool may_interfere(Term now, Term future) const override;

  Ties ties(Term component) const override;
  // A process is idle at place 0 if it can only receive there.
  std::vector<Plight> plights(TermSpan configuration, std::span<const Stuck> stuck) const override;
  bool is_in_mid_request(TermSpan configuration, Slot stuck) const override;

  StateView view(TermSpan /*configuration*/) const override { return {}; }
  std::vector<Span> statements() const override { return {}; }

 private:
  ToyProcess edges_of(Term component) const;
  ToyProcess future_of(Term component) const;
  bool has_ended(Term component) const;

  std::vector<ToyProcess> processes_;
};

std::vector<ToyProcess> random_toy(std::mt19937& random);

// A process that goes round `places` places, silently.
ToyProcess toy_ring(int places);
// A process that takes `steps` silent steps, and then does `last`.
ToyProcess toy_line(int steps, Toy last = Toy::skip, int argument = 0);

}  // namespace ravel::testing
