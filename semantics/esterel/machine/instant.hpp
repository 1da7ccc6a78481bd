// The sets `instant` and `normal`.
#pragma once

#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "semantics/esterel/machine/exec.hpp"
#include "semantics/esterel/machine/potential.hpp"
#include "semantics/esterel/rules/environment.hpp"

namespace ravel::esterel::machine {

// The room in which instants are worked out. Nothing in it outlasts one, so a thread can use one for all.
struct Workspace {
  Arena arena;
  std::deque<Memory> memories{1};  // one for each question on the way whose other answers are still to come
  Memory before_pass;
  Potential potential;
  std::vector<Span> trail;
};

class Instant {
 public:
  Instant(const Setup& setup, const Agenda& agenda, Environment& environment, Workspace& room, bool keeps_trail)
      : setup_(setup),
        agenda_(agenda),
        environment_(environment),
        room_(room),
        trail_(keeps_trail ? &room.trail : nullptr) {}

  // [instant-loop] [instant-end] Gives the environment each reaction that can follow `configuration`.
  void react(TermSpan configuration);

 private:
  void normal(Resumption resumption, std::size_t depth);
  Resumption exec_in_order(Execution& pass, const Resumption& resumption, Memory& memory);
  bool branch(const Question& question, const Resumption& resumption, std::size_t depth);
  void finish(const Resumption& resumption, Memory& memory, const FailedThreads& failures);

  const Setup& setup_;
  const Agenda& agenda_;
  Environment& environment_;
  Workspace& room_;
  std::vector<Span>* trail_;
  TermSpan before_;
};

}  // namespace ravel::esterel::machine
