#include "checker/traces/follower.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "semantics/core/model/reactive.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel {
namespace {

// File names are left out, since they depend on the folder from which Ravel is run.
bool is_same_place(const SavedPlace& one, const SavedPlace& other) {
  return one.line == other.line && one.column == other.column;
}

// An instant follows from its inputs, which may lie outside the domains that `successors` ranges over.
std::vector<Successor> steps_to_try(const Program& program, TermSpan configuration, const SavedStep& saved) {
  const Reactive* reactive = as_reactive(*program.model);
  if (reactive == nullptr || is_halted(configuration)) return successors(*program.model, configuration);
  try {
    return reactive->reactions(configuration, reactive->stimulus_of(saved.events));
  } catch (const InputError&) {
    return {};  // the program has no such signal
  }
}

std::string saved_step_text(const SavedStep& step) {
  return fmt::format("{}{}{}{}", joined(step.processes, ", "), step.processes.empty() ? "" : ": ",
                     step.events.empty() ? "(" + step.rule + ")" : joined(step.events, ", "),
                     step.errs ? ", which fails" : "");
}

// A depth-first search among the steps that look alike, with the path as its stack.
class Follower {
 public:
  Follower(const Program& program, const SavedTrace& saved, Matching matching)
      : program_(program), saved_(saved), matching_(matching), path_{program.model->initial()} {}

  Replay follow() {
    do {
      check_resources();
      if (done() < saved_.steps.size()) {
        std::vector<Successor> next = candidates();
        if (next.empty()) remember_if_furthest();
        choices_.push_back({path_.steps.size(), std::move(next)});
      } else if (ends_as_saved()) {
        if (saved_.loop) path_.loop = choices_[*saved_.loop].start;
        return {std::move(path_)};
      } else {
        remember_if_furthest();
      }
    } while (advance());
    return failure();
  }

 private:
  // For one saved step.
  struct Choice {
    std::size_t start;  // in the path
    std::vector<Successor> untried;
  };

  std::size_t done() const { return choices_.size(); }
  const Configuration& start_of_loop() const { return path_.after(choices_[*saved_.loop].start); }

  bool shows_what_was_saved(const Successor& step) const {
    const SavedStep& saved = saved_.steps[done()];
    if (texts_of(step.label.processes) != saved.processes) return false;
    // An instant that fails may show more than format 1 saved of it. Its inputs are the saved ones.
    const bool is_failed_instant = saved_.format == 1 && done() + 1 == saved_.steps.size() && step.fault &&
                                   end_by(*step.fault) == saved_.end && as_reactive(*program_.model) != nullptr;
    return is_failed_instant || texts_of(step.label.events) == saved.events;
  }

  // The steps that look like the next saved one, the likeliest last.
  std::vector<Successor> candidates() const {
    const SavedStep& saved = saved_.steps[done()];
    const bool is_last = done() + 1 == saved_.steps.size();
    std::vector<std::pair<int, Successor>> ranked;
    for (Successor& step : steps_to_try(program_, path_.last(), saved)) {
      const bool same_events = shows_what_was_saved(step);
      if (!same_events && !matching_.by_places) continue;
      // Whether the last step fails is judged as the end of the run.
      if (!is_last && step.label.errs != saved.errs) continue;
      const bool same_places = std::ranges::equal(saved_places(program_, step.label), saved.sources, is_same_place);
      const bool same_rule = program_.rule_name(step.label.rule) == saved.rule;
      if (!same_events && !(same_places && same_rule)) continue;
      const int rank =
          (same_events ? 8 : 0) + (same_places ? 4 : 0) + (same_rule ? 2 : 0) + (ranked.size() == saved.choice ? 1 : 0);
      ranked.emplace_back(rank, std::move(step));
    }
    std::vector<Successor> sorted;
    for (int rank = 0; rank < 16; ++rank) {
      for (auto entry = ranked.rbegin(); entry != ranked.rend(); ++entry) {
        if (entry->first == rank) sorted.push_back(std::move(entry->second));
      }
    }
    return sorted;
  }

  // Fewer ticks are taken where more would change nothing, since such a tick is no step.
  void add_ticks(std::int64_t count) {
    for (std::int64_t taken = 0; taken < count; ++taken) {
      check_resources();
      if (taken == most_ticks_in_one) throw ResourceExhausted("a tick of the trace is over a million of the model's");
      std::optional<Successor> tick = tick_from(program_, path_.last());
      if (!tick) return;
      path_.steps.push_back(std::move(*tick));
    }
  }

  void take(Successor step, const SavedStep& saved) {
    const std::int64_t duration = step.label.duration;
    path_.steps.push_back(std::move(step));
    if (duration != 0) add_ticks((saved.duration != 0 ? saved.duration / duration : matching_.ticks_in_one) - 1);
  }

  bool ends_as_saved() const {
    if (saved_.loop) return path_.last() == start_of_loop();
    if (saved_.end != TraceEnd::open) return end_of(program_, path_) == saved_.end;
    return path_.steps.empty() || !path_.steps.back().fault;
  }

  // Takes the next untried step, going back as far as it must. False if none is left.
  bool advance() {
    while (!choices_.empty()) {
      auto& [start, untried] = choices_.back();
      path_.steps.resize(start);
      if (untried.empty()) {
        choices_.pop_back();
        continue;
      }
      take(std::move(untried.back()), saved_.steps[done() - 1]);
      untried.pop_back();
      if (visited_.insert(visit()).second) return true;
    }
    return false;
  }

  // All that decides how the rest of the trace can go. Without this, n look-alike choices would cost 2^n.
  std::vector<std::uint64_t> visit() const {
    const std::optional<Fault>& fault = path_.steps.back().fault;
    std::vector<std::uint64_t> key = {done(), fault ? static_cast<std::uint64_t>(end_by(*fault)) : 0,
                                      path_.last().size()};
    for (const Term component : path_.last()) key.push_back(component.id());
    if (saved_.loop && done() > *saved_.loop) {
      for (const Term component : start_of_loop()) key.push_back(component.id());
    }
    return key;
  }

  void remember_if_furthest() {
    if (furthest_ && done() <= furthest_done_) return;
    furthest_ = path_;
    furthest_done_ = done();
  }

  Replay failure() {
    Replay result{std::move(*furthest_)};
    if (furthest_done_ < saved_.steps.size()) {
      result.impossible_step = furthest_done_;
      result.failure = fmt::format("step {} of {} is impossible: {}", furthest_done_ + 1, saved_.steps.size(),
                                   saved_step_text(saved_.steps[furthest_done_]));
    } else if (saved_.loop) {
      result.failure = fmt::format(
          "every step is possible, but the last does not lead back to the state before step {}", *saved_.loop + 1);
    } else {
      result.failure = fmt::format("every step is possible, but the saved run {} and this one {}",
                                   end_phrase(saved_.end), end_phrase(end_of(program_, result.trace)));
    }
    return result;
  }

  const Program& program_;
  const SavedTrace& saved_;
  Matching matching_;
  Trace path_;
  std::vector<Choice> choices_;
  std::set<std::vector<std::uint64_t>> visited_;
  std::optional<Trace> furthest_;
  std::size_t furthest_done_ = 0;
};

}  // namespace

Replay follow(const Program& program, const SavedTrace& saved, Matching matching) {
  return Follower(program, saved, matching).follow();
}

std::vector<SavedPlace> saved_places(const Program& program, const Label& label) {
  std::vector<SavedPlace> places;
  for (const Span span : label.sources) {
    if (!span) continue;
    const Place place = program.sources->place(span);
    places.push_back({std::string(place.file), place.line, place.column});
  }
  return places;
}

std::optional<Successor> tick_from(const Program& program, TermSpan configuration) {
  for (Successor& step : successors(*program.model, configuration)) {
    if (step.label.duration != 0) return std::move(step);
  }
  return std::nullopt;
}

}  // namespace ravel
