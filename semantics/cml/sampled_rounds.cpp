#include "semantics/cml/rounds.hpp"
#include "semantics/cml/syntax/values.hpp"

namespace ravel::cml {
namespace {

Round round_with(const Evaluator& evaluator, const Thread& thread, std::size_t branch, Term sample) {
  constexpr int most_actions = 400;
  Round round{.is_at_head = true};
  ActiveThread self = ActiveThread::of(thread);
  bool has_taken = false;
  for (int count = 0; count < most_actions && !round.loops; ++count, branch = 0) {
    const Term next = self.thread.action;
    const std::vector<Match> matches = matches_of(next);
    if (matches.empty() && !next.is(action::print) && !next.is(action::spawn) && !next.is(action::reduce)) break;
    const Match match = matches.empty() ? Match{.is_event = false} : matches[branch];
    if (is_shared(match.object)) (is_giving(match) ? round.gives_to : round.takes_from).push_back(match.object);
    if (count > 0 && match.object) {
      round.loops = self.thread.site == thread.site;
      round.is_at_head = round.is_at_head && !(evaluator.place(self.thread.site) < evaluator.place(thread.site));
      round.then_receives = round.then_receives || (is_taking(match) && !std::exchange(has_taken, true));
    }
    self = evaluator.resume(std::move(self), match, is_taking(match) ? sample : unit());
  }
  round.is_at_head = round.is_at_head && round.loops;
  return round;
}

}  // namespace

Round sampled_round_of(const Evaluator& evaluator, const Thread& thread) {
  const Term channel = make_name(make_family(sort::channel, Term::string("%sample")), 1);
  Terms samples{Term::integer(1), channel, unit(), Term::boolean(true)};
  for (const Term second : {Term::integer(1), channel}) {
    for (const Term first : {Term::integer(1), channel}) samples.push_back(Term::tuple({first, second}));
  }
  Round first;
  const std::size_t branches = matches_of(thread.action).size();
  for (std::size_t branch = 0; branch < branches; ++branch) {
    for (const Term sample : samples) {
      Round round = round_with(evaluator, thread, branch, sample);
      if (round.loops) return round;
      if (branch == 0 && sample == samples.front()) first = std::move(round);
    }
  }
  return first;
}

}  // namespace ravel::cml
