// The sets `instant` and `normal`.
#pragma once

#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "semantics/esterel/machine/exec.hpp"
#include "semantics/esterel/machine/potential.hpp"

namespace ravel::esterel {

// One way in which an instant ends. It is valid only while the Environment is told of it.
struct Reaction {
  const Resumption& resumption;
  const Memory& memory;
  std::optional<Fault> fault;
  std::span<const Span> trail;
};

// The world around the program, which is all that sets simulation, search and symbolic execution apart.
class Environment {
 public:
  virtual ~Environment() = default;

  // The paper's new_event: may give or withhold inputs before the instant starts. The rest are asked for.
  virtual void new_event(Memory& /*memory*/) {}
  // The instant goes on once for each answer. That to a question of presence is a boolean, and is dropped if it
  // would break a relation.
  virtual void answer(const Question& question, const Memory& memory, Terms& answers) = 0;
  virtual void receive(const Reaction& reaction) = 0;
};

// Enters an answer in the memory, with all that the relations make of it. False if they forbid it.
bool assume(const Program& program, const Question& question, Term answer, Memory& memory);

// The room in which instants are worked out. Nothing in it outlasts one, so a thread can use one for all.
struct Workspace {
  Arena arena;
  std::deque<Memory> memories{1};  // one for each question on the way whose other answers are still to come
  Potential potential;
  std::vector<Span> trail;
};

class Instant {
 public:
  Instant(const Semantics& semantics, Environment& environment, Workspace& room, bool keeps_trail)
      : semantics_(semantics), environment_(environment), room_(room), trail_(keeps_trail ? &room.trail : nullptr) {}

  // [instant-loop] [instant-end] Gives the environment each reaction that can follow `configuration`.
  void react(TermSpan configuration) { normal(begin(configuration)); }

  // The same in parts, for an observer who takes single steps between them.
  Resumption begin(TermSpan configuration);
  Execution execution() { return {semantics_, memory(), room_.arena, trail_}; }
  Memory& memory() { return room_.memories.front(); }
  void normal(Resumption resumption, std::size_t depth = 0);

 private:
  bool branch(const Question& question, const Resumption& resumption, std::size_t depth);
  Question closing_question(const Memory& memory) const;
  void finish(const Resumption& resumption, Memory& memory, std::optional<Fault> fault);

  const Semantics& semantics_;
  Environment& environment_;
  Workspace& room_;
  std::vector<Span>* trail_;
};

}  // namespace ravel::esterel
