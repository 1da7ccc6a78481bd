#include "semantics/manifold/rules/kernel/actions.hpp"

namespace ravel::manifold::kernel {
namespace {

constexpr Occurrence lambda = own(events::lambda);

bool ends_at(const Occurrence& handled, Source participant) {
  return ends_pipelines(handled.event.name) && handled.source == participant;
}

// [AC2a to AC2g] A pipeline stays whole, or breaks whole.
void keep_or_break(Transition& step, const Pipeline& pipeline, const Occurrence& handled, Effects& effects) {
  const auto ends = [&](Source participant) { return ends_at(handled, participant); };
  const bool is_single = pipeline.connections.size() == 1;
  if (std::ranges::none_of(pipeline.participants, ends)) {
    step.use(RuleName::ac2b);
    step.use(is_single ? RuleName::ac2d : RuleName::ac2g);
    effects.pipelines.push_back(pipeline);
    return;
  }
  const auto [from, to] = pipeline.connections.front();
  const bool at_first = ends({from.process}) || ends({to.process}) || ends({self_process, from.port});
  step.use(RuleName::ac2a);
  step.use(is_single ? RuleName::ac2c : at_first ? RuleName::ac2e : RuleName::ac2f);
  insert(effects.local, lambda);
}

// [AC3a, AC3b]
void close_group(Transition& step, Effects& effects) {
  step.use(effects.pipelines.empty() ? RuleName::ac3a : RuleName::ac3b);
  std::erase(effects.local, lambda);
  if (effects.pipelines.empty()) insert(effects.local, lambda);
}

class ActionLevel {
 public:
  ActionLevel(const Program& program, Transition& step, const Occurrence& handled)
      : program_(program), step_(step), handled_(handled), self_(step.self().id) {}

  void interpret(const Act& act) {
    switch (act.form) {
      case Act::Form::do_:  // [AC1a]
        step_.show("do", {act.target}, self_);
        insert(effects.local, own(act.target));
        return completed(RuleName::ac1a);
      case Act::Form::raise:  // [AC1b]
        step_.show("raise", {act.target}, self_);
        effects.external.push_back({{act.target}, {self_}});
        return completed(RuleName::ac1b);
      case Act::Form::broadcast:  // [AC1c] The diffusion brings it back inside.
        step_.show("raise", {act.target}, system_process);
        if (act.target == events::terminate || act.target == events::abort)
          step_.label().initiative = Initiative::closing;
        effects.external.push_back({{act.target}, {system_process}});
        return completed(RuleName::ac1c);
      case Act::Form::ignore:  // [AC1d]
        return step_.use(RuleName::ac1d);
      case Act::Form::save:  // [AC1e]
        insert(effects.local, handled_);
        return step_.use(RuleName::ac1e);
      case Act::Form::activate:  // [AC1f]
        effects.activations.push_back(program_.elements[act.target].id);
        return completed(RuleName::ac1f);
      case Act::Form::deactivate:  // [AC1g]
        effects.deactivations.push_back(program_.elements[act.target].id);
        return completed(RuleName::ac1g);
      case Act::Form::guard:
        effects.guards.emplace_back(locate(act.port).port, Event{act.target});
        return insert(effects.local, lambda);
      case Act::Form::stream:
      case Act::Form::pipeline:
        return keep_or_break(step_, pipeline_of(act), handled_, effects);
      case Act::Form::group:  // [AC3c]
        if (act.members.size() > 1) step_.use(RuleName::ac3c);
        for (const Act& member : act.members) interpret(member);
        return close_group(step_, effects);
      default:
        fail(act.where, "no rule gives a meaning to 'return' inside a group");
    }
  }

  Effects effects;

 private:
  void completed(RuleName rule) {
    step_.use(rule);
    insert(effects.local, lambda);
  }

  PortId locate(const PortName& port) const {
    const Pid owner = port.owner == self_process ? self_ : port.owner;
    return {owner, *program_.catalog.kind_of(owner).port_named(port.port.text)};
  }

  // The output of `getunit(p)` is a port of the manifold, as far beyond the declared ones as p is among them.
  PortId getunit_output(const StreamSyntax& stream) {
    const auto declared = static_cast<Index>(program_.catalog.kind_of(self_).ports.size());
    const Index port = declared + locate(stream.from).port;
    std::vector<Port>& ports = step_.self().ports;
    ports.resize(2 * static_cast<std::size_t>(declared));
    ports[port].site = stream.getunit_site;
    return {self_, port};
  }

  Pipeline pipeline_of(const Act& act) {
    Pipeline pipeline{.site = act.target};
    for (const StreamSyntax& stream : act.streams) {
      const PortId from = stream.through_getunit ? getunit_output(stream) : locate(stream.from);
      pipeline.connections.push_back({from, locate(stream.to)});
      pipeline.participants.push_back(stream.through_getunit ? Source{self_process, from.port}
                                                             : Source{stream.from.owner});
      pipeline.participants.push_back({stream.to.owner});
    }
    make_set(pipeline.participants);
    return pipeline;
  }

  const Program& program_;
  Transition& step_;
  Occurrence handled_;
  Pid self_;
};

}  // namespace

Effects interpret(const Program& program, Transition& step, const Act& act, const Occurrence& handled) {
  ActionLevel level(program, step, handled);
  level.interpret(act);
  return std::move(level.effects);
}

Effects evolve(Transition& step, const std::vector<Pipeline>& group, const Occurrence& handled) {
  Effects effects;
  for (const Pipeline& pipeline : group) keep_or_break(step, pipeline, handled, effects);
  close_group(step, effects);
  return effects;
}

}  // namespace ravel::manifold::kernel
