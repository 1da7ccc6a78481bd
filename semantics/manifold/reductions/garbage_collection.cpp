#include "semantics/manifold/reductions/garbage_collection.hpp"

#include <fmt/core.h>

#include "semantics/manifold/machine/decoding.hpp"

namespace ravel::manifold {

GarbageCollector::GarbageCollector(const v1::Program& program, const Dialect& dialect, const Observers& observers,
                                   const IdReuse* reuse)
    : dialect_(dialect),
      catalog_(program.catalog),
      observers_(observers),
      reuse_(reuse),
      may_end_all_(program.has_node(v1::Node::Form::shutdown) || program.has_node(v1::Node::Form::cancel)) {}

bool GarbageCollector::may_leave_garbage(const Process& before, const std::vector<Pid>& its_references,
                                         const Process& after) {
  const bool dies = before.is_running() && !after.is_running();
  return dies || before.standing == Standing::orphan || references_of(after) != its_references;
}

// Any orphan may finish first, so each one doubles the number of states.
void GarbageCollector::limit_orphans(const Transition& step) {
  const Catalog& catalog = step.catalog();
  for (const Index name : step.made()) {
    const auto has_name = [&](Pid id) { return catalog.name_index_of(id) == name; };
    const auto is_orphan = [&](Term each) { return standing_of(each) == Standing::orphan && has_name(id_of(each)); };
    if (std::ranges::count_if(step.surroundings().components, is_orphan) <= catalog.max_instances / 4) continue;
    reach_limit(catalog.place_of(std::ranges::find_if(step.processes(), has_name, &Process::id)->id),
                "too many instances of one name are left behind with work to do (--max-instances)");
  }
}

bool GarbageCollector::is_root(const Process& process) const {
  if (dialect_.is_global(process.id)) return true;
  if (!process.is_running()) return false;
  const Kind::Nature nature = catalog_.kind_of(process.id).nature;
  if (nature == Kind::Nature::manifold || nature == Kind::Nature::open) return true;
  if (!may_end_all_) return false;
  // One that still lacks a parameter gives up the stream for it as it dies.
  return observers_.has_probe_on(process.id) || observers_.may_see("death", 0, catalog_.name_index_of(process.id)) ||
         (!process.pipelines.empty() && observers_.may_see("disconnect"));
}

bool GarbageCollector::is_busy(const Process& process) const {
  const bool works_unseen = catalog_.kind_of(process.id).is_silent && process.memory.empty() &&
                            process.streams.empty() &&
                            !observers_.may_see("put", 0, catalog_.name_index_of(process.id));
  std::vector<Move> moves;
  if (!works_unseen) dialect_.list_moves(process, moves);
  // What is stuck with its input stays, to be reported as deadlocked.
  const bool is_stuck = process.phase == Phase::starting && !process.ports[input_port].units.empty();
  return !moves.empty() || is_stuck || std::ranges::any_of(process.streams, &Stream::can_deliver);
}

GarbageCollector::Ties GarbageCollector::ties_of(Term component) const {
  const auto known = decoded(component);
  if (known->process.standing == Standing::collected) return {};
  const bool stays = is_root(known->process);
  const bool is_running = known->process.is_running();
  return {
      known->references, stays, !stays && is_busy(known->process),
      is_running && !known->process.ports[input_port].units.empty() && catalog_.kind_of(known->process.id).is_silent,
      is_running && may_end_all_};
}

// To the rules it is a dead process. Its counter holds the phase that a state atom reads.
Term GarbageCollector::remains_of(Term component) const {
  const Pid id = id_of(component);
  if (reuse_ != nullptr && reuse_->may_reuse(id)) return {};
  if (standing_of(component) == Standing::collected) return component;
  return encode({.id = id,
                 .phase = Phase::dead,
                 .standing = Standing::collected,
                 .counter = static_cast<Index>(last_phase_of(component))});
}

void GarbageCollector::collect(Configuration& configuration) const {
  struct Entry {
    Pid id;
    const Ties* ties;
    Standing standing = Standing::collected;
  };
  boost::container::small_vector<Entry, 48> entries;
  for (const Term component : configuration) {
    entries.push_back({id_of(component), &ties_.get(component, [&] { return ties_of(component); })});
  }
  boost::container::small_vector<const Entry*, 48> unvisited;
  const auto mark_from = [&](Entry& start, Standing standing) {
    const auto mark = [&](Entry& entry) {
      if (entry.standing != Standing::collected) return;
      entry.standing = standing;
      unvisited.push_back(&entry);
    };
    for (mark(start); !unvisited.empty();) {
      const Entry* entry = unvisited.back();
      unvisited.pop_back();
      for (const Pid id : entry->ties->references) mark(*std::ranges::lower_bound(entries, id, {}, &Entry::id));
    }
  };
  for (Entry& entry : entries) {
    if (entry.ties->is_root) mark_from(entry, Standing::held);
  }
  for (Entry& entry : entries) {
    if (entry.ties->is_busy) mark_from(entry, Standing::orphan);
  }
  for (const auto has_last_step : {&Ties::has_unseen_work, &Ties::may_be_ended}) {
    if (!observers_.sees_last_steps()) break;
    const auto witness = std::ranges::find_if(entries, [&](const Entry& entry) {
      return entry.standing == Standing::collected && entry.ties->*has_last_step;
    });
    if (witness != entries.end()) mark_from(*witness, Standing::orphan);
  }

  const auto is_unchanged = [](Term component, const Entry& entry) {
    return entry.standing != Standing::collected && standing_of(component) == entry.standing;
  };
  if (std::ranges::equal(configuration, entries, is_unchanged)) return;
  Configuration swept;
  for (std::size_t position = 0; position < entries.size(); ++position) {
    Term component = configuration[position];
    if (entries[position].standing == Standing::collected) {
      component = remains_of(component);
    } else if (!is_unchanged(component, entries[position])) {
      component = with_standing(component, entries[position].standing);
    }
    if (component) swept.push_back(component);
  }
  configuration = std::move(swept);
}

}  // namespace ravel::manifold
