#include "semantics/manifold/waiting.hpp"

#include <algorithm>

#include "semantics/core/terms/lists.hpp"
#include "semantics/manifold/idleness.hpp"
#include "semantics/manifold/picture.hpp"
#include "semantics/manifold/rules/encoding.hpp"

namespace ravel::manifold {
namespace {

Term touch_of(Pid id) { return Term::integer(2 * std::int64_t{id}); }
Term news_from(Pid id) { return Term::integer(2 * std::int64_t{id} + 1); }
const Term touch_of_anyone = Term::integer(-1);

// Two such manifolds would go on for ever once either began. So if both stand still, each waits for the other.
bool answer_each_other(const std::vector<Reply>& ones, const std::vector<Reply>& others) {
  const auto mirrors = [](const Reply& one, const Reply& other) {
    return one.heard != one.raised && one.heard == other.raised && one.raised == other.heard;
  };
  return std::ranges::find_first_of(ones, others, mirrors) != ones.end();
}

}  // namespace

Ties NetworkWaiting::ties(Term component) const {
  if (standing_of(component) == Standing::collected) return {};
  const Catalog& catalog = rules_.catalog();
  const Process process = decode(component);
  const FutureFootprint future = process.phase == Phase::dead ? FutureFootprint() : futures_.of(process);
  std::vector<Pid> known = references_of(process);
  append(known, future.knows);
  if (is_instance(process.parent)) known.push_back(process.parent);
  make_set(known);

  Ties ties{.needs = {touch_of(process.id), touch_of_anyone}};
  for (const Pid id : known) {
    ties.needs.push_back(news_from(id));
    ties.gives.push_back(touch_of(id));
  }
  if (future.unbounded || catalog.has_references) ties.gives.push_back(touch_of_anyone);
  // A manifold is said to wait for those that it could hear.
  ties.unlikely = ties.gives;
  ties.gives.push_back(news_from(process.id));
  if (!is_unfinished(catalog, component)) return ties;
  ties.process = {Term::constant(catalog.name_of(process.id)), Term::constant(catalog.kind_of(process.id).name)};
  const bool is_in_a_block = process.phase == Phase::active && !process.frames.empty();
  ties.places = {is_in_a_block ? rules_.current_block(process).where : catalog.place_of(process.id)};
  return ties;
}

std::vector<Plight> NetworkWaiting::plights(TermSpan configuration, std::span<const Stuck> stuck) const {
  std::vector<Plight> all;
  std::vector<std::vector<Reply>> replies;
  for (const Stuck& each : stuck) {
    const Process process = decode(configuration[each.slot]);
    const bool is_asking_main =
        rules_.catalog().kind_of(process.id).name == "main" && awaits_an_answer(rules_, process);
    all.push_back(is_idle(rules_, process) && !is_asking_main ? Plight::idle : Plight::hangs);
    replies.push_back(replies_of(rules_, process));
  }
  for (std::size_t one = 0; one < stuck.size(); ++one) {
    for (const std::size_t other : stuck[one].waits_for) {
      if (std::ranges::count(stuck[other].waits_for, one) != 0 && answer_each_other(replies[one], replies[other]))
        all[one] = Plight::hangs;
    }
  }
  return all;
}

bool NetworkWaiting::is_in_mid_request(TermSpan configuration, Slot stuck) const {
  const Process process = decode(configuration[stuck]);
  return process.phase == Phase::active && !process.frames.empty() &&
         (process.frames.size() > 1 || !rules_.is_in_block(process, events::names[events::start]));
}

}  // namespace ravel::manifold
