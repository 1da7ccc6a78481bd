// Tells a process that waits for work at the head of a loop from one that is in the middle of something.
#pragma once

#include <vector>

#include "semantics/core/terms/memo.hpp"
#include "semantics/toolbus/rules/attempt.hpp"

namespace ravel::toolbus {

class LoopHeads {
 public:
  // It only keeps the argument, which need not be constructed yet.
  explicit LoopHeads(const Program& program) : program_(program) {}

  // Of a process that can never move again.
  bool is_idle(Process process, TermSpan configuration) const;
  // Whether it has begun something, and has not come back to the head of a loop.
  bool is_in_mid_request(Process process) const;

 private:
  // Where an atom on offer stands in its process.
  struct Role {
    enum class Kind : std::uint8_t {
      opens_round,  // nothing in its round of a loop has waited yet
      leaves_loop,
      opens_process,  // the same in its process, or in its branch of a merge, outside any loop
      takes_over,     // the first of Q in `P >> Q`
      goes_on,
    };
    Kind kind;
    Term branch = {};            // the same for all atoms of one branch of a merge
    bool awaits_answer = false;  // its round goes on to receive something
    bool collects = false;       // its loop only takes in the answers to a message that the process has sent
  };
  // A node that holds the atom, and which of its parts does.
  struct Ancestor {
    Frame frame;
    const Script* script;
    const Node* node;
    std::size_t part;
    bool is_entered;  // the process has taken a step inside it
  };
  // For each node of a script: its parent, and a set of what the atoms in it do.
  struct Outline {
    std::vector<Index> parents;
    std::vector<unsigned> deeds;
  };

  const Outline& outline_of(const Script& script) const;
  unsigned deeds_of(const Ancestor& holder, std::size_t part) const;
  const Role& role_of(Process process, const Alternative& alternative) const;
  Role find_role(Term control, const Alternative& alternative) const;
  std::vector<Ancestor> ancestors_of(Term control, Term site, Term& branch) const;
  bool is_collecting(std::span<const Ancestor> loop_and_above) const;

  const Program& program_;
  Memo<Outline> outlines_;  // by Script::key
  Memo<Role> roles_;        // by control and site
};

}  // namespace ravel::toolbus
