#include "semantics/manifold/machine/forgetting.hpp"

#include "semantics/manifold/machine/transition.hpp"

namespace ravel::manifold {

bool Forgetting::may_follow(const Decoded& before, const Process& after) const {
  if (!dialect_->catalog().conventions.forgets_instances) return false;
  const bool dies = before.process.is_running() && !after.is_running();
  return dies || before.process.standing == Standing::orphan || references_of(after) != before.references;
}

Forgetting::Ties Forgetting::ties_of(Term component) const {
  const auto known = decoded(component);
  const Process& process = known->process;
  if (process.standing == Standing::forgotten) return {{}, false, false};
  const Kind::Nature nature = dialect_->catalog().kind_of(process.id).nature;
  const bool acts_alone = nature == Kind::Nature::manifold || nature == Kind::Nature::open;
  const bool is_anchor = dialect_->is_global(process.id) || (acts_alone && process.is_running());
  std::vector<Move> moves;
  const bool works_unseen = dialect_->catalog().kind_of(process.id).is_silent && process.memory.empty();
  if (!is_anchor && !works_unseen) dialect_->list_moves(process, moves);
  // What is stuck with its input stays, to be reported as deadlocked.
  const bool is_stuck = process.phase == Phase::starting && !process.ports[input_port].units.empty();
  return {known->references, is_anchor,
          !moves.empty() || is_stuck || std::ranges::any_of(process.streams, &Stream::can_deliver)};
}

// What stays of a forgotten instance: usually no term.
Term Forgetting::remains_of(Term component) const {
  const Pid id = id_of(component);
  if (!is_member(remembered_, {dialect_->catalog().name_index_of(id), ordinal_of(id)})) return {};
  if (standing_of(component) == Standing::forgotten) return component;
  return encode({.id = id, .phase = phase_of(component), .standing = Standing::forgotten});
}

void Forgetting::sweep(Configuration& configuration) const {
  if (!dialect_->catalog().conventions.forgets_instances) return;
  struct Entry {
    Pid id;
    const Ties* ties;
    Standing standing = Standing::forgotten;
  };
  boost::container::small_vector<Entry, 48> entries;
  for (const Term component : configuration) {
    entries.push_back({id_of(component), &ties_.get(component, [&] { return ties_of(component); })});
  }
  boost::container::small_vector<const Entry*, 48> unvisited;
  const auto mark_from = [&](bool Ties::*is_root, Standing standing) {
    const auto mark = [&](Entry& entry) {
      if (entry.standing != Standing::forgotten) return;
      entry.standing = standing;
      unvisited.push_back(&entry);
    };
    for (Entry& entry : entries) {
      if (entry.ties->*is_root) mark(entry);
    }
    while (!unvisited.empty()) {
      const Entry* entry = unvisited.back();
      unvisited.pop_back();
      for (const Pid id : entry->ties->references) mark(*std::ranges::lower_bound(entries, id, {}, &Entry::id));
    }
  };
  mark_from(&Ties::is_anchor, Standing::held);
  mark_from(&Ties::is_busy, Standing::orphan);

  const auto is_unchanged = [](Term component, const Entry& entry) {
    return entry.standing != Standing::forgotten && standing_of(component) == entry.standing;
  };
  if (std::ranges::equal(configuration, entries, is_unchanged)) return;
  Configuration swept;
  for (std::size_t position = 0; position < entries.size(); ++position) {
    Term component = configuration[position];
    if (entries[position].standing == Standing::forgotten) {
      component = remains_of(component);
    } else if (!is_unchanged(component, entries[position])) {
      component = with_standing(component, entries[position].standing);
    }
    if (component) swept.push_back(component);
  }
  configuration = std::move(swept);
}

}  // namespace ravel::manifold
