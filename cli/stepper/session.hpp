// A run under a user's control. The terminal and the browser are two faces of this.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "checker/traces/random_run.hpp"
#include "cli/reports/findings.hpp"
#include "cli/traces/blocked.hpp"
#include "semantics/core/model/reactive.hpp"

namespace ravel::cli {

struct Breakpoint {
  std::uint32_t file = 0;
  std::uint32_t line = 0;
  friend auto operator<=>(const Breakpoint&, const Breakpoint&) = default;
};

// An instant that has begun and is not over.
struct OpenInstant {
  Stimulus stimulus;
  InstantInside inside;
  std::vector<std::size_t> choices = {};  // of the elementary steps taken so far

  const Moment& moment() const { return inside.moments[choices.size()]; }
  bool is_at_last_moment() const { return choices.size() + 1 >= inside.moments.size(); }
  // The elementary step that was taken last, if any: "await A → present", or just "emit O".
  std::string last_action(const Program& program) const;
};

// Why a run of several steps stopped.
enum class Halt : std::uint8_t { count_reached, breakpoint, no_step };

// A history and a position in it. Going back keeps the steps ahead, until a different step is taken.
// A request that makes no sense throws InputError, and changes nothing.
class Session {
 public:
  Session(const Program& program, CheckRequest request, std::uint64_t seed);

  const Program& program() const { return *program_; }
  const Reactive* reactive() const { return reactive_; }
  const Trace& history() const { return history_; }
  // How many steps of the history are done.
  std::size_t position() const { return position_; }
  const Configuration& here() const { return history_.after(position_); }
  // The step that led here; null at the start.
  const Successor* last_step() const { return position_ == 0 ? nullptr : &history_.steps[position_ - 1]; }
  // The step of the history that comes next; null at its end, unless it is a cycle.
  const Successor* step_ahead() const;
  // Rising numbers, one for each step of the history, none of which is used twice.
  const std::vector<std::uint64_t>& serials() const { return serials_; }
  // Whether the run ends here, and how.
  TraceEnd end_here() const;
  // The processes that wait for ever at the history's end.
  std::vector<Blocked> blocked_at_end() const;

  // None for a reactive model, whose steps are made from inputs.
  const std::vector<Successor>& enabled();
  void take(std::size_t choice);
  void go_to(std::size_t position);
  // One step, or to the start of the open instant.
  void back();
  // Along the history.
  Halt forward(std::size_t count);
  // The same, at most to its end, or once round its cycle.
  Halt forward_to_breakpoint();
  Halt run_at_random(std::size_t count);
  // Replaces the history, and goes to its start.
  void load(Trace trace);

  const std::optional<OpenInstant>& open_instant() const { return instant_; }
  // The inputs of the step ahead, or else none.
  Stimulus default_stimulus() const;
  void begin_instant(Stimulus stimulus);
  // Runs this one of the ready statements. At the instant's last moment it finishes the instant.
  void elementary_step(std::size_t choice);
  void finish_instant();

  const std::set<Breakpoint>& breakpoints() const { return breakpoints_; }
  void set_breakpoint(Breakpoint breakpoint, bool wanted);

  // Runs the checker as if the run began here, and shows its principal trace, if it has one.
  const Findings& check_from_here();
  const std::optional<Findings>& findings() const { return findings_; }
  // The position at which they were found.
  std::size_t checked_from() const { return steps_before_check_.size(); }
  // Makes the history the steps that led to that check, then this one of its traces, and goes to the end.
  void show_finding(std::size_t check);
  // The check whose trace the history is; null once another step is taken.
  const CheckResult* shown_finding() const { return shown_ ? &findings_->report.checks[*shown_] : nullptr; }

  // The history, as the text of a trace file.
  std::string saved() const;

 private:
  void append(Successor step);
  bool is_breakpoint(Span span) const;
  bool hits_breakpoint(const Label& label) const;
  bool run_instant_up_to_breakpoint(Stimulus if_none_is_open);
  void require_instant() const;

  const Program* program_;
  const Reactive* reactive_;
  CheckRequest request_;
  Dice dice_;
  Trace history_;
  std::vector<std::uint64_t> serials_;
  std::uint64_t last_serial_ = 0;
  std::size_t position_ = 0;
  std::optional<std::vector<Successor>> enabled_;
  std::optional<OpenInstant> instant_;
  std::set<Breakpoint> breakpoints_;
  std::optional<Findings> findings_;
  std::vector<Successor> steps_before_check_;
  std::optional<std::size_t> shown_;
};

}  // namespace ravel::cli
