#include "semantics/cml/waiting.hpp"

#include <fmt/core.h>

#include "semantics/cml/rules/configuration.hpp"
#include "semantics/cml/syntax/values.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::cml {
namespace {

// The keys of a channel. Any other name is its own key.
const Symbol sends_on{"%sends-on"};
const Symbol receives_on{"%receives-on"};

Term key_needed_by(const Match& match) {
  if (match.base == Match::Base::send) return receives_on(match.object);
  return match.base == Match::Base::receive ? sends_on(match.object) : match.object;
}

bool holds_closure_among(Term value, const std::vector<bool>& functions) {
  check_resources();
  if (value.is(head::closure) && functions[index_of(value[0])]) return true;
  return std::ranges::any_of(value.args(), [&](Term part) { return holds_closure_among(part, functions); });
}

std::vector<bool> functions_that_exit(const Program& program) {
  std::vector<bool> exits(program.functions.size());
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (const Instruction& each : program.code) {
      if (exits[each.function] || !program.functions[each.function].is_reachable) continue;
      const auto holds_exit = [&](const Operand& operand) { return holds_closure_among(operand.constant, exits); };
      const bool leads_there = (each.op == Op::effect && each.datum == action::exit_process.as_term()) ||
                               ((each.op == Op::closure || each.op == Op::sibling) && exits[each.index]) ||
                               std::ranges::any_of(each.operands, holds_exit);
      if (leads_there) exits[each.function] = has_grown = true;
    }
  }
  return std::ranges::count(exits, true) == 0 ? std::vector<bool>() : exits;
}

std::string text_of_name(Term name) { return to_text(full_name(name)); }

}  // namespace

ThreadWaiting::ThreadWaiting(const Program& program, const Evaluator& evaluator, const Machine* machine)
    : program_(program), evaluator_(evaluator), rounds_(evaluator, machine) {
  if (machine != nullptr) exits_ = functions_that_exit(program);
}

Ties ThreadWaiting::ties(Term component) const {
  if (!is_running(component) && !component.is(head::cell)) return {};
  const Term name = name_of(component);
  Ties ties{.gives = {name},
            .may_end_others = contains(mentions_of(component), right_to_shut_down()) || may_exit(component)};
  for (const Term known : mentions_of(component)) {
    if (sort_of(known) == sort::channel) ties.gives.insert(ties.gives.end(), {sends_on(known), receives_on(known)});
    if (sort_of(known) != sort::channel && sort_of(known) != sort::thread) ties.gives.push_back(known);
  }
  if (component.is(head::cell)) {
    ties.needs = {name};
    if (sort_of(name) == sort::port) ties.needs.push_back(Cell::of(component).content[0]);
    return ties;
  }
  const Thread thread = Thread::of(component);
  ties.process = {full_name(name), Symbol(label_of(name))()};
  ties.places = {evaluator_.place(thread.site)};
  ties.may_end_others = ties.may_end_others || thread.action.is(action::exit_process);
  for (const Match& match : matches_of(thread.action)) {
    if (match.object) ties.needs.push_back(key_needed_by(match));
    // Under --urgent, a thread that is always ready keeps a timeout from firing, which nothing does to a real one.
    if (match.base == Match::Base::timeout) ties.is_at_a_bound = true;
  }
  if (ties.is_at_a_bound) ties.gives_beyond_bound = ties.gives;
  // Those who wait for the same thing are not each other's cause.
  ties.unlikely = ties.needs;
  return ties;
}

bool ThreadWaiting::may_exit(Term value) const {
  if (exits_.empty() || value.size() == 0 || is_shared(value)) return false;
  check_resources();
  return known_exits_.get(value, {}, [&] {
    const bool exits = (value.is(head::closure) && exits_[index_of(value[0])]) ||
                       (value.is(head::frame) && exits_[program_.code[Frame::of(value).address].function]);
    return Term::boolean(exits || std::ranges::any_of(value.args(), [&](Term part) { return may_exit(part); }));
  }) == Term::boolean(true);
}

// A main thread that is stuck wants no more from a producer than one that has returned.
std::vector<Plight> ThreadWaiting::plights(TermSpan configuration, std::span<const Stuck> stuck) const {
  std::vector<Slot> slots;
  for (const Stuck& each : stuck) slots.push_back(each.slot);
  const auto main =
      std::ranges::find_if(configuration, [](Term each) { return is_running(each) && name_of(each) == main_thread(); });
  const bool main_is_done = main == configuration.end() || std::ranges::count(slots, main - configuration.begin()) != 0;
  return plights_of(rounds_, configuration, slots, main_is_done);
}

bool ThreadWaiting::is_in_mid_request(TermSpan configuration, Slot stuck) const {
  const Round round = rounds_.of(configuration[stuck], configuration);
  return round.loops && (!round.is_at_head || !round.told.empty());
}

std::vector<Remark> ThreadWaiting::near_misses(TermSpan configuration, Slot stuck) const {
  const Thread self = Thread::of(configuration[stuck]);
  const std::vector<Match> own = matches_of(self.action);
  if (own.size() != 1 || !own[0].object || own[0].base == Match::Base::join) return {};
  const Match& match = own[0];
  const std::string object = text_of_name(match.object);
  const auto knows_it = [&](Term other) {
    return other != configuration[stuck] && contains(mentions_of(other), match.object);
  };
  const bool is_alone = std::ranges::none_of(configuration, knows_it) && sort_of(match.object) != sort::port;
  std::vector<Remark> misses;
  if (is_alone) misses.push_back({evaluator_.place(self.site), "no other thread knows " + object});
  for (const Term component : configuration) {
    if (!is_running(component) || component == configuration[stuck] || sort_of(match.object) != sort::channel) continue;
    const Thread other = Thread::of(component);
    const auto tell = [&](const std::string& what) {
      misses.push_back(
          {evaluator_.place(other.site), fmt::format("almost a partner: {} {}", text_of_name(other.name), what)});
      return misses;
    };
    for (const Match& theirs : matches_of(other.action)) {
      const char* const verb = is_giving(theirs) ? "send" : "receive";
      if (theirs.object == match.object && theirs.base == match.base && is_giving(match) &&
          contains(rounds_.of(component, configuration).takes_from, match.object))
        return tell(fmt::format("waits to {} on {} too", verb, object));
      if (is_alone && sort_of(theirs.object) == sort::channel && theirs.base != match.base &&
          label_of(theirs.object) == label_of(match.object))
        return tell(fmt::format("waits to {} on {}, which is another channel", verb, text_of_name(theirs.object)));
    }
  }
  return misses;
}

}  // namespace ravel::cml
