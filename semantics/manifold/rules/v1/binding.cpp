#include "semantics/manifold/rules/v1/binding.hpp"

#include <fmt/core.h>

#include "semantics/manifold/rules/network.hpp"
#include "semantics/manifold/rules/v1/environment.hpp"
#include "semantics/manifold/rules/v1/events.hpp"

namespace ravel::manifold::v1 {
namespace {

class Binder {
 public:
  Binder(const Program& program, Transition& step) : program_(program), step_(step), self_(step.self()) {}

  // [5.8.4, 5.8.8]
  void run() {
    for (const Index slot : definition_at(top()).slots) {
      const Entity& entity = program_.entities[slot];
      if (entity.origin == Origin::instance)
        self_.frames.back().bindings[entity.index] = process_value(step_.create(entity.family));
      if (entity.origin == Origin::dynamic) bind_dynamically(entity);
    }
    check_label_ports();
  }

 private:
  using Origin = Entity::Origin;

  Index top() const { return static_cast<Index>(self_.frames.size() - 1); }
  const Definition& definition_at(Index frame) const { return program_.definitions[self_.frames[frame].definition]; }

  void bind_dynamically(const Entity& entity) {
    step_.use(RuleName::bind_dynamic);
    Term meaning;
    for (Index frame = top(); !meaning && frame-- > 0;) meaning = target_in(frame, entity);
    self_.frames.back().bindings[entity.index] = meaning ? meaning : default_for(entity.sort);
    if (!meaning)
      complain(program_, step_, events::unresolved,
               fmt::format("'{}' is not declared in any caller", entity.name.text));
  }

  // The search ends with all that the manifold can name, the globals of its file included.
  Term target_in(Index frame, const Entity& wanted) const {
    const Definition& caller = definition_at(frame);
    const std::optional<Index> found = program_.find(caller, wanted.name.text);
    if (!found || (frame > 0 && !caller.scope.contains(wanted.name.text))) return {};
    const Entity& target = program_.entities[*found];
    const Term meaning = converted(Environment(program_, self_, frame).of_entity(*found), wanted.sort);
    const bool is_unevaluated = target.sort < Sort::group && (thunk_in(meaning) || is_constant(meaning));
    if (!is_unevaluated) return is_compatible(program_, wanted, meaning) ? meaning : Term();
    const bool fits = target.sort == wanted.sort || (target.sort == Sort::process && wanted.sort != Sort::event);
    return fits && (!wanted.signature || wanted.signature == target.signature) ? meaning : Term();
  }

  // [5.10.2]
  void check_label_ports() {
    const Environment names(program_, self_, top());
    for (const Index slot : definition_at(top()).slots) {
      const Entity& entity = program_.entities[slot];
      const auto has_it = [&](const Block& block) {
        return std::ranges::count(block.label, slot, &Pattern::source_entity) > 0;
      };
      if (entity.origin != Origin::parameter || entity.sort == Sort::process ||
          std::ranges::none_of(definition_at(top()).blocks, has_it))
        continue;
      if (!names.as_label(slot))
        complain(program_, step_, events::needlocalport,
                 fmt::format("'{}' is in a label, and is not a local port", entity.name.text));
    }
  }

  const Program& program_;
  Transition& step_;
  Process& self_;
};

}  // namespace

void bind_names(const Program& program, Transition& step) { Binder(program, step).run(); }

void complain(const Program& program, Transition& step, Index event, const std::string& message) {
  step.show("do", {event}, step.self().id);
  receive(step, step.self(), error_port, Term::string(message + "\n"));
  raise_inside(program, step.self(), {event});
}

}  // namespace ravel::manifold::v1
