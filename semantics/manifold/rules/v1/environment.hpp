// What names stand for while a manifold runs.
//
// A meaning is a reference to a process, a port or an event (syntax/values.hpp), or a constant, or a thunk: a node
// that has to be evaluated, with the frame whose names it uses. A manner's parameters are bound to thunks (5.10).
#pragma once

#include "semantics/manifold/rules/process.hpp"
#include "semantics/manifold/syntax/v1/program.hpp"
#include "semantics/manifold/syntax/values.hpp"

namespace ravel::manifold::v1 {

struct Thunk {
  Index node;
  Index scope;
};
Term as_meaning(Thunk thunk);
std::optional<Thunk> thunk_in(Term meaning);

// [5.5, rule 1] As a port, a process is its output or its input.
Term converted(Term meaning, Sort sort);

// The names of one frame of a manifold.
class Environment {
 public:
  Environment(const Program& program, const Process& self, Index scope)
      : program_(program), self_(self), scope_(scope) {}

  // No term while it is unbound.
  Term of_entity(Index entity) const;
  // No term if it names a port that its process does not have.
  Term of_node(Index node) const;
  // The same, but arithmetic on constants is done at once, where it cannot fail.
  Term folded(Index node) const;

  // What the entity is in the label of a block. A port of another process is nothing there.
  std::optional<Source> as_label(Index entity) const;
  // Whether the entity is this process, or one of its ports.
  bool involves(Index entity, Pid process) const { return owner_of(of_entity(entity)) == process; }

 private:
  Term of_port(Index node) const;
  Term of_cause(Entity::Origin origin) const;

  const Program& program_;
  const Process& self_;
  Index scope_;
};

// Whether the meaning can be bound to the entity, by its sort and its signature (5.8.8, 5.8.9).
bool is_compatible(const Program& program, const Entity& entity, Term meaning);
// `void`, one of its ports, or `noevent`.
Term default_for(Sort sort);

}  // namespace ravel::manifold::v1
