#include "semantics/manifold/picture.hpp"

#include "semantics/core/text/text.hpp"
#include "semantics/manifold/rules/encoding.hpp"
#include "semantics/manifold/syntax/values.hpp"

namespace ravel::manifold {
namespace {

class Painter {
 public:
  Painter(const Dialect& dialect, TermSpan configuration) : dialect_(dialect), catalog_(dialect.catalog()) {
    for (const Term component : configuration) {
      if (standing_of(component) == Standing::collected) continue;
      processes_.push_back(decode(component));
      unfinished_.push_back(is_unfinished(catalog_, component));
    }
  }

  StateView paint() const {
    StateView view;
    for (std::size_t index = 0; index < processes_.size(); ++index) {
      const Process& process = processes_[index];
      using Status = ProcessView::Status;
      const Status status = unfinished_[index] ? Status::live : process.is_running() ? Status::passive : Status::ended;
      view.processes.push_back({catalog_.name_of(process.id), status, waits_of(process), variables_of(process)});
      for (const Stream& stream : process.streams) view.links.push_back(link_of(process, stream));
    }
    for (const Pid special : {void_process, system_process}) {
      const std::string name = catalog_.name_of(special);
      if (std::ranges::count(view.links, name, &LinkView::to) > 0)
        view.processes.push_back({name, ProcessView::Status::passive});
    }
    return view;
  }

 private:
  const Process& process_at(Pid id) const { return *std::ranges::lower_bound(processes_, id, {}, &Process::id); }

  std::string name_of(PortId port) const {
    return is_instance(port.process) ? port_name(catalog_, process_at(port.process), port) : catalog_.name_of(port);
  }

  std::string short_name_of(PortId port) const {
    const std::string name = name_of(port);
    const std::string owner = catalog_.name_of(port.process) + ".";
    return name.starts_with(owner) ? name.substr(owner.size()) : name;
  }

  std::vector<std::string> texts_of(const std::vector<Term>& units) const {
    std::vector<std::string> texts;
    texts.reserve(units.size());
    for (const Term unit : units) texts.push_back(to_text(shown(catalog_, unit)));
    return texts;
  }

  LinkView link_of(const Process& source, const Stream& stream) const {
    return {catalog_.name_of(source.id), short_name_of({source.id, stream.from}), catalog_.name_of(stream.to.process),
            short_name_of(stream.to) + (stream.is_set_up() ? "" : " (dormant)"), texts_of(stream.units)};
  }

  std::string why_it_lasts(const Process& self, const Pipeline& pipeline) const {
    std::vector<std::string> ends;
    for (const Source participant : pipeline.participants) {
      if (participant == Source{self_process}) continue;
      std::string name = source_name(catalog_, self, participant);
      const Phase phase = is_instance(participant.process) ? process_at(participant.process).phase : Phase::active;
      if (phase == Phase::inactive) name += " (not activated)";
      if (phase == Phase::dead) name += " (dead)";
      ends.push_back(name);
    }
    if (ends.empty()) return "nothing can break it";
    return "it lasts until a death or break of " + std::string(ends.size() > 1 ? "one of " : "") + joined(ends, ", ");
  }

  Wait wait_for(const Process& self, const Pipeline& pipeline) const {
    std::vector<std::string> parts;
    for (const auto& [from, to] : pipeline.connections) parts.push_back(name_of(from) + " -> " + name_of(to));
    if (parts.empty()) {
      for (const Source participant : pipeline.participants) parts.push_back(source_name(catalog_, self, participant));
    }
    return {"the end of pipeline " + (parts.empty() ? "void" : joined(parts, ", ")),
            catalog_.sites[pipeline.site].where, why_it_lasts(self, pipeline)};
  }

  std::vector<Wait> waits_of(const Process& process) const {
    const Kind& kind = catalog_.kind_of(process.id);
    if (!process.is_running()) return {};
    const Span place = catalog_.place_of(process.id);
    const bool is_manifold = kind.nature == Kind::Nature::manifold;
    if (process.phase == Phase::starting)
      return {{is_manifold || process.pipelines.empty() ? "its start" : "a unit for each parameter", place}};
    if (kind.nature == Kind::Nature::open) return {};
    if (!is_manifold) return {{"input", place}};
    std::vector<Wait> waits{dialect_.current_block(process)};
    for (const Pipeline& pipeline : process.pipelines) waits.push_back(wait_for(process, pipeline));
    for (const Occurrence& occurrence : process.memory) {
      std::string why = dialect_.why_saved(process, occurrence);
      if (!why.empty())
        waits.push_back(
            {"saved event " + occurrence_name(catalog_, process, occurrence), waits[0].where, std::move(why)});
    }
    return waits;
  }

  std::vector<Binding> variables_of(const Process& process) const {
    const Kind& kind = catalog_.kind_of(process.id);
    std::vector<Binding> variables;
    if (kind.nature == Kind::Nature::variable && !process.arguments.empty()) {
      variables.push_back({"value", texts_of(process.arguments)[0]});
    }
    std::vector<std::string> pending;
    for (const Occurrence& each : process.memory) pending.push_back(occurrence_name(catalog_, process, each));
    if (!pending.empty()) variables.push_back({"events", "{" + joined(pending, ", ") + "}"});
    for (Index port = 0; port < kind.ports.size(); ++port) {
      const std::vector<Term>& units = process.ports[port].units;
      if (!units.empty()) variables.push_back({kind.ports[port].name, "[" + joined(texts_of(units), ", ") + "]"});
    }
    return variables;
  }

  const Dialect& dialect_;
  const Catalog& catalog_;
  std::vector<Process> processes_;
  std::vector<bool> unfinished_;
};

}  // namespace

StateView picture_of(const Dialect& dialect, TermSpan configuration) { return Painter(dialect, configuration).paint(); }

bool is_unfinished(const Catalog& catalog, Term component) {
  const Kind::Nature nature = catalog.kind_of(id_of(component)).nature;
  const bool is_running = phase_of(component) == Phase::starting || phase_of(component) == Phase::active;
  if (nature == Kind::Nature::manifold || nature == Kind::Nature::open) return is_running;
  return phase_of(component) == Phase::starting && !decode(component).ports[input_port].units.empty();
}

}  // namespace ravel::manifold
