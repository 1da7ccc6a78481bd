#include "semantics/cml/rules/store.hpp"

#include "semantics/cml/rules/cells.hpp"
#include "semantics/cml/rules/probes.hpp"
#include "semantics/core/terms/lowest_free.hpp"

namespace ravel::cml {
namespace {

bool is_root(Term component) { return !component.is(head::cell) || bool(Cell::of(component).variables); }

// Most cells that a step lets go of are held by a thread or by nothing, which takes no search from the roots to see.
void collect_dropped(TermSpan dropped, Configuration& configuration) {
  for (const Term name : dropped) {
    const auto holds_it = [&](Term component) { return contains(mentions_of(component), name); };
    auto holder = std::ranges::find_if(configuration, holds_it);
    if (holder != configuration.end()) {
      const auto is_holding_root = [&](Term component) { return is_root(component) && holds_it(component); };
      if (std::none_of(holder, configuration.end(), is_holding_root)) return collect(configuration);
      continue;
    }
    const auto cell = std::ranges::find(configuration, name, name_of);
    if (cell == configuration.end() || is_root(*cell)) continue;
    if (!mentions_of(*cell).empty()) return collect(configuration);
    configuration.erase(cell);
  }
}

// A cell that is mentioned is also there itself.
bool occurs(Term name, TermSpan configuration) {
  if (has_content(sort_of(name))) return slot_of(name, configuration) != no_slot;
  return std::ranges::any_of(configuration, [&](Term component) {
    return name_of(component) == name || contains(mentions_of(component), name);
  });
}

std::size_t least_unused(Term family, std::size_t least, TermSpan configuration, TermSpan taken) {
  std::vector<std::size_t> used;
  const auto note = [&](Term name) {
    if (family_of(name) == family) used.push_back(index_of(name[0]));
  };
  for (const Term component : configuration) {
    note(name_of(component));
    std::ranges::for_each(mentions_of(component), note);
  }
  std::ranges::for_each(taken, note);
  return lowest_free(least, used);
}

// [nack] C ± {A ↦ true}
void set_conditions(TermSpan nacks, Configuration& configuration) {
  for (const Term nack : nacks) {
    const Slot slot = slot_of(nack, configuration);
    if (slot != no_slot) configuration[slot] = Cell{nack, set_condition()}.term();
  }
}

// A list of the thread, or no term, and of the cells that it exports, under these names.
Term named_components(const Draft& draft, TermSpan names) {
  const std::function<Term(Term)> given = [&](Term name) {
    return name.is(head::unnamed) ? names[index_of(name[0])] : name;
  };
  Terms all{draft.component};
  if (draft.component.is(head::thread)) {
    Thread thread = Thread::of(renamed(draft.component, given));
    if (continues_run(thread.action)) {
      for (const Term name : names) thread.marks = with_mark(thread.marks, name);
    }
    all[0] = thread.term();
  }
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (!has_content(sort_of(names[index]))) continue;
    all.push_back(Cell{names[index], renamed(draft.exports[index][2], given)}.term());
  }
  return Term::list(all);
}

}  // namespace

Term free_name(Term family, std::size_t mark, TermSpan configuration, TermSpan taken) {
  // To look for one name is quicker than to gather them all, and one of the first is usually free.
  constexpr std::size_t guesses = 3;
  for (std::size_t ordinal = mark + 1; ordinal <= mark + guesses; ++ordinal) {
    const Term name = make_name(family, ordinal);
    if (!contains(taken, name) && !occurs(name, configuration)) return name;
  }
  return make_name(family, least_unused(family, mark + guesses + 1, configuration, taken));
}

Slot slot_of(Term name, TermSpan configuration) {
  constexpr std::size_t long_enough_to_bisect = 64;
  if (configuration.size() >= long_enough_to_bisect && is_shared(name)) {
    const auto place = std::ranges::lower_bound(configuration, name, name_precedes, name_of);
    if (place != configuration.end() && name_of(*place) == name)
      return static_cast<Slot>(place - configuration.begin());
  }
  const auto found = std::ranges::find(configuration, name, name_of);
  return found == configuration.end() ? no_slot : static_cast<Slot>(found - configuration.begin());
}

void insert_component(Configuration& configuration, Term component) {
  configuration.insert(std::ranges::upper_bound(configuration, name_of(component), name_precedes, name_of), component);
}

void collect(Configuration& configuration) {
  Configuration reached;
  Configuration doubtful;
  for (const Term component : configuration) (is_root(component) ? reached : doubtful).push_back(component);
  for (std::size_t done = 0; done < reached.size() && !doubtful.empty(); ++done) {
    for (const Term name : mentions_of(reached[done])) {
      const Slot slot = slot_of(name, doubtful);
      if (slot == no_slot) continue;
      reached.push_back(doubtful[slot]);
      doubtful.erase(doubtful.begin() + slot);
    }
  }
  for (const Term garbage : doubtful) configuration.erase(std::ranges::find(configuration, garbage));
}

void Store::watch_thread(Term watch_name) {
  if (slot_of(watch_name, watches_) == no_slot) insert_component(watches_, idle_watch(watch_name));
}

void Store::apply(const Change& change, Slot mover, Slot partner, Configuration& configuration, Terms& fresh) const {
  Terms ended;
  for (const auto& [slot, draft] : {std::pair(mover, change.mover), std::pair(partner, change.partner)}) {
    if (slot == no_slot) continue;
    const Term next = Draft::of(draft).component;
    if (!next || next.is(head::result)) ended.push_back(name_of(configuration[slot]));
    configuration[slot] = next;
  }
  if (!ended.empty())
    configuration.erase(std::remove(configuration.begin(), configuration.end(), Term()), configuration.end());
  if (watches_threads()) {
    for (const Term name : ended) note_end(name, configuration);
  }
  if (const Term newcomer = Draft::of(change.newcomer).component) insert_component(configuration, newcomer);
  set_conditions(change.nacks.args(), configuration);

  // Collection comes before naming, so that a name which this step frees can be given out again at once.
  const std::array drafts{change.mover, change.partner, change.newcomer};
  const bool publishes = std::ranges::any_of(drafts, [](Term draft) { return bool(Draft::of(draft).published); });
  if (!publishes) collect_dropped(change.dropped.args(), configuration);
  for (const Term draft : drafts) {
    if (draft.is(head::draft)) settle(draft, configuration, fresh);
  }
  if (publishes) collect(configuration);
}

void Store::settle(Term term, Configuration& configuration, Terms& fresh) const {
  const Draft draft = Draft::of(term);
  Terms names;
  for (const Term each : draft.exports.args())
    names.push_back(free_name(each[0], index_of(each[1]), configuration, names));
  if (!names.empty()) {
    const Term key = names.size() == 1 ? names[0] : Term::list(names);
    const Term components = named_drafts_.get(term, key, [&] { return named_components(draft, names); });
    if (draft.component) *std::ranges::find(configuration, draft.component) = components[0];
    for (const Term cell : components.args().subspan(1)) insert_component(configuration, cell);
    fresh.insert(fresh.end(), names.begin(), names.end());
  }
  for (const Term each : draft.published.args()) {
    publish(each[0].is(head::unnamed) ? names[index_of(each[0][0])] : each[0], each[1], configuration);
  }
}

// A variable that is declared again means its last cell.
void Store::publish(Term cell, Term variable, Configuration& configuration) const {
  if (!contains(watched_, variable)) return;
  for (Term& component : configuration) {
    if (!component.is(head::cell)) continue;
    Cell each = Cell::of(component);
    Terms variables;
    std::ranges::remove_copy(each.variables.args(), std::back_inserter(variables), variable);
    if (each.name == cell) variables.push_back(variable);
    each.variables = variables.empty() ? Term() : Term::list(variables);
    component = each.term();
  }
}

}  // namespace ravel::cml
