#include "cli/reports/text_hang.hpp"

#include <fmt/core.h>

#include "cli/reports/text_trace.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

constexpr std::size_t most_groups_of_followers = 12;

void add_waiters(Table& table, const Program& program, const HangStory::Waiters& waiters) {
  ProcessView view = waiters.view;
  if (!view.waits.empty()) {
    std::vector<std::string> notes{waiters.needs, view.waits.front().why,
                                   waiters.are_excused ? "may-block names it" : ""};
    std::erase(notes, "");
    view.waits.front().why = joined(notes, "; ");
  }
  add_waits(table, program, view, waiters.are_excused);
  for (const Remark& miss : waiters.near_misses) {
    const std::string place = places_text(program, {&miss.where, 1});
    table.add_line({fmt::format("  {}{}{}", place, place.empty() ? "" : ": ", miss.text)});
  }
  if (waiters.names.size() == 1) return;
  const std::vector others(waiters.names.begin() + 1, waiters.names.end());
  table.add_line({"  at the same place: " + some_names(others, 3), Tone::faint});
}

std::string chain_text(const Program& program, const HangStory::Chain& chain, Palette palette) {
  Table table;
  for (const HangStory::Waiters& member : chain.knot) add_waiters(table, program, member);
  if (chain.more_in_the_cycle > 0) {
    table.add_line({fmt::format("... and so on through {} more, back to {}", chain.more_in_the_cycle,
                                chain.knot.front().view.name)});
  }
  if (!chain.followers.empty()) table.add_line({chain.is_a_cycle ? "and behind them:" : "and behind it:", Tone::faint});
  const std::size_t shown = std::min(chain.followers.size(), most_groups_of_followers);
  for (std::size_t index = 0; index < shown; ++index) add_waiters(table, program, chain.followers[index]);
  if (shown < chain.followers.size()) table.add_line({"... and more, which --json lists"});
  return (chain.is_a_cycle ? "Stuck for ever, in a cycle:\n" : "Stuck for ever:\n") + table.render(palette);
}

}  // namespace

std::string hang_text(const Program& program, const HangStory& story, Palette palette) {
  std::string text;
  for (const HangStory::Chain& chain : story.chains) text += chain_text(program, chain, palette);
  if (!story.others.empty()) text += fmt::format("Stuck in the same way: {}\n", some_names(story.others, 3));
  if (!story.idle.empty()) text += palette.paint(Tone::faint, "Idle: " + story.idle) + "\n";
  if (!story.left_over.empty()) text += palette.paint(Tone::faint, "Left over: " + story.left_over) + "\n";
  return text;
}

}  // namespace ravel::cli
