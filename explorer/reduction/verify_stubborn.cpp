#include "explorer/reduction/verify_stubborn.hpp"

#include <algorithm>
#include <deque>
#include <optional>
#include <stdexcept>
#include <unordered_set>

#include "semantics/core/model/independence.hpp"
#include "semantics/core/model/successors.hpp"

namespace ravel {
namespace {

constexpr std::size_t most_states_followed = 200;

using Likeness = bool(const Successor&, const Successor&);

bool have_one_label(const Successor& one, const Successor& other) { return one.label == other.label; }

// Slots, and in some languages the names of processes, shift as others come and go.
bool look_alike(const Successor& one, const Successor& other) {
  return one.label.rule == other.label.rule && one.label.events == other.label.events &&
         one.label.errs == other.label.errs;
}

bool have_one_rule(const Successor& one, const Successor& other) { return one.label.rule == other.label.rule; }

std::string step_text(const Successor& step) {
  return to_text(Term::list(step.label.events)) + " of " + to_text(Term::list(step.label.processes));
}

class StubbornVerifier {
 public:
  StubbornVerifier(const Model& model, bool is_unwatched) : model_(model), independence_(*as_independence(model)) {
    if (is_unwatched) likenesses_.push_back(have_one_rule);
  }

  void verify(TermSpan state, std::span<const std::size_t> chosen) {
    const std::vector<Successor> steps = successors(model_, state);
    Visit start{Configuration(state), {}};
    for (const std::size_t index : chosen) start.chosen.push_back(steps[index]);
    seen_.insert(Term::list(state));
    pending_.push_back(std::move(start));
    for (; !pending_.empty(); pending_.pop_front()) follow_other_steps(pending_.front());
  }

 private:
  // A state that other steps lead to, with the chosen steps as they are taken there.
  struct Visit {
    Configuration state;
    std::vector<Successor> chosen;
  };

  void follow_other_steps(const Visit& visit) {
    std::vector<std::vector<Successor>> after_chosen;
    for (const Successor& chosen : visit.chosen) after_chosen.push_back(successors(model_, chosen.next));
    for (const Successor& other : successors(model_, visit.state)) {
      const auto is_other = [&](const Successor& chosen) {
        return look_alike(chosen, other) && chosen.next == other.next;
      };
      if (std::ranges::any_of(visit.chosen, is_other)) continue;
      if (other.halts() || other.is_last) {
        for (std::size_t index = 0; index < visit.chosen.size(); ++index) {
          require_still_possible(other, visit.chosen[index], after_chosen[index]);
        }
        continue;
      }
      Visit next{other.next, {}};
      const std::vector<Successor> after_other = successors(model_, other.next);
      for (std::size_t index = 0; index < visit.chosen.size(); ++index) {
        if (auto late = close_diamond(visit.chosen[index], after_chosen[index], other, after_other)) {
          next.chosen.push_back(std::move(*late));
        }
      }
      if (seen_.size() < most_states_followed && seen_.insert(Term::list(other.next)).second) {
        pending_.push_back(std::move(next));
      }
    }
  }

  // A step that ends the run cannot commute, but it must not be lost.
  static void require_still_possible(const Successor& ending, const Successor& chosen,
                                     const std::vector<Successor>& after_chosen) {
    if (ending.fault && ending.fault->kind == Fault::Kind::limit) return;
    const auto ends_alike = [&](const Successor& step) {
      return look_alike(step, ending) && step.is_last == ending.is_last &&
             step.fault.has_value() == ending.fault.has_value();
    };
    if (std::ranges::any_of(after_chosen, ends_alike)) return;
    throw std::logic_error("unsound reduction: " + step_text(chosen) + " disables " + step_text(ending));
  }

  // The chosen step as it is taken after the other one. Nothing if that has made it needless.
  std::optional<Successor> close_diamond(const Successor& chosen, const std::vector<Successor>& after_chosen,
                                         const Successor& other, const std::vector<Successor>& after_other) const {
    for (Likeness* const is_same : likenesses_) {
      for (const Successor& late_chosen : after_other) {
        if (late_chosen.halts() || !is_same(late_chosen, chosen)) continue;
        const Configuration end = independence_.canonical_form(late_chosen.next);
        const auto meets_it = [&](const Successor& late_other) {
          return !late_other.halts() && is_same(late_other, other) &&
                 independence_.canonical_form(late_other.next) == end;
        };
        if (std::ranges::any_of(after_chosen, meets_it)) return late_chosen;
      }
    }
    const auto is_chosen = [&](const Successor& late) { return have_one_label(late, chosen); };
    const auto leaves_no_trace = [&](const Successor& late) {
      return !late.halts() && look_alike(late, other) &&
             independence_.canonical_form(late.next) == independence_.canonical_form(other.next);
    };
    if (std::ranges::none_of(after_other, is_chosen) && std::ranges::any_of(after_chosen, leaves_no_trace))
      return std::nullopt;
    throw std::logic_error("unsound reduction: " + step_text(chosen) + " does not commute with " + step_text(other));
  }

  const Model& model_;
  const Independence& independence_;
  std::vector<Likeness*> likenesses_{have_one_label, look_alike};  // the closest first
  std::deque<Visit> pending_;
  std::unordered_set<Term> seen_;
};

}  // namespace

void verify_stubborn(const Model& model, TermSpan state, std::span<const std::size_t> chosen, bool is_unwatched) {
  StubbornVerifier(model, is_unwatched).verify(state, chosen);
}

}  // namespace ravel
