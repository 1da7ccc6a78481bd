// A fifth language, as small as can be, so that the engine is tested without the other four.
#pragma once

#include <random>
#include <string>
#include <vector>

#include "semantics/core/model.hpp"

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
  stop,  // every process
  limit,
};

struct ToyEdge {
  int from;
  Toy action;
  int argument;
  int to;
};
// It starts at place 0, and has ended at a place that no edge leaves.
using ToyProcess = std::vector<ToyEdge>;

// Process N is `PN`. Properties read `Cell`, `ended(PN)`, `PN.Place` and `PN.Far`, which is true beyond place 1.
class ToyModel : public Model {
 public:
  explicit ToyModel(std::vector<ToyProcess> processes) : processes_(std::move(processes)) {}

  Configuration initial() const override;
  void moves(Term component, Moves& out) const override;
  void meet(Party sender, Party receiver, Meetings& out) const override;
  void widen(const WideMove& move, TermSpan configuration, Steps& out) const override;
  std::vector<Unfinished> unfinished(TermSpan configuration) const override;

  Term watch(const StateName& name) override;
  Term read(Term probe, Term component) const override;
  std::vector<std::string> state_names() const override { return {"Cell", "P0.Place", "P0.Far"}; }
  bool has_constant(std::string_view name) const override { return name == "pair"; }
  std::vector<std::string> definitions() const override;

  std::optional<std::string> why_irreducible() const override { return std::nullopt; }
  Footprint footprint(Term component) const override;
  bool may_interfere(Term now, Term future) const override;

  StateView view(TermSpan /*configuration*/) const override { return {}; }
  std::vector<Span> statements() const override { return {}; }

 private:
  ToyProcess edges_of(Term component) const;
  bool has_ended(Term component) const;

  std::vector<ToyProcess> processes_;
};

std::vector<ToyProcess> random_toy(std::mt19937& random);

// A process that goes round `places` places, silently.
ToyProcess toy_ring(int places);
// A process that takes `steps` silent steps, and then does `last`.
ToyProcess toy_line(int steps, Toy last = Toy::skip, int argument = 0);

}  // namespace ravel::testing
