#include "semantics/cml/plights.hpp"

#include <unordered_map>

#include "semantics/cml/syntax/values.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::cml {
namespace {

// Whether the name is in a list that the value holds.
bool is_queued_in(Term value, Term name) {
  check_resources();
  if (is_shared(value) || !value || !contains(names_in(value).args(), name)) return false;
  return value.is(head::cons) || std::ranges::any_of(value.args(), [&](Term part) { return is_queued_in(part, name); });
}

class ThreadJudge {
 public:
  ThreadJudge(const Rounds& rounds, TermSpan configuration, std::span<const Slot> stuck)
      : rounds_(rounds), configuration_(configuration) {
    for (const Slot slot : stuck) {
      const Thread thread = Thread::of(configuration[slot]);
      const bool is_main = thread.name == main_thread();
      const Waiter& added = all_.emplace_back(
          Waiter{thread, matches_of(thread.action), rounds.of(configuration[slot], configuration), is_main});
      for (const Term object : added.round.takes_from) takers_[object].push_back(all_.size() - 1);
      for (const Term object : added.round.gives_to) givers_[object].push_back(all_.size() - 1);
    }
  }

  std::vector<Plight> judge(bool main_is_done) {
    for (Waiter& each : all_) each.plight = alone(each);
    for (std::size_t index = 0; index < all_.size(); ++index) link(index);
    mark_those_that_main_needs();
    for (bool has_changed = true; std::exchange(has_changed, false);) {
      check_resources();
      for (Waiter& each : all_) {
        if (each.is_cut_off || each.is_needed || !is_cut_off(each)) continue;
        has_changed = each.is_cut_off = true;
      }
    }
    std::vector<Plight> plights;
    for (const Waiter& each : all_) {
      const bool is_left_over = each.plight != Plight::idle && !each.is_needed && (each.is_cut_off || is_parked(each));
      plights.push_back(!is_left_over ? each.plight : main_is_done ? Plight::left_over : Plight::hangs_for_now);
    }
    return plights;
  }

 private:
  struct Waiter {
    Thread thread;
    std::vector<Match> matches;
    Round round;
    bool is_main;
    Plight plight = Plight::hangs;
    std::vector<std::size_t> needs = {};
    bool is_needed = false;   // it is main, or main waits for it
    bool is_cut_off = false;  // it is a producer that nobody wants, or waits for one
  };

  // As a process of its own: idle, or not.
  Plight alone(const Waiter& one) const {
    const auto is_nack = [](const Match& match) { return sort_of(match.object) == sort::condition; };
    if (one.is_main || one.matches.empty()) return Plight::hangs;
    if (std::ranges::all_of(one.matches, is_nack)) return Plight::idle;
    const Round& round = one.round;
    const auto takes_work = [&](const Match& match) {
      if (!is_taking(match) || match.base == Match::Base::join || is_nack(match)) return false;
      if (sort_of(match.object) == sort::mvar)
        return match.payload.is(request::take) && !contains(round.gives_to, match.object);
      if (one.matches.size() == 1 && contains(round.gives_tokens_to, match.object)) return false;  // a semaphore
      return sort_of(match.object) != sort::ivar || round.varies;
    };
    if (!round.is_at_head || round.counts || round.returns_data || round.awaits_reply) return Plight::hangs;
    if (std::ranges::none_of(one.matches, takes_work)) return Plight::hangs;
    Plight worst = Plight::idle;
    for (const Term object : round.told) worst = std::max(worst, after_telling(one, object));
    return worst;
  }

  // A message before the wait is a request, unless it goes to a thread that never answers, such as a logger.
  Plight after_telling(const Waiter& one, Term object) const {
    if (sort_of(object) == sort::mvar && contains(one.round.takes_from, object)) return Plight::idle;
    const auto answers = [&](const Round& other) {
      return std::ranges::any_of(one.matches,
                                 [&](const Match& match) { return contains(other.gives_to, match.object); });
    };
    const auto listeners = takers_.find(object);
    if (listeners != takers_.end() && std::ranges::any_of(listeners->second, [&](std::size_t other) {
          return &all_[other] != &one && answers(all_[other].round);
        }))
      return Plight::hangs;
    if (sort_of(object) == sort::multicast) return Plight::idle;
    const auto only_listens = [&](Term other) {
      if (!is_running(other) || name_of(other) == one.thread.name || !contains(mentions_of(other), object))
        return false;
      const Round round = rounds_.of(other, configuration_);
      return contains(round.takes_from, object) && !answers(round);
    };
    return std::ranges::any_of(configuration_, only_listens) ? Plight::idle : Plight::hangs_for_now;
  }

  void link(std::size_t index) {
    Waiter& one = all_[index];
    for (const Match& match : one.matches) {
      const auto& partners = is_giving(match) ? takers_ : givers_;
      if (const auto found = partners.find(match.object); found != partners.end())
        one.needs.insert(one.needs.end(), found->second.begin(), found->second.end());
      for (std::size_t other = 0; match.base == Match::Base::join && other < all_.size(); ++other) {
        if (all_[other].thread.name == match.object) one.needs.push_back(other);
      }
    }
    // One that offers a token at the head of its loop, and then takes it back, does not wait for itself.
    if (one.round.is_at_head) std::erase(one.needs, index);
  }

  void mark_those_that_main_needs() {
    std::vector<Waiter*> work;
    for (Waiter& each : all_) {
      if (each.is_main) work.push_back(&each);
    }
    while (!work.empty()) {
      Waiter& next = *work.back();
      work.pop_back();
      if (std::exchange(next.is_needed, true) || next.plight == Plight::idle) continue;
      for (const std::size_t other : next.needs) work.push_back(&all_[other]);
    }
  }

  // The least fixed point of this leaves out every cycle of waits.
  bool is_cut_off(const Waiter& one) const {
    const auto is_done = [&](std::size_t other) { return all_[other].is_cut_off; };
    if (one.plight == Plight::idle) return std::ranges::any_of(one.needs, is_done);
    if (std::ranges::none_of(one.matches, is_giving)) return one.round.loops && std::ranges::any_of(one.needs, is_done);
    const bool is_an_answer = one.round.loops && one.round.varies;
    const bool is_a_request = !one.round.loops && one.round.then_receives;
    if (is_an_answer || is_a_request || (!one.round.loops && one.round.ends_program)) return false;
    return std::ranges::all_of(one.needs,
                               [&](std::size_t other) { return is_done(other) || all_[other].plight == Plight::idle; });
  }

  // A worker that has asked for its next job, and whose request waits in a queue.
  bool is_parked(const Waiter& one) const {
    if (!one.round.loops || one.round.counts || !one.round.uses_value || one.matches.size() != 1) return false;
    const Term object = one.matches.front().object;
    if (!is_taking(one.matches.front()) || sort_of(object) == sort::mvar) return false;
    const auto holds_it = [&](const Waiter& other) {
      return other.plight == Plight::idle &&
             (is_queued_in(other.thread.stack, object) || is_queued_in(other.thread.action, object) ||
              is_queued_in(other.thread.heap, object));
    };
    const auto stores_it = [&](Term component) {
      return component.is(head::cell) && is_queued_in(Cell::of(component).content, object);
    };
    return std::ranges::any_of(all_, holds_it) ||
           (sort_of(object) == sort::ivar && std::ranges::any_of(configuration_, stores_it));
  }

  const Rounds& rounds_;
  TermSpan configuration_;
  std::vector<Waiter> all_;
  std::unordered_map<Term, std::vector<std::size_t>> takers_, givers_;
};

}  // namespace

Round Rounds::of(Term thread, TermSpan configuration) const {
  const auto find = [&] {
    return machine_ == nullptr ? sampled_round_of(evaluator_, Thread::of(thread))
                               : round_of(*machine_, Thread::of(thread), configuration);
  };
  const Round& known = known_.get(thread, find);
  const auto is_unchanged = [&](const auto& read) { return telling_content(read.first, configuration) == read.second; };
  return std::ranges::all_of(known.memory, is_unchanged) ? known : find();
}

std::vector<Plight> plights_of(const Rounds& rounds, TermSpan configuration, std::span<const Slot> stuck,
                               bool main_is_done) {
  return ThreadJudge(rounds, configuration, stuck).judge(main_is_done);
}

}  // namespace ravel::cml
