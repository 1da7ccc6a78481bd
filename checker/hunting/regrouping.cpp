#include "checker/hunting/regrouping.hpp"

#include <boost/unordered/unordered_flat_map.hpp>
#include <set>

namespace ravel {
namespace {

struct Precedence {
  std::vector<std::vector<std::size_t>> followers;  // by step
  std::vector<std::size_t> awaited;                 // how many steps must come before it
};

Precedence precedence_of(const Actions& actions, Caution caution) {
  constexpr Member everyone = UINT32_MAX;
  Precedence order{std::vector<std::vector<std::size_t>>(actions.size()), std::vector<std::size_t>(actions.size())};
  boost::unordered_flat_map<Member, std::size_t> last_steps;
  for (std::size_t index = 0; index < actions.size(); ++index) {
    const Action& action = actions[index];
    const auto involve = [&](Member member) {
      const auto [last, is_first] = last_steps.try_emplace(member, index);
      if (is_first) return;
      order.followers[std::exchange(last->second, index)].push_back(index);
      ++order.awaited[index];
    };
    for (const Action::Part& part : action.parts) {
      const bool matters = caution == Caution::all || (caution == Caution::changes && part.before != part.after);
      if (matters || part.member == action.mover() || !part.before) involve(part.member);
    }
    if (caution == Caution::all && (action.is_global || action.is_tagged)) involve(everyone);
  }
  return order;
}

}  // namespace

Script regrouped(const Actions& actions, Caution caution) {
  Precedence order = precedence_of(actions, caution);
  // Each step that may come next, under each of its movers.
  std::set<std::pair<Member, std::size_t>> ready, ready_by_mover;
  const auto release = [&](std::size_t index) {
    ready_by_mover.emplace(actions[index].mover(), index);
    for (const Action::Part& part : actions[index].movers()) ready.emplace(part.member, index);
  };
  for (std::size_t index = 0; index < actions.size(); ++index) {
    if (order.awaited[index] == 0) release(index);
  }
  const auto next_after = [&](const Action& last) {
    for (const Action::Part& part : last.movers()) {
      const auto own = ready.lower_bound({part.member, 0});
      if (own != ready.end() && own->first == part.member) return own->second;
      if (caution == Caution::none) break;
    }
    return ready_by_mover.begin()->second;
  };
  Script script;
  while (!ready_by_mover.empty()) {
    const std::size_t index = script.empty() ? ready_by_mover.begin()->second : next_after(*script.back());
    script.push_back(&actions[index]);
    ready_by_mover.erase({actions[index].mover(), index});
    for (const Action::Part& part : actions[index].movers()) ready.erase({part.member, index});
    for (const std::size_t follower : order.followers[index]) {
      if (--order.awaited[follower] == 0) release(follower);
    }
  }
  return script;
}

}  // namespace ravel
