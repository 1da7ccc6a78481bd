// Translation (A.2.1) and static semantics (A.2.2).
#include <fmt/core.h>

#include <map>
#include <set>

#include "semantics/manifold/syntax/kernel/manner_calls.hpp"
#include "semantics/manifold/syntax/kernel/syntax.hpp"

namespace ravel::manifold::kernel {
namespace {

class KernelChecker {
 public:
  KernelChecker(Program& program, Diagnostics& diagnostics)
      : program_(program), catalog_(program.catalog), elements_(program.elements), diagnostics_(diagnostics) {
    for (Index event = 0; event < catalog_.events.size(); ++event) event_indices_[catalog_.events[event]] = event;
    // In the kernel this is an event like any other, which must not be taken for the absence of a guard.
    event_indices_.erase("noevent");
  }

  void run(Span start) {
    for (Index index = 0; index < elements_.size(); ++index) declare(index);
    check_main(start);
    for (Element& element : elements_) check_body(element);
    check_manner_calls(program_, diagnostics_);
    note_labelled_events();
    for (Kind& kind : catalog_.kinds) make_set(kind.puts);
  }

 private:
  using Direction = PortSpec::Direction;
  using Form = Act::Form;
  using Sort = Element::Sort;

  Index event_index(const Name& name) {
    const auto [found, is_new] = event_indices_.try_emplace(name.text, catalog_.events.size());
    if (is_new) catalog_.events.push_back(name.text);
    return found->second;
  }

  // [SS2a]
  void declare(Index index) {
    Element& element = elements_[index];
    const Name& name = element.name;
    const auto [first, is_new] = by_name_.try_emplace(name.text, index);
    if (!is_new) {
      diagnostics_.error(name.where, fmt::format("process or manner '{}' is declared twice", name.text),
                         {{elements_[first->second].name.where, "it is first declared here"}});
    }
    if (name.text == "self" || name.text == "system") {
      diagnostics_.error(name.where, fmt::format("'{}' is reserved, and cannot be declared", name.text));
    }
    Kind kind{name.text, element.sort == Sort::atomic ? Kind::Nature::open : Kind::Nature::manifold, name.where};
    kind.ports = {{"input", Direction::in}, {"output", Direction::out}};
    declare_ports(kind, element.inputs, Direction::in);
    declare_ports(kind, element.outputs, Direction::out);
    declare_events(kind, element.events);
    catalog_.kinds.push_back(std::move(kind));
    if (element.sort != Sort::manner) element.id = make_pid(catalog_.family(name.text, index, name.where), 0);
  }

  // [SS3a to SS3e] Declaring `input` or `output` as what it is does no harm [TR1a, TR1b].
  void declare_ports(Kind& kind, const std::vector<Name>& names, Direction direction) {
    for (const auto& [name, where] : names) {
      const std::optional<Index> known = kind.port_named(name);
      if (!known) {
        kind.ports.push_back({name, direction, where});
      } else if (*known > output_port) {
        diagnostics_.error(where, fmt::format("port '{}' of '{}' is declared twice", name, kind.name));
      } else if (kind.ports[*known].direction != direction) {
        diagnostics_.error(where, fmt::format("port '{}' is declared as an {} port", name,
                                              direction == Direction::in ? "input" : "output"));
      }
    }
  }

  // [SS3f]
  void declare_events(Kind& kind, const std::vector<Name>& names) {
    std::set<std::string> seen;
    for (const Name& name : names) {
      if (!seen.insert(name.text).second) {
        diagnostics_.error(name.where, fmt::format("event '{}' of '{}' is declared twice", name.text, kind.name));
      } else if (event_index(name) != events::death) {
        kind.raises.push_back(event_index(name));
        if (event_index(name) == events::abort) program_.has_silent_deaths = true;
      }
    }
  }

  // [SS2b]
  void check_main(Span start) {
    const auto main = by_name_.find("main");
    if (main != by_name_.end() && elements_[main->second].sort == Sort::manifold) {
      elements_[main->second].is_ever_activated = true;
    } else {
      diagnostics_.error(main == by_name_.end() ? start : elements_[main->second].name.where,
                         "there is no manifold called 'main'");
      if (main == by_name_.end()) diagnostics_.mark_as_library("it has no 'main'");
    }
  }

  std::optional<Index> find(const Name& name, bool wants_manner) const {
    const auto found = by_name_.find(name.text);
    if (found == by_name_.end() || (elements_[found->second].sort == Sort::manner) != wants_manner) return std::nullopt;
    return found->second;
  }

  std::string unknown(const Name& name, bool wants_manner) const {
    std::vector<std::string> known;
    for (const Element& element : elements_) {
      if ((element.sort == Sort::manner) == wants_manner) known.push_back(element.name.text);
    }
    return fmt::format("{} '{}' is unknown{}", wants_manner ? "manner" : "process", name.text,
                       did_you_mean(name.text, known));
  }

  // [TR5q] Inside a manifold its own name is `self`.
  Pid process_named(const Name& name, const Element& inside) const {
    if (name.text == "self" || (inside.sort == Sort::manifold && name.text == inside.name.text)) return self_process;
    if (name.text == "system") return system_process;
    const std::optional<Index> found = find(name, false);
    return found ? elements_[*found].id : no_process;
  }

  // [SS2c, SS2e, SS3g]
  void check_body(Element& element) {
    bool handles_start = false;
    for (Block& block : element.blocks) {
      for (Pattern& pattern : block.label) {
        resolve(pattern, element);
        handles_start =
            handles_start || ((pattern.event_index == no_index || pattern.event_index == events::start) &&
                              pattern.source.value_or(self_process) == self_process && pattern.port.text.empty());
      }
      catalog_.statements.push_back(block.handler.where);
      for_each_act(block.handler, [&](Act& act) { check_act(act, element); });
    }
    make_set(element.handler_refs);
    make_set(element.manners);
    if (!handles_start && element.sort != Sort::atomic) {
      diagnostics_.error(element.name.where, fmt::format("'{}' has no handler for start.self", element.name.text));
    }
  }

  // The report does not check labels, so what is wrong with one is only a warning.
  void resolve(Pattern& pattern, const Element& inside) {
    if (pattern.event.text != "*") pattern.event_index = event_index(pattern.event);
    if (pattern.process.text == "*") return;
    pattern.source = process_named(pattern.process, inside);
    if (pattern.source == no_process) {
      diagnostics_.warning(pattern.process.where, "this label never matches: " + unknown(pattern.process, false));
    } else if (!pattern.port.text.empty() && pattern.source != self_process) {
      diagnostics_.warning(pattern.process.where, "this label never matches: a port's events are for its owner alone");
    }
  }

  // [SS3i to SS3v, SS4d to SS4u]
  void check_act(Act& act, Element& inside) {
    switch (act.form) {
      case Form::guard:
        check_own_port(act.port, inside, "guard");
        [[fallthrough]];
      case Form::do_:
      case Form::raise:
      case Form::broadcast:
        act.target = event_index(act.name);
        if (act.target == events::abort && act.form != Form::broadcast) program_.has_silent_deaths = true;
        return;
      case Form::activate:
      case Form::deactivate:
      case Form::call:
        return check_target(act, inside);
      case Form::stream:
      case Form::pipeline:
        act.target = catalog_.add_site(act.where);
        for (StreamSyntax& stream : act.streams) check_stream(stream, inside);
        return;
      default:
        return;
    }
  }

  // [SS5a, SS5b]
  void check_target(Act& act, Element& inside) {
    const std::optional<Index> found = find(act.name, act.form == Form::call);
    if (!found) return diagnostics_.error(act.name.where, unknown(act.name, act.form == Form::call));
    act.target = *found;
    if (act.form == Form::call) inside.manners.push_back(*found);
    if (act.form == Form::activate) elements_[*found].is_ever_activated = true;
  }

  void check_stream(StreamSyntax& stream, Element& inside) {
    if (stream.through_getunit) {
      check_own_port(stream.from, inside, "getunit");
      stream.getunit_site =
          catalog_.add_site(stream.from.port.where, fmt::format("getunit({})", stream.from.port.text));
    } else {
      check_port(stream.from, Direction::out, inside);
    }
    check_port(stream.to, Direction::in, inside);
    inside.handler_refs.insert(inside.handler_refs.end(), {stream.from.owner, stream.to.owner});
  }

  void check_own_port(PortName& port, const Element& inside, std::string_view action) {
    if (process_named(port.process, inside) == self_process) return check_port(port, Direction::in, inside);
    diagnostics_.error(port.process.where, fmt::format("{} takes a port of self", action));
  }

  // [SS5c to SS5j] A manifold may use its own ports either way. A manner's are checked for each caller.
  void check_port(PortName& port, Direction direction, const Element& inside) {
    port.owner = process_named(port.process, inside);
    if (port.owner == self_process && inside.sort == Sort::manner) return;
    const Pid owner = port.owner == self_process ? inside.id : port.owner;
    std::string cause = owner == no_process ? ": " + unknown(port.process, false) : ": system has no ports";
    if (is_instance(owner)) {
      Kind& kind = catalog_.kinds[catalog_.kind_index(owner)];
      const std::optional<Index> found = kind.port_named(port.port.text);
      if (found && (port.owner == self_process || kind.ports[*found].direction == direction)) {
        if (direction == Direction::out && kind.nature == Kind::Nature::open) kind.puts.push_back(*found);
        return;
      }
      cause = found ? "" : fmt::format(": '{}' has no such port", kind.name);
    }
    diagnostics_.error(join(port.process.where, port.port.where), misused(port, direction) + cause);
  }

  void note_labelled_events() {
    program_.is_labelled.resize(catalog_.events.size());
    for (const Element& element : elements_) {
      for (const Block& block : element.blocks) {
        for (const Pattern& pattern : block.label) {
          if (pattern.source.value_or(system_process) != system_process) continue;
          if (pattern.event_index == no_index) return program_.is_labelled.assign(catalog_.events.size(), true);
          program_.is_labelled[pattern.event_index] = true;
        }
      }
    }
  }

  Program& program_;
  Catalog& catalog_;
  std::vector<Element>& elements_;
  Diagnostics& diagnostics_;
  std::map<std::string, Index> by_name_;
  std::map<std::string, Index> event_indices_;
};

}  // namespace

void check(Program& program, Span start, Diagnostics& diagnostics) { KernelChecker(program, diagnostics).run(start); }

std::string misused(const PortName& port, PortSpec::Direction direction) {
  return fmt::format("port {}.{} is not an {} port", port.process.text, port.port.text,
                     direction == PortSpec::Direction::in ? "input" : "output");
}

}  // namespace ravel::manifold::kernel
