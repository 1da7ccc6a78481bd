#include "cli/traces/hang_story.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "cli/io/layout.hpp"
#include "cli/traces/narration.hpp"

namespace ravel::cli {
namespace {

constexpr std::size_t longest_cycle_told = 12;
constexpr std::size_t most_idle_named = 8;

class HangTeller {
 public:
  HangTeller(const Program& program, TermSpan configuration, const HangExplanation& explanation)
      : explanation_(explanation), state_(program.view(configuration)), views_(processes_by_name(state_)) {}

  HangStory tell() const {
    HangStory story{{},
                    {},
                    some_names(names_of(explanation_.idle), most_idle_named),
                    some_names(names_of(explanation_.left_over), most_idle_named)};
    std::set<std::set<Span>> told;
    for (const HangExplanation::Chain& chain : explanation_.chains) {
      std::set<Span> places;
      for (const HangExplanation::Waiter& member : chain.knot) {
        for (const Wait& wait : view_of(member).waits) places.insert(wait.where);
      }
      if (told.insert(places).second) {
        story.chains.push_back(tell(chain));
      } else {
        story.others.push_back(to_text(chain.knot.front().who.process));
      }
    }
    return story;
  }

 private:
  static std::vector<std::string> names_of(std::span<const Unfinished> processes) {
    std::vector<std::string> names;
    for (const Unfinished& each : processes) names.push_back(to_text(each.process));
    return names;
  }

  ProcessView view_of(const HangExplanation::Waiter& waiter) const {
    const std::string name = to_text(waiter.who.process);
    const auto found = views_.find(name);
    return found == views_.end() ? ProcessView{name} : *found->second;
  }

  HangStory::Waiters alone(const HangExplanation::Waiter& waiter) const {
    const std::string needs = waiter.needs.empty() ? "" : "needs " + to_text(waiter.needs.front());
    return {{to_text(waiter.who.process)}, view_of(waiter), needs, waiter.near_misses, waiter.is_excused};
  }

  // Those at the end of a chain do not hang themselves, so say why they are of no help.
  std::string needs_in_vain(const std::vector<Term>& needs) const {
    if (needs.empty()) return "";
    const auto is_idle = [&](Term name) {
      return std::ranges::count(explanation_.idle, name, &Unfinished::process) != 0;
    };
    const bool is_one = needs.size() == 1;
    const char* const why = std::ranges::all_of(needs, is_idle) ? (is_one ? "is idle" : "are idle")
                                                                : (is_one ? "never gets to it" : "never get to it");
    return fmt::format("needs {}{}, which {}", is_one ? "" : "one of ", some_names(texts_of(needs), 3), why);
  }

  HangStory::Chain tell(const HangExplanation::Chain& chain) const {
    HangStory::Chain told{chain.is_a_cycle};
    const std::size_t shown = chain.knot.size() <= longest_cycle_told ? chain.knot.size() : longest_cycle_told / 2;
    for (std::size_t index = 0; index < shown; ++index) told.knot.push_back(alone(chain.knot[index]));
    told.more_in_the_cycle = chain.knot.size() - shown;
    if (!chain.is_a_cycle) told.knot.front().needs = needs_in_vain(chain.knot.front().needs);
    std::vector<Term> definitions;
    for (const HangExplanation::Waiter& follower : chain.followers) {
      HangStory::Waiters one = alone(follower);
      const auto is_alike = [&](const HangStory::Waiters& group) {
        return definitions[&group - told.followers.data()] == follower.who.definition &&
               group.are_excused == one.are_excused &&
               std::ranges::equal(group.view.waits, one.view.waits, {}, &Wait::where, &Wait::where);
      };
      if (const auto group = std::ranges::find_if(told.followers, is_alike); group != told.followers.end()) {
        group->names.push_back(one.names.front());
        continue;
      }
      definitions.push_back(follower.who.definition);
      told.followers.push_back(std::move(one));
    }
    return told;
  }

  const HangExplanation& explanation_;
  const StateView state_;
  const std::map<std::string_view, const ProcessView*> views_;
};

void add_remarks(const HangStory::Waiters& waiters, std::string_view context, std::vector<Remark>& remarks) {
  for (const Wait& wait : waiters.view.waits) {
    const bool is_first = &wait == waiters.view.waits.data();
    std::string text = fmt::format("{} waits for {}", waiters.view.name, wait.what);
    if (is_first && !waiters.needs.empty()) text += fmt::format(" and {}{}", waiters.needs, context);
    if (!wait.why.empty()) text += ": " + wait.why;
    if (is_first && waiters.names.size() > 1) text += fmt::format(" ({} more wait here)", waiters.names.size() - 1);
    remarks.push_back({wait.where, std::move(text)});
  }
  remarks.insert(remarks.end(), waiters.near_misses.begin(), waiters.near_misses.end());
}

}  // namespace

HangExplanation explain_hang(const Program& program, TermSpan configuration, std::span<const Unfinished> stuck) {
  return explain_hang(*program.model, without_halt_marker(configuration), stuck,
                      program.specification.observed.may_block);
}

HangStory tell_hang(const Program& program, TermSpan configuration, std::span<const Unfinished> stuck) {
  return HangTeller(program, configuration, explain_hang(program, configuration, stuck)).tell();
}

std::string some_names(const std::vector<std::string>& names, std::size_t most) {
  if (names.size() <= most + 1) return joined(names);
  const std::vector first(names.begin(), names.begin() + static_cast<std::ptrdiff_t>(most));
  return fmt::format("{} and {} more", joined(first), names.size() - most);
}

std::vector<Remark> remarks_of(const HangStory& story) {
  std::vector<Remark> remarks;
  for (const HangStory::Chain& chain : story.chains) {
    const std::string cycle = fmt::format(", in a cycle of {}", chain.knot.size() + chain.more_in_the_cycle);
    for (const HangStory::Waiters& member : chain.knot)
      add_remarks(member, chain.is_a_cycle && &member == chain.knot.data() ? cycle : "", remarks);
    for (const HangStory::Waiters& followers : chain.followers) add_remarks(followers, "", remarks);
  }
  return remarks;
}

}  // namespace ravel::cli
