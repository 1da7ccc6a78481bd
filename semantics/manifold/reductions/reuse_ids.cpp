#include "semantics/manifold/reductions/reuse_ids.hpp"

#include "semantics/manifold/rules/network.hpp"
#include "semantics/manifold/rules/streams.hpp"

namespace ravel::manifold {
namespace {

// The least fixed point: a family is bounded if only the declarations of bounded manifolds make its instances.
std::vector<bool> bounded_families(const v1::Program& program) {
  const std::vector<Family>& families = program.catalog.families;
  std::vector<bool> is_anonymous(families.size());
  for (const v1::Node& node : program.nodes) {
    if (node.form == v1::Node::Form::instantiation || node.form == v1::Node::Form::operation)
      is_anonymous[node.target] = true;
  }
  for (std::vector<bool> bounded(families.size());;) {
    std::vector<bool> recurs(program.definitions.size());
    for (Index family = 0; family < families.size(); ++family) {
      if (!bounded[family]) recurs[families[family].kind] = true;
    }
    std::vector<bool> next = is_anonymous;
    next.flip();
    for (Index kind = 0; kind < program.definitions.size(); ++kind) {
      for (const Index slot : program.definitions[kind].slots) {
        const v1::Entity& entity = program.entities[slot];
        if (entity.origin == v1::Entity::Origin::instance && (recurs[kind] || program.definitions[kind].is_manner))
          next[entity.family] = false;
      }
    }
    if (next == bounded) return next;
    bounded = std::move(next);
  }
}

}  // namespace

IdReuse::IdReuse(const v1::Program& program, const Observers& observers)
    : catalog_(program.catalog), observers_(observers), is_bounded_(bounded_families(program)) {}

void IdReuse::renew_names(Transition& step) const {
  if (!step.wants_label()) return;
  const auto has_used = [&](RuleName rule) {
    return std::ranges::count(step.label().premises, static_cast<RuleId>(rule)) > 0;
  };
  const auto recurs = [&](Pid id) { return is_instance(id) && !is_bounded_[family_of(id)] && may_reuse(id); };
  std::vector<Connection> streams;
  if (has_used(RuleName::connect)) streams = connections_of(step.self().pipelines);
  const bool activates = has_used(RuleName::activate) || has_used(RuleName::instantiate);
  for (const Process& process : step.processes()) {
    const bool is_new = is_member(step.made(), catalog_.name_index_of(process.id)) &&
                        !component_of(step.surroundings().components, process.id);
    if (is_new && recurs(process.id)) step.label().renews.push_back(Term::constant(catalog_.name_of(process.id)));
    // The streams that bring the parameters of an atomic process.
    if (activates && process.phase == Phase::starting) append(streams, connections_of(process.pipelines));
  }
  for (const Connection& each : streams) {
    if (recurs(each.from.process) || recurs(each.to.process)) step.label().renews.push_back(name_of_stream(step, each));
  }
}

}  // namespace ravel::manifold
