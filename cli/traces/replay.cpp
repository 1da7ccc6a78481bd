#include "cli/traces/replay.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "cli/io/layout.hpp"
#include "cli/languages.hpp"
#include "cli/traces/narration.hpp"
#include "semantics/core/model/reactive.hpp"
#include "semantics/core/terms/resources.hpp"

namespace ravel::cli {
namespace {

std::vector<SavedPlace> saved_places(const Program& program, const Label& label) {
  std::vector<SavedPlace> places;
  for (const Span span : label.sources) {
    if (!span) continue;
    const Place place = program.sources->place(span);
    places.push_back({std::string(place.file), place.line, place.column});
  }
  return places;
}

// File names are left out, since they depend on the folder from which Ravel is run.
bool is_same_place(const SavedPlace& one, const SavedPlace& other) {
  return one.line == other.line && one.column == other.column;
}

// An instant follows from its inputs, which may lie outside the domains that `successors` ranges over.
std::vector<Successor> steps_to_try(const Program& program, TermSpan configuration, const SavedStep& saved) {
  const Reactive* reactive = as_reactive(*program.model);
  if (reactive == nullptr || is_halted(configuration)) return successors(*program.model, configuration);
  try {
    return {reactive->react(configuration, reactive->stimulus_of(saved.events))};
  } catch (const InputError&) {
    return {};  // the program has no such signal
  }
}

// The steps that look like `saved`, the likeliest last.
std::vector<Successor> candidates_for(const Program& program, TermSpan configuration, const SavedStep& saved) {
  std::vector<std::pair<int, Successor>> ranked;
  for (Successor& step : steps_to_try(program, configuration, saved)) {
    if (texts_of(step.label.processes) != saved.processes || texts_of(step.label.events) != saved.events) continue;
    const bool same_places = std::ranges::equal(saved_places(program, step.label), saved.sources, is_same_place);
    const bool same_rule = program.rule_name(step.label.rule) == saved.rule;
    const int rank = (same_places ? 4 : 0) + (same_rule ? 2 : 0) + (ranked.size() == saved.choice ? 1 : 0);
    ranked.emplace_back(rank, std::move(step));
  }
  std::vector<Successor> candidates;
  for (int rank = 0; rank < 8; ++rank) {
    for (auto entry = ranked.rbegin(); entry != ranked.rend(); ++entry) {
      if (entry->first == rank) candidates.push_back(std::move(entry->second));
    }
  }
  return candidates;
}

// A depth-first search among the steps that look alike, with the path as its stack.
class Follower {
 public:
  Follower(const Program& program, const SavedTrace& saved)
      : program_(program), saved_(saved), path_{program.model->initial()} {}

  Replay follow() {
    do {
      check_resources();
      if (path_.steps.size() < saved_.steps.size()) {
        untried_.push_back(candidates_for(program_, path_.last(), saved_.steps[path_.steps.size()]));
        if (untried_.back().empty()) remember_if_furthest();
      } else if (ends_as_saved()) {
        path_.loop = saved_.loop;
        return {std::move(path_)};
      } else {
        remember_if_furthest();
      }
    } while (advance());
    return failure();
  }

 private:
  bool ends_as_saved() const {
    if (saved_.loop) return path_.last() == path_.after(*saved_.loop);
    const TraceEnd end = end_of(program_, path_);
    if (saved_.end != TraceEnd::open) return end == saved_.end;
    return path_.steps.empty() || !path_.steps.back().fault;
  }

  // Takes the next untried step, going back as far as it must. False if none is left.
  bool advance() {
    while (!untried_.empty()) {
      path_.steps.resize(untried_.size() - 1);
      if (untried_.back().empty()) {
        untried_.pop_back();
        continue;
      }
      path_.steps.push_back(std::move(untried_.back().back()));
      untried_.back().pop_back();
      if (visited_.insert(visit()).second) return true;
    }
    return false;
  }

  // All that decides how the rest of the trace can go. Without this, n look-alike choices would cost 2^n.
  std::vector<std::uint64_t> visit() const {
    const std::optional<Fault>& fault = path_.steps.back().fault;
    std::vector<std::uint64_t> key = {path_.steps.size(), fault ? static_cast<std::uint64_t>(end_by(*fault)) : 0,
                                      path_.last().size()};
    for (const Term component : path_.last()) key.push_back(component.id());
    if (saved_.loop && path_.steps.size() > *saved_.loop) {
      for (const Term component : path_.after(*saved_.loop)) key.push_back(component.id());
    }
    return key;
  }

  void remember_if_furthest() {
    if (!furthest_ || path_.steps.size() > furthest_->steps.size()) furthest_ = path_;
  }

  Replay failure() {
    Replay result{std::move(*furthest_)};
    const std::size_t done = result.trace.steps.size();
    if (done < saved_.steps.size()) {
      const SavedStep& step = saved_.steps[done];
      const std::string what = step.events.empty() ? "(" + step.rule + ")" : joined(step.events);
      result.impossible_step = done;
      result.failure = fmt::format("step {} of {} is impossible: {}{}{}", done + 1, saved_.steps.size(),
                                   joined(step.processes), step.processes.empty() ? "" : ": ", what);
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
  Trace path_;
  std::vector<std::vector<Successor>> untried_;  // for each step of the path
  std::set<std::vector<std::uint64_t>> visited_;
  std::optional<Trace> furthest_;
};

std::size_t choice_of(const Program& program, TermSpan before, const Successor& taken) {
  if (as_reactive(*program.model) != nullptr) return 0;
  std::size_t choice = 0;
  for (const Successor& step : successors(*program.model, before)) {
    if (step.label.processes != taken.label.processes || step.label.events != taken.label.events) continue;
    if (step.next == taken.next && step.label == taken.label) return choice;
    ++choice;
  }
  return 0;
}

}  // namespace

SavedTrace record(const Program& program, const Trace& trace, std::string check) {
  SavedTrace saved{.language = std::string(program.language->name),
                   .files = program.files,
                   .options = program.options,
                   .watched = program.specification.observed.names,
                   .may_block = program.specification.observed.may_block,
                   .check = std::move(check),
                   .end = end_of(program, trace),
                   .loop = trace.loop};
  for (std::size_t index = 0; index < trace.steps.size(); ++index) {
    const Label& label = trace.steps[index].label;
    saved.steps.push_back({texts_of(label.processes), texts_of(label.events), program.rule_name(label.rule),
                           saved_places(program, label), choice_of(program, trace.after(index), trace.steps[index])});
  }
  return saved;
}

Replay replay(const Program& program, const SavedTrace& saved) { return Follower(program, saved).follow(); }

Program load_program_for(Invocation& invocation, const SavedTrace& saved) {
  const Arguments& arguments = invocation.arguments;
  const Language* language = language_named(saved.language);
  if (language == nullptr) refuse(fmt::format("the trace is of '{}', a language that Ravel lacks", saved.language));
  if (arguments.has("language") || std::ranges::any_of(arguments.operands, language_of_file)) {
    const Language& given = choose_language(arguments, arguments.operands);
    // The extension may be one that --language overruled when the trace was made.
    if (&given != language && (arguments.has("language") || saved.files != arguments.operands)) {
      refuse(fmt::format("the trace is of {}, and this model is {}", saved.language, given.name));
    }
  }
  Program program = load_program(invocation.sources, *language, arguments.operands,
                                 model_options(arguments, *language, saved.options));
  // A name that an edit has removed cannot shape the states any more, and does no harm.
  for (const StateName& name : saved.watched) {
    if (program.builder->probe(name)) program.specification.observed.names.push_back(name);
  }
  program.specification.observed.may_block = saved.may_block;
  return program;
}

}  // namespace ravel::cli
