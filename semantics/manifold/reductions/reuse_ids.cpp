#include "semantics/manifold/reductions/reuse_ids.hpp"

#include "semantics/manifold/rules/network.hpp"
#include "semantics/manifold/rules/streams.hpp"
#include "semantics/manifold/syntax/v1/sharing.hpp"

namespace ravel::manifold {
namespace {

std::vector<bool> anonymous_families(const v1::Program& program) {
  std::vector<bool> is_anonymous(program.catalog.families.size());
  for (const v1::Node& node : program.nodes) {
    if (node.form == v1::Node::Form::instantiation || node.form == v1::Node::Form::operation)
      is_anonymous[node.target] = true;
  }
  return is_anonymous;
}

// The least fixed point: a family is bounded if only the declarations of bounded manifolds make its instances.
std::vector<bool> bounded_families(const v1::Program& program) {
  const std::vector<Family>& families = program.catalog.families;
  const std::vector<bool> is_anonymous = anonymous_families(program);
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

// All but the anonymous atomic processes that get no name.
std::vector<bool> reconnected_families(const v1::Program& program) {
  const v1::Sharing sharing(program);
  const std::vector<bool> is_anonymous = anonymous_families(program);
  std::vector<bool> found;
  for (Index family = 0; family < is_anonymous.size(); ++family) {
    const v1::Definition& definition = program.definitions[program.catalog.families[family].kind];
    const bool may_get_a_name =
        definition.builtin == v1::Builtin::operation ? sharing.is_passed(family) : !sharing.is_private(family);
    found.push_back(!is_anonymous[family] || definition.is_manifold() || may_get_a_name);
  }
  return found;
}

}  // namespace

IdReuse::IdReuse(const v1::Program& program, const Observers& observers)
    : catalog_(program.catalog),
      observers_(observers),
      is_bounded_(bounded_families(program)),
      is_reconnected_(observers.assumes_fairness() ? reconnected_families(program)
                                                   : std::vector<bool>(is_bounded_.size())) {}

void IdReuse::renew_names(Transition& step) const {
  if (!step.wants_label()) return;
  const auto has_used = [&](RuleName rule) {
    return std::ranges::count(step.label().premises, static_cast<RuleId>(rule)) > 0;
  };
  const auto is_fresh = [&](Pid id) { return recurs(id) && !is_reconnected_[family_of(id)]; };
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
    if (is_fresh(each.from.process) || is_fresh(each.to.process))
      step.label().renews.push_back(name_of_stream(step, each));
  }
}

// A process that comes later either recurs, and then renews the stream itself, or is made only once.
void IdReuse::renew_future_streams(Label& label, TermSpan next) const {
  if (label.renews.empty() || !observers_.assumes_fairness()) return;
  std::vector<Pid> made;
  std::vector<Pid> partners{self_process};
  for (const Term component : next) {
    const Pid id = id_of(component);
    partners.push_back(id);
    if (recurs(id) && is_reconnected_[family_of(id)] &&
        std::ranges::count(label.renews, Term::constant(catalog_.name_of(id))) > 0)
      made.push_back(id);
  }
  for (const Pid id : made) {
    for (const Pid partner : partners) {
      const Term streams =
          streams_between_.get(Term::integer(id), Term::integer(partner), [&] { return streams_between(id, partner); });
      for (const Term stream : streams.args()) label.renews.push_back(stream);
    }
  }
}

std::vector<std::string> IdReuse::port_names(Pid id) const {
  std::vector<std::string> names;
  if (id == self_process) {
    for (const Site& site : catalog_.sites) names.push_back(site.name);
  } else {
    for (Index port = 0; port < catalog_.kind_of(id).ports.size(); ++port)
      names.push_back(catalog_.name_of(PortId{id, port}));
  }
  make_set(names);
  return names;
}

Term IdReuse::streams_between(Pid one, Pid other) const {
  const std::vector<std::string> far_ends = port_names(other);
  Terms streams;
  for (const std::string& near_end : port_names(one)) {
    for (const std::string& far_end : far_ends)
      streams.insert(streams.end(), {name_of_stream(near_end, far_end), name_of_stream(far_end, near_end)});
  }
  return Term::list(streams);
}

}  // namespace ravel::manifold
