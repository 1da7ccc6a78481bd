#include "cli/stepper/session.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "checker/traces/replay.hpp"
#include "cli/traces/narration.hpp"
#include "semantics/core/terms/resources.hpp"
#include "semantics/core/text/text.hpp"

namespace ravel::cli {
namespace {

bool is_same_step(const Successor& one, const Successor& other) {
  return one.next == other.next && one.label == other.label;
}

}  // namespace

std::string OpenInstant::last_action(const Program& program) const {
  if (choices.empty()) return {};
  const Moment& done = inside.moments[choices.size() - 1];
  const std::string statement = excerpt_of(program, done.taken);
  return statement.empty() || statement == done.action ? done.action : statement + " → " + done.action;
}

Session::Session(const Program& program, CheckRequest request, std::uint64_t seed)
    : program_(&program),
      reactive_(as_reactive(*program.model)),
      request_(std::move(request)),
      dice_(seed),
      history_{program.model->initial()} {}

const Successor* Session::step_ahead() const {
  if (position_ < history_.steps.size()) return &history_.steps[position_];
  return history_.loop ? &history_.steps[*history_.loop] : nullptr;
}

TraceEnd Session::end_here() const {
  const Successor* step = last_step();
  return step != nullptr && step->halts() ? end_by(*step->fault) : end_at(*program_, here());
}

std::vector<Blocked> Session::blocked_at_end() const {
  if (const CheckResult* check = shown_finding()) return blocked_after(*program_, history_, check->stuck);
  const Configuration& last = history_.last();
  const bool is_stuck = !history_.loop && !is_halted(last) && end_at(*program_, last) == TraceEnd::deadlock;
  return is_stuck ? describe_deadlock(*program_, last) : std::vector<Blocked>{};
}

const std::vector<Successor>& Session::enabled() {
  if (!enabled_) enabled_ = reactive_ == nullptr ? successors(*program_->model, here()) : std::vector<Successor>{};
  return *enabled_;
}

void Session::append(Successor step) {
  const Successor* ahead = step_ahead();
  if (ahead != nullptr && is_same_step(*ahead, step)) {
    go_to(static_cast<std::size_t>(ahead - history_.steps.data()) + 1);
    return;
  }
  history_.steps.resize(position_);
  serials_.resize(position_);
  history_.steps.push_back(std::move(step));
  serials_.push_back(++last_serial_);
  history_.loop.reset();
  shown_.reset();
  go_to(position_ + 1);
}

void Session::take(std::size_t choice) {
  const std::vector<Successor>& steps = enabled();
  if (steps.empty()) refuse("no step is possible here");
  if (choice >= steps.size()) refuse(fmt::format("the steps here are numbered 1 to {}", steps.size()));
  append(steps[choice]);
}

void Session::go_to(std::size_t position) {
  if (position > history_.steps.size()) refuse("the run has only " + counted(history_.steps.size(), "step"));
  position_ = position;
  enabled_.reset();
  instant_.reset();
}

void Session::back() {
  if (!instant_ && position_ == 0) refuse("this is the start of the run");
  go_to(instant_ ? position_ : position_ - 1);
}

Halt Session::forward(std::size_t count) {
  for (std::size_t done = 0; done < count; ++done) {
    check_resources();
    if (step_ahead() == nullptr) return Halt::no_step;
    append(*step_ahead());
  }
  return Halt::count_reached;
}

Halt Session::forward_to_breakpoint() {
  if (step_ahead() == nullptr) return Halt::no_step;
  do {
    check_resources();
    if (reactive_ == nullptr) {
      append(*step_ahead());
      if (hits_breakpoint(last_step()->label)) return Halt::breakpoint;
    } else if (!run_instant_up_to_breakpoint(default_stimulus())) {
      return Halt::breakpoint;
    }
  } while (position_ < history_.steps.size());
  return Halt::count_reached;
}

Halt Session::run_at_random(std::size_t count) {
  for (std::size_t done = 0; done < count; ++done) {
    check_resources();
    if (reactive_ == nullptr) {
      if (enabled().empty()) return Halt::no_step;
      take(dice_.pick(enabled()));
      if (hits_breakpoint(last_step()->label)) return Halt::breakpoint;
      continue;
    }
    if (!instant_ && end_here() != TraceEnd::open) return Halt::no_step;
    if (!run_instant_up_to_breakpoint(reactive_->random_stimulus(dice_.roll()))) return Halt::breakpoint;
  }
  return Halt::count_reached;
}

void Session::load(Trace trace) {
  history_ = std::move(trace);
  serials_.resize(history_.steps.size());
  for (std::uint64_t& serial : serials_) serial = ++last_serial_;
  shown_.reset();
  go_to(0);
}

// --- Instants

Stimulus Session::default_stimulus() const {
  const Successor* ahead = step_ahead();
  return ahead == nullptr ? Stimulus{} : reactive_->stimulus_of(ahead->label);
}

void Session::begin_instant(Stimulus stimulus) {
  if (reactive_ == nullptr) refuse(fmt::format("a run of {} has no instants", program_->language->name));
  if (is_halted(here())) refuse("no instant follows one that has failed");
  InstantInside inside = reactive_->look_inside(here(), stimulus, {});
  instant_ = OpenInstant{std::move(stimulus), std::move(inside)};
}

void Session::require_instant() const {
  if (!instant_) refuse("no instant has begun");
}

void Session::elementary_step(std::size_t choice) {
  require_instant();
  if (instant_->is_at_last_moment()) return finish_instant();
  const std::size_t ready = std::max<std::size_t>(instant_->moment().ready.size(), 1);
  if (choice >= ready) refuse(fmt::format("the ready statements are numbered 1 to {}", ready));
  std::vector<std::size_t> choices = instant_->choices;
  choices.push_back(choice);
  // The moments ahead are already those of the first choice.
  if (choice != 0) instant_->inside = reactive_->look_inside(here(), instant_->stimulus, choices);
  instant_->choices = std::move(choices);
}

void Session::finish_instant() {
  require_instant();
  append(instant_->inside.outcome);
}

// Of an open instant it takes at least one elementary step, so that a run can leave the breakpoint at which it stands.
bool Session::run_instant_up_to_breakpoint(Stimulus if_none_is_open) {
  if (!instant_) {
    begin_instant(std::move(if_none_is_open));
    if (is_breakpoint(instant_->moment().taken)) return false;
  }
  while (!instant_->is_at_last_moment()) {
    instant_->choices.push_back(0);
    if (is_breakpoint(instant_->moment().taken)) return false;
  }
  finish_instant();
  return true;
}

// --- Breakpoints

bool Session::is_breakpoint(Span span) const {
  return span && !breakpoints_.empty() && breakpoints_.contains({span.file, program_->sources->place(span).line});
}

bool Session::hits_breakpoint(const Label& label) const {
  return std::ranges::any_of(label.sources, [&](Span span) { return is_breakpoint(span); });
}

void Session::set_breakpoint(Breakpoint breakpoint, bool wanted) {
  if (!wanted) {
    if (breakpoints_.erase(breakpoint) == 0) refuse(fmt::format("line {} has no breakpoint", breakpoint.line));
    return;
  }
  const auto starts_there = [&](Span span) {
    return span.file == breakpoint.file && program_->sources->place(span).line == breakpoint.line;
  };
  // An instant has elementary steps, such as the test of an `await`, that are not among the statements.
  if (reactive_ == nullptr && std::ranges::none_of(program_->model->statements(), starts_there)) {
    refuse(fmt::format("no step starts on line {}", breakpoint.line));
  }
  breakpoints_.insert(breakpoint);
}

// --- The checker

const Findings& Session::check_from_here() {
  if (is_halted(here())) refuse("the run has failed, and nothing follows; go back first");
  CheckRequest request = request_;
  if (position_ > 0) request.start = here();
  Findings found = find(*program_, request);
  if (position_ > 0) {
    // What the steps so far have executed is not unreached.
    found.report.unreached.clear();
    found.advice.push_back(fmt::format("These verdicts are of the runs that start after step {}.", position_));
  }
  shown_.reset();
  findings_ = std::move(found);
  steps_before_check_.assign(history_.steps.begin(), history_.steps.begin() + static_cast<std::ptrdiff_t>(position_));
  if (const CheckResult* check = findings_->principal()) {
    show_finding(static_cast<std::size_t>(check - findings_->report.checks.data()));
  }
  return *findings_;
}

void Session::show_finding(std::size_t check) {
  if (!findings_ || check >= findings_->report.checks.size() || !findings_->report.checks[check].trace) {
    refuse("that check has no trace");
  }
  const Trace& found = *findings_->report.checks[check].trace;
  Trace whole{history_.initial, steps_before_check_};
  if (found.loop) whole.loop = whole.steps.size() + *found.loop;
  whole.steps.insert(whole.steps.end(), found.steps.begin(), found.steps.end());
  load(std::move(whole));
  go_to(history_.steps.size());
  shown_ = check;
}

std::string Session::saved() const {
  return to_json_text(record(*program_, history_, shown_ ? shown_finding()->name : ""));
}

}  // namespace ravel::cli
